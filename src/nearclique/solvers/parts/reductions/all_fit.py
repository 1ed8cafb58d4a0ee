"""If S and C together miss at most k edges, they are the node's answer; if not, S is recorded.

This is line 5 of kDC's Algorithm 1 (Chang, 2023), and MADEC+ has it too (Chen et al., 2021). It is
sound because no set of the node is larger than S and C together.
"""

from nearclique.compiler.intrinsics import lanes, sum_of_lanes, where
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import degrees, record, record_chosen


@reduction
def all_fit(node: Instance) -> bool:
    record_chosen(node)
    candidates, size = node.candidates, count(node.candidates)
    if node.chosen_count + size <= node.lower_bound:
        return False
    degree, twice_missing = degrees(node), size * (size - 1)
    for i in range(len(candidates)):
        each = lanes(node.weight, i) * 2 - lanes(degree, i)
        twice_missing += sum_of_lanes(where(candidates[i], each, 0))
    if twice_missing > 2 * node.budget:
        return True
    record(node, candidates)
    return False
