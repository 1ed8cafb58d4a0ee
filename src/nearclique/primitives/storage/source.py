"""Adjacency lists from which subgraphs are cut. Unlike `Lists`, they may have gaps between them."""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.structs import Ids, Ints, Offsets, Struct
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.lists import Lists, first_from

MATRIX_WORDS = 1 << 24  # 128 MB


class Source(Struct):
    """A graph that lends its lists to one subgraph at a time."""

    start: Offsets  # the list of v is neighbor[start[v] : end[v]], sorted
    end: Offsets
    neighbor: Ids
    place: Ints  # one more than a vertex's number in the subgraph; 0 outside it
    hits: Ids  # scratch, for `places_of`
    matrix_words: int


@inlined
def set_source(source: Source, start: Offsets, end: Offsets, neighbor: Ids, arena: Arena) -> None:
    source.start, source.end, source.neighbor = start, end, neighbor
    source.place, source.matrix_words = new_ints(arena, len(end)), MATRIX_WORDS
    source.hits = new_ids(arena, len(end) + 1)


@linked
def make_source(start: Offsets, end: Offsets, neighbor: Ids, arena: Arena) -> Source:
    source = new(arena, Source)
    set_source(source, start, end, neighbor, arena)
    return source


@inlined
def shortened(source: Source, end: Offsets, arena: Arena) -> Source:
    """The same lists up to other ends. The two share their scratch, so one lends at a time."""
    short = new(arena, Source)
    short.start, short.end, short.neighbor = source.start, end, source.neighbor
    short.place, short.hits, short.matrix_words = source.place, source.hits, source.matrix_words
    return short


@inlined
def source_of(graph: Lists, arena: Arena) -> Source:
    return make_source(graph.offsets, graph.offsets[1:], graph.neighbors, arena)


@inlined_view
def listed(lists: Source, v: int) -> Ids:
    return lists.neighbor[lists.start[v] : lists.end[v]]


@inlined_view
def neighbors_from(source: Source, v: int, lowest: int) -> Ids:
    neighbors = listed(source, v)
    return neighbors[first_from(neighbors, lowest) :] if lowest else neighbors


@inlined_view
def neighbors_below(source: Source, v: int, end: int) -> Ids:
    neighbors = listed(source, v)
    return neighbors[: first_from(neighbors, end)] if end < len(source.end) else neighbors


@inlined_view
def places_of(source: Source, vertices: Ids) -> Ids:
    """The numbers in the subgraph of those that are in it, until the next call."""
    place, hits, total = source.place, source.hits, np.uint64(0)
    for u in vertices:  # without a branch, which would be hard to predict
        hits[total] = place[u] - 1
        total += np.uint64(place[u] != 0)
    return hits[:total]


@inlined
def forget_places(source: Source, vertices: Ids) -> None:
    place = source.place
    for v in vertices:
        place[v] = 0
