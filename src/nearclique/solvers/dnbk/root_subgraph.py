"""The subgraph of one root: found in the reduced graph, then turned into a bit matrix."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.storage.arena import (
    Arena,
    copy_of,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
    new_offsets,
)
from nearclique.primitives.storage.bitset import add, words_for
from nearclique.primitives.storage.degree_queue import DegreeQueue
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.truss import Truss, live_neighbors
from nearclique.solvers.dnbk.instance import DnbkInstance


class RootSubgraph(Struct):
    lists: Lists  # the root is vertex 0
    name: Ids  # each vertex's number in the input graph


@kernel
def _gather(truss: Truss, root: int, k: int, least_common: int, found: Ids) -> int:
    """List the root, its neighbours, and the vertices with enough neighbours among those."""
    common, neighbors = truss.mark, live_neighbors(truss, root)
    found[0], size = root, 1
    for v in neighbors:
        found[size] = v
        size += 1
    if k == 0:
        return size
    for v in found[:size]:
        common[v] = least_common  # so that it is not listed again
    for v in neighbors:
        for w in live_neighbors(truss, v):
            common[w] += 1
            if common[w] == least_common:
                found[size] = w
                size += 1
    for v in neighbors:
        common[v] = 0
        for w in live_neighbors(truss, v):
            common[w] = 0
    return size


@kernel
def two_hop_subgraph(truss: Truss, name: Ids, root: int, k: int, lower_bound: int) -> RootSubgraph:
    """The part of the graph that a set above `lower_bound` with the root in it can use.

    Two non-adjacent vertices of such a set have at least lower_bound - k common neighbours.
    """
    arena, number = truss.arena, truss.mark
    found = new_ids(arena, len(name))
    found = found[: _gather(truss, root, k, lower_bound - k, found)]
    room = 1
    for i, v in enumerate(found):
        number[v] = i + 1
        room += min(truss.queue.degree[v], len(found))
    offsets, neighbors = new_offsets(arena, len(found) + 1), new_ids(arena, room)
    total = offsets[0] = 0
    for i, v in enumerate(found):
        for w in live_neighbors(truss, v):
            neighbors[total] = number[w] - 1  # overwritten unless w is in the subgraph
            total += number[w] != 0
        offsets[i + 1] = total
    for i, v in enumerate(found):
        number[v], found[i] = 0, name[v]
    subgraph = new(arena, RootSubgraph)
    subgraph.lists, subgraph.name = new(arena, Lists), found
    subgraph.lists.offsets, subgraph.lists.neighbors = offsets, neighbors[:total]
    return subgraph


@kernel
def make_instance(
    subgraph: RootSubgraph, peeled: DegreeQueue, size: int, k: int, arena: Arena
) -> DnbkInstance:
    """The instance (G, {}, V) on the last `size` vertices of the order, numbered from its end."""
    last, words = len(peeled.order) - 1, words_for(size)
    adjacency, name = new_matrix(arena, size, words), new_ids(arena, size)
    everyone = new_bitset(arena, words)
    for i in range(size):
        v = peeled.order[last - i]
        name[i] = subgraph.name[v]
        add(everyone, i)
        for w in neighbors_of(subgraph.lists, v):
            if last - peeled.position[w] < size:
                add(adjacency[i], last - peeled.position[w])
    node = new(arena, Node)
    node.k, node.budget, node.chosen_count, node.lower_bound = k, k, 0, 0
    node.candidates, node.branchable = everyone, copy_of(arena, everyone)
    node.weight, node.adjacency, node.arena = new_ints(arena, size), adjacency, arena
    # Each vertex of P but the last misses an edge within P.
    most_chosen = min(size, 2 * k + 1)
    instance = new(arena, DnbkInstance)
    instance.node, instance.name, instance.needs_partner = node, name, 0
    instance.chosen = new_ids(arena, most_chosen)
    instance.chosen_adjacency = new_matrix(arena, most_chosen, words)
    return instance
