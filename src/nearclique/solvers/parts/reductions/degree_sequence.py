"""The degree-sequence rule of kDC-2 (Chang, 2024): drop a candidate v if, with v in S, the
lb - |S| lightest others would not fit the budget. Candidates are tested by rising weight, and each
drop counts for the later tests.

It is sound because a set larger than lb that has v takes at least that many others. Each misses
its weight, and one edge more if it is not adjacent to v.
"""

from nearclique.bounds.node import by_weight
from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Offsets
from nearclique.primitives.storage.arena import new_offsets
from nearclique.primitives.storage.bitset import count, remove
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


@inlined
def _fits(node: Instance, levels: BitMatrix, sizes: Offsets, v: int, weight: int) -> bool:
    """The t lowest prices add up to the sum over p of how many of them are above p."""
    short, cost = node.lower_bound - node.chosen_count, weight
    for price in range(len(levels)):
        above = short - count_neighbors(node, v, levels[price])
        if above <= 0:
            return True
        cost += above
        if cost > node.budget:
            return False
        short -= sizes[price] - (price == weight)
    return short <= 0


@inlined
def _lightest_fit(sizes: Offsets, need: int, budget: int) -> bool:
    for weight, size in enumerate(sizes):
        need, budget = need - min(need, size), budget - weight * min(need, size)
    return need == 0 and budget >= 0


@reduction
def degree_sequence(node: Instance) -> bool:
    if node.chosen_count > node.lower_bound:
        return True
    compact(node)
    candidates, levels = node.candidates, by_weight(node)
    sizes = new_offsets(node.arena, len(levels))
    for weight in range(len(levels)):
        sizes[weight] = count(levels[weight])
    if not _lightest_fit(sizes, node.lower_bound + 1 - node.chosen_count, node.budget):
        return False
    for weight in range(len(levels)):
        for v in members(levels[weight]):
            if not _fits(node, levels, sizes, v, weight):
                remove(candidates, v)
                remove(levels[weight], v)
                sizes[weight] -= 1
    return True
