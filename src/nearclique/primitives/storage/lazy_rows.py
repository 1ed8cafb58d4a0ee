"""The adjacency bitsets of a subgraph, each made from the lists when it is first asked for.

A search that is pruned at once pays for few rows. A subgraph too large for a matrix keeps only
some of its rows, so a row is good until the next one is asked for.
"""

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Struct
from nearclique.primitives.storage.arena import Arena, new, new_ints, new_rows
from nearclique.primitives.storage.bitset import add, clear, words_for
from nearclique.primitives.storage.lists import LOPSIDED, holds
from nearclique.primitives.storage.source import Source, forget_places, neighbors_from, places_of


class Rows(Struct):
    vertex: Ids  # each vertex's number in the source
    matrix: BitMatrix
    slot_mask: int  # the row of v goes to matrix[v & slot_mask]
    holder: Ints  # one more than the vertex whose row is in each slot
    source: Source
    lowest: int  # of `vertex`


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
    forget_places(rows.source, rows.vertex)


@inlined
def holds_all(rows: Rows) -> bool:
    """Whether the row of each v, once it is made, stays in `matrix[v]`."""
    return len(rows.matrix) >= len(rows.vertex)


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
