"""The rule of BBRes's program. Of the candidates without a weight, it branches on the one with the
fewest neighbours among them, if that has three non-neighbours there or more. Otherwise it branches
on the lightest of those with a weight, and of these on the one with the fewest neighbours.

Where there is no such candidate, reductions/early_termination.py solves the node.
"""

from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import assign_difference, count, first_member
from nearclique.primitives.storage.extremes import keep_least
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees
from nearclique.solvers.parts.search import branch_on


@branching
def sparsest_weightless(node: Instance) -> int:
    lightest, others = copy_of_candidates(node), copy_of_candidates(node)
    if keep_least(lightest, node.weight) == 0:
        sparsest, fewest = -1, count(lightest) - 3
        for v in members(lightest):
            if count_neighbors(node, v, lightest) < fewest:
                sparsest, fewest = v, count_neighbors(node, v, lightest)
        if sparsest >= 0:
            return branch_on(node, sparsest)
        assign_difference(others, others, lightest)
    if count(others) == 0:
        return PASS
    keep_least(others, node.weight)
    keep_least(others, degrees(node))
    return branch_on(node, first_member(others))
