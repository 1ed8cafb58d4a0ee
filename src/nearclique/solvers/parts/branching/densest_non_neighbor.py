"""kDC's rule (Chang, 2023): branch on a candidate that has a non-neighbour in S, if there is one.
Of those it takes the one with the most neighbours in S and C, and then the heaviest.

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.compiler.intrinsics import lanes, set_lanes
from nearclique.primitives.storage.arena import new_raw_ints
from nearclique.primitives.storage.bitset import assign, first_member, is_empty
from nearclique.primitives.storage.extremes import keep_largest
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees
from nearclique.solvers.parts.search import branch_on


@branching
def densest_non_neighbor(node: Instance) -> int:
    degree, weight, best = degrees(node), node.weight, copy_of_candidates(node)
    neighbors = new_raw_ints(node.arena, len(degree))
    for i in range(len(best)):
        best[i] &= lanes(weight, i) > 0
        set_lanes(neighbors, i, lanes(degree, i) - lanes(weight, i) + node.chosen_count)
    if is_empty(best):
        assign(best, node.candidates)
    keep_largest(best, neighbors)
    keep_largest(best, weight)
    return branch_on(node, first_member(best))
