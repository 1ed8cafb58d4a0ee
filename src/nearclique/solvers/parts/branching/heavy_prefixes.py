"""MADEC+'s multiway rule (Chen et al., 2021). H is the candidates that have a non-neighbour in S.
If S cannot take all of H, list H by falling weight, at random among equals. The first p of them
fit into S. Child i, from p down to 0, includes the first i and excludes the next.

It is sound because no set has the first p + 1, so each has a first one that it lacks.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import lanes, members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.storage.arena import copy_of, new_ids
from nearclique.primitives.storage.bitset import contains, count, remove
from nearclique.primitives.storage.extremes import drawn_member, keep_largest
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import AGAIN, PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, draw, exclude, fork, include
from nearclique.solvers.parts.search import explore


@inlined
def _all_fit(node: Instance, heavy: Bitset) -> bool:
    others, twice_missing = count(heavy) - 1, 0
    for v in members(heavy):
        twice_missing += 2 * node.weight[v] + others - count_neighbors(node, v, heavy)
        if twice_missing > 2 * node.budget:
            return False
    return True


@branching
def heavy_prefixes(node: Instance) -> int:
    heavy = copy_of_candidates(node)
    for i in range(len(heavy)):
        heavy[i] &= lanes(node.weight, i) > 0
    if _all_fit(node, heavy):
        return PASS
    listed, p, child = new_ids(node.arena, node.budget + 1), 0, fork(node)
    while True:
        heaviest = copy_of(node.arena, heavy)
        keep_largest(heaviest, node.weight)
        listed[p] = drawn_member(heaviest, draw(node))
        if not contains(child.candidates, listed[p]):
            break
        remove(heavy, listed[p])
        include(child, listed[p])
        p += 1
    explore(child)
    for i in range(p - 1, 0, -1):
        child = fork(node)
        exclude(child, listed[i])
        for v in listed[:i]:
            include(child, v)
        explore(child)
    exclude(node, listed[0])
    return AGAIN
