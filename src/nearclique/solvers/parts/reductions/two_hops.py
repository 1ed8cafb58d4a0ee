"""MADEC+'s diameter rule (Chen et al., 2021): once lb > k, drop the candidates that are more than
two hops from every vertex of S in the preprocessed graph.

It is sound because a k-defective clique of k + 2 vertices or more has diameter 2 at most. S only
grows, so below a node where the rule has run it has nothing to drop.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import remove
from nearclique.primitives.storage.source import listed
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


@inlined
def _mark_two_hops(node: Instance, mark: int) -> None:
    graph = node.search.graph
    for chosen in node.search.chosen[: node.chosen_count]:
        for v in listed(graph, chosen):
            for u in listed(graph, v):
                graph.place[u] = mark


@reduction
def two_hops(node: Instance) -> bool:
    if node.near_chosen or node.chosen_count == 0 or node.lower_bound <= node.k:
        return True
    _mark_two_hops(node, 1)
    for v in members(node.candidates):
        if node.weight[v] == node.chosen_count and not node.search.graph.place[node.name[v]]:
            remove(node.candidates, v)
    _mark_two_hops(node, 0)
    node.near_chosen = True
    return True
