"""BBRes's rule BS-three as its paper prints it (Yang, Yu, Liu and Gu, 2026): branch on a candidate
with three non-neighbours in C or more, and on one with a weight if there is one. The paper leaves
the rest open; we take the lightest, and of those the one with the fewest neighbours.

Where there is no such candidate, reductions/early_termination.py solves the node.
"""

from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import count, first_member, remove
from nearclique.primitives.storage.extremes import keep_least
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees
from nearclique.solvers.parts.search import branch_on


@branching
def three_non_neighbors(node: Instance) -> int:
    degree, size = degrees(node), count(node.candidates)
    best, weighted = copy_of_candidates(node), copy_of_candidates(node)
    for v in members(node.candidates):
        if degree[v] >= size - 3:
            remove(best, v)
        if degree[v] >= size - 3 or node.weight[v] == 0:
            remove(weighted, v)
    if count(weighted):
        best = weighted
    if count(best) == 0:
        return PASS
    keep_least(best, node.weight)
    keep_least(best, degree)
    return branch_on(node, first_member(best))
