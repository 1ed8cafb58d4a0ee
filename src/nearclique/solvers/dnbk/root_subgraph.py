"""The subgraph of one root: found in the reduced graph, then turned into a bit matrix."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.control.part_state import first_inherited
from nearclique.primitives.induced import lists_in_order, matrix_of
from nearclique.primitives.storage.arena import (
    Arena,
    copy_of,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
    picked,
)
from nearclique.primitives.storage.bitset import fill, words_for
from nearclique.primitives.storage.degree_queue import DegreeQueue
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.storage.source import source_of
from nearclique.primitives.truss import Truss, drop_deleted, live_neighbors
from nearclique.primitives.two_hops import second_hop
from nearclique.solvers.dnbk.instance import DnbkInstance


class RootSubgraph(Struct):
    lists: Lists  # the root is vertex 0
    name: Ids  # each vertex's number in the input graph


@kernel
def two_hop_subgraph(truss: Truss, name: Ids, root: int, k: int, lower_bound: int) -> RootSubgraph:
    """The part of the graph that a set above `lower_bound` with the root in it can use.

    Two non-adjacent vertices of such a set have at least lower_bound - k common neighbours.
    """
    arena, neighbors = truss.arena, live_neighbors(truss, root)
    found, size = new_ids(arena, len(name)), len(neighbors) + 1
    found[0] = root
    for i, v in enumerate(neighbors):
        found[i + 1] = v
    if k > 0:
        drop_deleted(truss, neighbors)
        size += second_hop(truss, root, neighbors, len(name), lower_bound - k, found[size:])
    found = found[:size]
    drop_deleted(truss, found)
    subgraph = new(arena, RootSubgraph)
    subgraph.lists, subgraph.name = lists_in_order(truss, found, arena), found
    for i, v in enumerate(found):
        found[i] = name[v]
    return subgraph


@kernel
def make_instance(
    subgraph: RootSubgraph, peeled: DegreeQueue, size: int, k: int, arena: Arena
) -> DnbkInstance:
    """The instance (G, {}, V) on the last `size` vertices of the order, numbered from its end."""
    words, vertices = words_for(size), new_ids(arena, size)
    for i in range(size):
        vertices[i] = peeled.order[-1 - i]
    adjacency = matrix_of(source_of(subgraph.lists, arena), vertices, arena)
    name, everyone = picked(subgraph.name, vertices, arena), new_bitset(arena, words)
    fill(everyone, size)
    node = new(arena, Node)
    node.k, node.budget, node.chosen_count, node.lower_bound = k, k, 0, 0
    node.candidates, node.branchable = everyone, copy_of(arena, everyone)
    node.weight, node.adjacency, node.arena = new_ints(arena, size), adjacency, arena
    node.depth, node.vertex, node.inherited = 0, name, first_inherited(size, arena, arena)
    # Each vertex of P but the last misses an edge within P.
    most_chosen = min(size, 2 * k + 1)
    instance = new(arena, DnbkInstance)
    instance.node, instance.needs_partner = node, 0
    instance.chosen = new_ids(arena, most_chosen)
    instance.chosen_adjacency = new_matrix(arena, most_chosen, words)
    return instance
