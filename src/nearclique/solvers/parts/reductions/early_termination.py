"""BBRes's IRSolver (Yang, Yu, Liu and Gu, 2026, Algorithm 3). If no candidate has more than two
non-neighbours in C, a greedy choice solves the node. Of the lightest candidates it takes one with
the fewest non-neighbours in C or, if all have two, one with the fewest among the lightest.

It is sound because the missing edges within C form paths and cycles. A largest set without the
greedy vertex can take it in exchange for one other, or by turning one step round a cycle (Lemma
4.2).
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import count, first_member
from nearclique.primitives.storage.extremes import keep_largest, keep_least
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import copy_of_candidates, degrees, include, record


@inlined
def _greedy_choice(node: Instance) -> int:
    lightest = copy_of_candidates(node)
    keep_least(lightest, node.weight)
    if keep_largest(lightest, degrees(node)) >= count(node.candidates) - 2:
        return first_member(lightest)
    choice, most = -1, -1
    for v in members(lightest):
        if count_neighbors(node, v, lightest) > most:
            choice, most = v, count_neighbors(node, v, lightest)
    return choice


@reduction
def early_termination(node: Instance) -> bool:
    if keep_least(copy_of_candidates(node), degrees(node)) < count(node.candidates) - 3:
        return True
    while count(node.candidates):
        include(node, _greedy_choice(node))
    record(node, node.candidates)
    return False
