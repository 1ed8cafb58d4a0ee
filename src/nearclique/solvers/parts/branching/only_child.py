"""A candidate with at most one non-neighbour in S and C is included, as the only child. This is
RR2 of kDC (Chang, 2023), and the first case of MDC's branching (Dai, Li, Cui and Wang, 2024).

It is sound because a set without that vertex can take it, if need be in exchange for a candidate
that misses an edge.
"""

from nearclique.compiler.intrinsics import lanes, lowest_bit
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import AGAIN, PASS, branching
from nearclique.solvers.parts.moves import degrees, include


@branching
def only_child(node: Instance) -> int:
    degree, candidates, others = degrees(node), node.candidates, count(node.candidates) - 1
    for i in range(len(candidates)):
        nearly_full = candidates[i] & (lanes(degree, i) - lanes(node.weight, i) > others - 2)
        if nearly_full:
            include(node, 64 * i + lowest_bit(nearly_full))
            return AGAIN
    return PASS
