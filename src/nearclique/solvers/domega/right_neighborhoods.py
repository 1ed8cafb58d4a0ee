"""The minimum-degree ordering with its two bounds, and the complements of right-neighbourhoods.

Subgraph 0 is V_f, the last d vertices. The others are those of the first n - d vertices, by falling
right-degree (Section A.2). Only the vertices that could beat the lower bound L are listed, and
they are numbered by their place in the ordering.
"""

from nearclique.compiler.decorators import inlined_view, kernel
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.degeneracy import core_start, degeneracy, longest_defective_suffix
from nearclique.primitives.induced import fill_matrix
from nearclique.primitives.peeling import peel
from nearclique.primitives.storage.arena import (
    Arena,
    as_matrix,
    new_ids,
    new_ints,
    new_offsets,
    new_raw_bitset,
    new_rows,
    words_left,
)
from nearclique.primitives.storage.bitset import clear, complement, remove, words_for
from nearclique.primitives.storage.degree_queue import DegreeQueue
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import Source

STORE_WORDS = 1 << 27  # 1 GB. A subgraph beyond it is generated anew for each p.


class RightNeighborhoods(Struct):
    peeled: DegreeQueue
    degeneracy: int  # d
    regular_core: int  # whether the d-core is d-regular
    name: Ids  # each listed vertex's number in the input graph
    right: Lists  # with one more list, V_f, for a vertex that does not exist
    count: int
    root: Ids  # of each subgraph
    stored_at: Offsets
    is_stored: Ints
    store: Bitset


@kernel
def order_vertices(
    subgraphs: RightNeighborhoods, graph: Lists, arena: Arena, monitor: Monitor
) -> None:
    """Algorithm A.1. The longest suffix that is a clique becomes the best set; its size is L."""
    peeled = subgraphs.peeled = peel(graph, arena, monitor)
    if stopped(monitor):
        return
    size, d = len(peeled.order), degeneracy(peeled)
    monitor.best_size, monitor.upper_bound = longest_defective_suffix(peeled, 0), min(size, d + 1)
    for i in range(monitor.best_size):
        monitor.best[i] = peeled.order[size - 1 - i]
    core, edges = peeled.order[core_start(peeled, d) :], 0
    for v in core:
        edges += peeled.degree[v]
    subgraphs.degeneracy, subgraphs.regular_core = d, 2 * edges == d * len(core)


@kernel
def count_right_degrees(subgraphs: RightNeighborhoods, counts: Offsets) -> None:
    for degree in subgraphs.peeled.degree:
        counts[min(degree, len(counts) - 1)] += 1


@kernel
def _list_right_neighbors(
    subgraphs: RightNeighborhoods, graph: Lists, start: int, arena: Arena
) -> None:
    name, position, d = subgraphs.name, subgraphs.peeled.position, subgraphs.degeneracy
    offsets, total = new_offsets(arena, len(name) + 2), d
    for v in name:
        total += subgraphs.peeled.degree[v]
    neighbors = new_ids(arena, total + 1)
    total = offsets[0] = 0
    for i, v in enumerate(name):
        for u in neighbors_of(graph, v):  # without a branch, which would be hard to predict
            neighbors[total] = position[u] - start
            total += position[u] > start + i
        offsets[i + 1] = total
    last = min(d, len(name))
    for i in range(last):
        neighbors[total + i] = len(name) - last + i
    offsets[-1] = total + last
    subgraphs.right.offsets, subgraphs.right.neighbors = offsets, neighbors


@kernel
def list_subgraphs(
    subgraphs: RightNeighborhoods, graph: Lists, lower_bound: int, arena: Arena
) -> None:
    peeled, d = subgraphs.peeled, subgraphs.degeneracy
    start = core_start(peeled, lower_bound)
    name = subgraphs.name = peeled.order[start:]
    _list_right_neighbors(subgraphs, graph, start, arena)
    first, roots = new_offsets(arena, d + 2), name[: max(0, len(name) - d)]
    first[:] = 0
    for v in roots:  # a counting sort
        first[d - peeled.degree[v] + 1] += 1
    first[0] = 1
    for i in range(1, len(first)):
        first[i] += first[i - 1]
    root, stored_at = new_ids(arena, len(roots) + 1), new_offsets(arena, len(roots) + 2)
    root[0], stored_at[0] = len(name), 0
    for i, v in enumerate(roots):
        root[first[d - peeled.degree[v]]] = i
        first[d - peeled.degree[v]] += 1
    for i, v in enumerate(root):
        size = len(neighbors_of(subgraphs.right, v))
        stored_at[i + 1] = stored_at[i] + size * words_for(size)
    subgraphs.root, subgraphs.stored_at = root, stored_at
    subgraphs.count = len(root)
    subgraphs.is_stored = new_ints(arena, len(root))
    room = min(stored_at[-1], STORE_WORDS, words_left(arena) // 2)
    subgraphs.store = new_raw_bitset(arena, room)


@inlined_view
def vertices_of(subgraphs: RightNeighborhoods, i: int) -> Ids:
    return neighbors_of(subgraphs.right, subgraphs.root[i])


@inlined_view
def matrix_for(subgraphs: RightNeighborhoods, i: int, arena: Arena) -> BitMatrix:
    """Its place in the store, or else a place in the arena."""
    size, start, end = len(vertices_of(subgraphs, i)), subgraphs.stored_at[i], len(subgraphs.store)
    if subgraphs.stored_at[i + 1] > end:
        return new_rows(arena, size, words_for(size))
    return as_matrix(subgraphs.store[start:], size, words_for(size))


@kernel
def generate(subgraphs: RightNeighborhoods, i: int, edges: BitMatrix, right: Source) -> None:
    """Fill `edges` with the complement, in O(d^2)."""
    for v in range(len(edges)):
        clear(edges[v])
    fill_matrix(edges, right, vertices_of(subgraphs, i))
    for v in range(len(edges)):
        complement(edges[v], len(edges))
        remove(edges[v], v)
    subgraphs.is_stored[i] = subgraphs.stored_at[i + 1] <= len(subgraphs.store)
