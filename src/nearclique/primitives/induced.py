"""Cutting out the subgraph that some vertices induce. They are numbered by their place in the list.

    matrix_of        as a bit matrix
    induced_lists    as sorted lists, however the vertices are ordered
    lists_in_order   as lists that keep the order of the old ones, on which DnBk's ties depend
    kept_lists       as sorted lists, for vertices that keep their order: quicker on a huge graph
    induce           as a Subgraph, which is a matrix or lists

storage/lazy_rows.py makes a subgraph's rows one at a time, for a search that reads few of them.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.intrinsics import members, popcount, prefetch
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_ids,
    new_ints,
    new_matrix,
    new_offsets,
)
from nearclique.primitives.storage.bitset import ONE, add, contains, words_for
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import (
    Source,
    forget_places,
    listed,
    make_source,
    places_of,
)
from nearclique.primitives.storage.subgraph import Subgraph

ALWAYS_MATRIX = 1024  # vertices


WORDS_AN_END = 1  # a larger matrix may take this many words for each end of an edge
LISTS_AHEAD = 8  # for prefetching


@inlined
def _number(source: Source, vertices: Ids) -> None:
    place = source.place
    for i, v in enumerate(vertices):
        place[v] = i + 1


@linked
def fill_matrix(matrix: BitMatrix, source: Source, vertices: Ids) -> None:
    """Add their edges to an empty matrix. The source lists each edge at one end, or at both."""
    _number(source, vertices)
    for i, v in enumerate(vertices):
        row = matrix[i]
        for j in places_of(source, listed(source, v)):
            add(row, j)
            add(matrix[j], i)
    forget_places(source, vertices)


@inlined_view
def matrix_of(source: Source, vertices: Ids, arena: Arena) -> BitMatrix:
    matrix = new_matrix(arena, len(vertices), words_for(len(vertices)))
    fill_matrix(matrix, source, vertices)
    return matrix


@linked
def induced_lists(graph: Lists, vertices: Ids, arena: Arena, monitor: Monitor) -> Lists:
    """If the monitor stops it, it has no edges."""
    number = new_ints(arena, len(graph.offsets) - 1)  # one more than the place
    for i, v in enumerate(vertices):
        number[v] = i + 1
    offsets = new_offsets(arena, len(vertices) + 1)
    total = offsets[0] = 0
    for i, v in enumerate(vertices):
        offsets[i + 1] = total  # the filling below moves it to the end of the list
        if stopped(monitor):
            break
        for u in neighbors_of(graph, v):
            total += number[u] != 0
    neighbors = new_ids(arena, total)
    saved = checkpoint(arena)
    inside = new_ids(arena, len(vertices) + 1)
    for i, v in enumerate(vertices):
        if stopped(monitor):
            offsets[:], neighbors = 0, neighbors[:0]
            break
        count = 0
        for u in neighbors_of(graph, v):  # without a branch, which would be hard to predict
            inside[count] = number[u]
            count += number[u] != 0
        for place in inside[:count]:
            neighbors[offsets[place]] = i
            offsets[place] += 1
    free_since(arena, saved)
    lists = new(arena, Lists)
    lists.offsets, lists.neighbors = offsets, neighbors
    return lists


@linked
def lists_in_order(source: Source, vertices: Ids, arena: Arena) -> Lists:
    _number(source, vertices)
    room, place = 1, source.place
    for v in vertices:
        room += min(len(listed(source, v)), len(vertices))
    offsets, neighbors = new_offsets(arena, len(vertices) + 1), new_ids(arena, room)
    total = offsets[0] = 0
    for i, v in enumerate(vertices):
        for u in listed(source, v):
            neighbors[total] = place[u] - 1  # overwritten unless u is in the subgraph
            total += place[u] != 0
        offsets[i + 1] = total
    forget_places(source, vertices)
    lists = new(arena, Lists)
    lists.offsets, lists.neighbors = offsets, neighbors[:total]
    return lists


@linked
def copy_kept(graph: Lists, is_kept: Bitset, kept: Ids, subgraph: Lists, before: Ints) -> None:
    """A vertex's new number is its rank in a bitset, which unlike a table stays in the cache."""
    for word in range(len(is_kept)):
        before[word + 1] = before[word] + popcount(is_kept[word])
    for i, v in enumerate(members(is_kept)):
        kept[i] = v
    offsets, neighbors, total = subgraph.offsets, subgraph.neighbors, np.uint64(0)
    for i, v in enumerate(kept):
        if i + 2 * LISTS_AHEAD < len(kept):
            prefetch(graph.offsets, kept[i + 2 * LISTS_AHEAD])
            prefetch(graph.neighbors, graph.offsets[kept[i + LISTS_AHEAD]])
            prefetch(graph.neighbors, graph.offsets[kept[i + LISTS_AHEAD]] + 16)
        for u in neighbors_of(graph, v):
            neighbors[total] = u
            total += np.uint64(contains(is_kept, u))
        offsets[i + 1] = total
    for i, u in enumerate(neighbors[:total]):
        lower = is_kept[u >> 6] & ((ONE << np.uint64(u & 63)) - ONE)
        neighbors[i] = before[u >> 6] + popcount(lower)


def kept_lists(graph: Lists, is_kept: Bitset, degree_sum: int) -> tuple[Lists, Ids]:
    """For Python. Returns the subgraph, and its vertices' numbers in `graph`."""
    kept = np.empty(int(np.bitwise_count(is_kept).sum()), np.uint32)
    room = np.empty(degree_sum + 1, np.uint32)
    subgraph = Lists(offsets=np.zeros(len(kept) + 1, np.int64), neighbors=room)
    copy_kept(graph, is_kept, kept, subgraph, np.zeros(len(is_kept) + 1, np.int32))
    subgraph.neighbors = room[: subgraph.offsets[-1]]
    return subgraph, kept


@inlined
def _make_lists(source: Source, vertices: Ids, arena: Arena) -> Source:
    _number(source, vertices)
    place, degree = source.place, new_ints(arena, len(vertices) + 1)
    for i, v in enumerate(vertices):
        for u in listed(source, v):
            if place[u] and u > v:
                degree[i] += 1
                degree[place[u] - 1] += 1
    start, end, total = new_offsets(arena, len(vertices)), new_offsets(arena, len(vertices)), 0
    for i in range(len(vertices)):
        start[i] = end[i] = total
        total += degree[i]
    neighbor = new_ids(arena, total)
    for i, v in enumerate(vertices):
        for u in listed(source, v):
            if place[u] and u > v:
                j = place[u] - 1
                neighbor[end[i]], neighbor[end[j]] = j, i
                end[i] += 1
                end[j] += 1
    forget_places(source, vertices)
    return make_source(start, end, neighbor, arena)


@linked
def induce(graph: Subgraph, source: Source, vertices: Ids, limit: int, arena: Arena) -> None:
    """Make `graph` the subgraph. The source lists each edge at its lower end, or at both. No matrix
    has more than `limit` vertices."""
    size, words = len(vertices), words_for(len(vertices))
    if size > min(limit, ALWAYS_MATRIX):
        saved = checkpoint(arena)
        graph.lists = _make_lists(source, vertices, arena)
        if size > limit or size * words > WORDS_AN_END * len(graph.lists.neighbor):
            graph.adjacency = new_matrix(arena, 0, words)
            return
        free_since(arena, saved)
    graph.adjacency = matrix_of(source, vertices, arena)
