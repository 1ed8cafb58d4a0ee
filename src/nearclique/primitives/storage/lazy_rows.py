"""The adjacency bitsets of a subgraph, each made from the lists when it is first asked for.

A search that is pruned at once pays for few rows. A subgraph too large for a matrix keeps only
some of its rows, so a row is good until the next one is asked for.
"""

import numpy as np

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import inlined, inlined_view, kernel
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints, new_matrix, new_rows
from nearclique.primitives.storage.bitset import add, clear, contains, count, pack, words_for
from nearclique.primitives.storage.lists import LOPSIDED, Lists, first_from, holds

MATRIX_WORDS = 1 << 24  # 128 MB


class Source(Struct):
    """A graph that lends its lists to one subgraph at a time."""

    start: Offsets  # the list of v is neighbor[start[v] : end[v]], sorted
    end: Offsets
    neighbor: Ids
    place: Ints  # one more than a vertex's number in the subgraph; 0 outside it
    hits: Ids  # scratch, for `places_of`
    matrix_words: int


class Rows(Struct):
    vertex: Ids  # each vertex's number in the source
    matrix: BitMatrix
    slot_mask: int  # the row of v goes to matrix[v & slot_mask]
    holder: Ints  # one more than the vertex whose row is in each slot
    source: Source
    lowest: int  # of `vertex`


@linked
def make_source(start: Offsets, end: Offsets, neighbor: Ids, arena: Arena) -> Source:
    source = new(arena, Source)
    source.start, source.end, source.neighbor = start, end, neighbor
    source.place, source.matrix_words = new_ints(arena, len(end)), MATRIX_WORDS
    source.hits = new_ids(arena, len(end) + 1)
    return source


@inlined
def source_of(graph: Lists, arena: Arena) -> Source:
    return make_source(graph.offsets, graph.offsets[1:], graph.neighbors, arena)


@inlined_view
def neighbors_from(source: Source, v: int, lowest: int) -> Ids:
    listed = source.neighbor[source.start[v] : source.end[v]]
    return listed[first_from(listed, lowest) :] if lowest else listed


@inlined_view
def places_of(source: Source, vertices: Ids) -> Ids:
    """The numbers in the subgraph of those that are in it, until the next call."""
    place, hits, total = source.place, source.hits, np.uint64(0)
    for u in vertices:  # without a branch, which would be hard to predict
        hits[total] = place[u] - 1
        total += np.uint64(place[u] != 0)
    return hits[:total]


@linked
def borrow_rows(source: Source, vertices: Ids, arena: Arena) -> Rows:
    """The subgraph on `vertices`, numbered by their place there, until `return_rows`."""
    rows, words, slots = new(arena, Rows), words_for(len(vertices)), 1
    while slots < len(vertices) and 2 * slots * words <= source.matrix_words:
        slots *= 2
    rows.vertex, rows.source, rows.slot_mask = vertices, source, slots - 1
    rows.holder, rows.matrix = new_ints(arena, slots), new_rows(arena, slots, words)
    lowest, place = len(source.end), source.place
    for i, v in enumerate(vertices):
        place[v], lowest = i + 1, min(lowest, v)
    rows.lowest = lowest
    return rows


@kernel
def return_rows(rows: Rows) -> None:
    place = rows.source.place
    for v in rows.vertex:
        place[v] = 0


@linked
def _make_row(rows: Rows, v: int, slot: int) -> None:
    row = rows.matrix[slot]
    listed = neighbors_from(rows.source, rows.vertex[v], rows.lowest)
    rows.holder[slot] = v + 1
    clear(row)
    if len(listed) <= LOPSIDED * len(rows.vertex):
        for i in places_of(rows.source, listed):
            add(row, i)
        return
    for i, u in enumerate(rows.vertex):
        if holds(listed, u):
            add(row, i)


@inlined_view
def row_of(rows: Rows, v: int) -> Bitset:
    slot = v & rows.slot_mask
    if rows.holder[slot] != v + 1:
        _make_row(rows, v, slot)
    return rows.matrix[slot]


@linked
def packed_rows(rows: Rows, kept: Bitset, wanted: Bitset, arena: Arena) -> Rows:
    """The subgraph on `kept`, renumbered from zero, with the rows of `wanted` and no others."""
    size, packed = count(kept), new(arena, Rows)
    vertex, holder = new_ids(arena, size), new_ints(arena, size)
    matrix = new_matrix(arena, size, words_for(size))
    for i, v in enumerate(members(kept)):
        vertex[i], holder[i] = rows.vertex[v], i + 1
        if contains(wanted, v):
            pack(matrix[i], row_of(rows, v), kept)
    packed.vertex, packed.holder, packed.matrix = vertex, holder, matrix
    packed.slot_mask = 0xFFFFFFFF
    return packed
