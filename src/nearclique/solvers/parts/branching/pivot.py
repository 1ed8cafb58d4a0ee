"""The last case of MDC's branching (Dai, Li, Cui and Wang, 2024). The pivot p has the most
neighbours in C. There is a child for p and, if p weighs 1, for each non-neighbour of p that weighs
0. Q is its other non-neighbours, and there is a child for each edge within Q.

It is sound because in any other set the vertices of Q are independent, and none is lighter than p.
Such a set can take p: in exchange for one of them or, if it has none, as in only_child.py. That
needs a pivot of weight 0 or 1, so the rule passes on a heavier one.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.storage.arena import new_raw_bitset
from nearclique.primitives.storage.bitset import contains, first_member, is_empty, remove
from nearclique.primitives.storage.extremes import keep_largest
from nearclique.primitives.storage.subgraph import assign_neighbors, remove_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import DONE, PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees, fork, include, release
from nearclique.solvers.parts.search import branch_on, goes_on


@inlined
def _branch_on_edges(node: Instance, v: int, partners: Bitset) -> None:
    middle = fork(node)  # it is not a node of the tree
    include(middle, v)
    for x in members(partners):
        if contains(middle.candidates, x) and goes_on(node.search):
            branch_on(middle, x)
    release(middle)


@branching
def pivot(node: Instance) -> int:
    densest = copy_of_candidates(node)
    keep_largest(densest, degrees(node))
    p = first_member(densest)
    if node.weight[p] > 1:
        return PASS
    strangers, partners = copy_of_candidates(node), new_raw_bitset(node.arena, len(densest))
    remove_neighbors(strangers, node, p)
    remove(strangers, p)
    branch_on(node, p)
    for v in members(strangers):
        if node.weight[v] < node.weight[p] and goes_on(node.search):
            branch_on(node, v)
            remove(strangers, v)
    for v in members(strangers):
        if not goes_on(node.search):
            break
        assign_neighbors(partners, node, v, strangers)
        if not is_empty(partners):
            _branch_on_edges(node, v, partners)
        remove(strangers, v)
        remove(node.candidates, v)
    return DONE
