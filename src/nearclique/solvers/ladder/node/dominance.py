"""Dominance: swapping one vertex of a set for another that misses no more edges.

Below, w(v) is the number of v's non-neighbours in the chosen set S.

When v has been excluded, Ladder also drops each candidate u that has at most w(u) - w(v) neighbours
among the candidates that are not neighbours of v.

Proof: Take a solution with u and without v, and exchange u for v. That saves w(u) - w(v) missing
edges towards S, and loses at most that many edges to the other new vertices. So there is a solution
with v, but the branch of v found none.

The test is made only after a subtree of 8 nodes or more. Twins are vertices with the same
neighbours, as in finite-element meshes. Once a root is seen to have them, it is made after every
subtree.

At a root v, a neighbour u that is adjacent to all the other neighbours of v joins at once. In a
solution without u, exchanging v for u misses no more edges and gives a set with an earlier root,
but those roots have been searched.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.arena import checkpoint, copy_of, free_since, new_rows
from nearclique.primitives.storage.bitset import assign, assign_difference, count, count_common
from nearclique.solvers.ladder.node.state import LadderNode, drop, include
from nearclique.solvers.ladder.thresholds import NEVER
from nearclique.solvers.ladder.tuning import DOMINANCE, TWINS


@linked
def drop_dominated(node: LadderNode, v: int, weight: int) -> None:
    """v, of this weight, has just been dropped. Swapping u for it saves their difference in weight,
    and loses at most u's neighbours among the candidates that are not v's."""
    search, layers, top, adjacency = node.search, node.layers, node.top, node.adjacency
    saved = checkpoint(search.arena)
    scratch = new_rows(search.arena, 2, layers.shape[1])
    strangers, ring = scratch[0], scratch[1]
    for heavier in range(top, weight - 1, -1):
        assign_difference(strangers, layers[top], adjacency[v])
        assign(ring, layers[heavier])
        if heavier:
            assign_difference(ring, ring, layers[heavier - 1])
        for u in members(ring):
            if count_common(adjacency[u], strangers) <= heavier - weight:
                drop(layers, top, u)
                search.fired[DOMINANCE] += 1
                if node.depth == 0 and count(adjacency[u]) == count(adjacency[v]):
                    search.dominance_after = 0  # twins: the test will pay at every exclusion
    free_since(search.arena, saved)


@linked
def include_twins(node: LadderNode) -> None:
    """At the first node: include the root's neighbours that are adjacent to all its others."""
    search = node.search
    search.dominance_after = search.tuning.dominance_after
    if search.dominance_after == NEVER:
        return
    neighbors = copy_of(search.arena, node.layers[0])
    others = count(neighbors) - 1
    for u in members(neighbors):
        if count_common(node.adjacency[u], neighbors) == others and node.need:
            include(node, u)
            search.fired[TWINS] += 1
