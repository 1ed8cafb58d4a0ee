"""The second case of MDC's branching (Dai, Li, Cui and Wang, 2024). A candidate v of weight 0 or 1
has just two non-neighbours in S and C, and D is those in C. The first child includes v. If no
vertex of D misses an edge to S or D, a second child includes D and keeps its common neighbours.

It is sound because a set without v can take it, unless it has all of D. And if it has, it can take
v in exchange for any vertex of D that misses an edge.
"""

from nearclique.compiler.intrinsics import lanes, members
from nearclique.primitives.storage.bitset import assign_common, count, first_member, remove
from nearclique.primitives.storage.subgraph import count_neighbors, remove_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import AGAIN, DONE, PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates, fork, include
from nearclique.solvers.parts.reductions.universal import with_non_neighbors
from nearclique.solvers.parts.search import explore


@branching
def two_non_neighbors(node: Instance) -> int:
    fitting = with_non_neighbors(node, 2)
    for i in range(len(fitting)):
        fitting[i] &= lanes(node.weight, i) <= 1
    v = first_member(fitting)
    if v < 0:
        return PASS
    strangers, child = copy_of_candidates(node), fork(node)
    remove_neighbors(strangers, node, v)
    remove(strangers, v)
    include(child, v)
    explore(child)
    for u in members(strangers):
        if node.weight[u] or count_neighbors(node, u, strangers) < count(strangers) - 1:
            return DONE
    for u in members(strangers):
        include(node, u)
        assign_common(node.candidates, node.candidates, node.moved_neighbors)
    return AGAIN
