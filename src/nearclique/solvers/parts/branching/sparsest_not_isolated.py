"""KD-Club's rule (Jin, Zheng and He, 2024): sparsest_at_random.py, among the candidates that have
a neighbour in S or C. It passes if none has.

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.compiler.intrinsics import lanes
from nearclique.primitives.storage.bitset import is_empty
from nearclique.primitives.storage.extremes import drawn_member, keep_least
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees, draw
from nearclique.solvers.parts.search import branch_on


@branching
def sparsest_not_isolated(node: Instance) -> int:
    best, degree = copy_of_candidates(node), degrees(node)
    for i in range(len(best)):
        best[i] &= lanes(node.weight, i) - lanes(degree, i) < node.chosen_count
    if is_empty(best):
        return PASS
    keep_least(best, degree)
    return branch_on(node, drawn_member(best, draw(node)))
