"""A partial solution S with the vertices that could join it: the node of WODC and of Pivot2.

The weight of a vertex is its number of non-neighbours in S. The vertices of each weight are one
bitset, so adding a vertex to S moves all its non-neighbours up a level in a few operations.
"""

import numpy as np

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import BitMatrix, Bitset, Struct
from nearclique.primitives.repacking import pack_each, packed_rows, packed_set
from nearclique.primitives.storage.arena import (
    Arena,
    new,
    new_bitset,
    new_raw_bitset,
    new_rows,
)
from nearclique.primitives.storage.bitset import ONE, assign_union, count, fill, is_empty, words_for
from nearclique.primitives.storage.lazy_rows import Rows, borrow_rows, row_of
from nearclique.primitives.storage.source import Source
from nearclique.primitives.two_hops import Nearby, last_first

MOST_PACKED = 4096  # vertices


class ShownRows(Struct):
    adjacency: BitMatrix
    held: Bitset


class Partial(Struct):
    rows: Rows
    size: int  # |S|
    budget: int  # how many more edges may be missing
    levels: BitMatrix  # by weight, up to the budget: the vertices that could join S
    candidates: Bitset  # C: those of them that the search may still add
    shown: Node  # for filters and bounds, if the search has any; see parts/views.py
    shown_rows: ShownRows


@kernel
def empty_partial(rows: Rows, k: int, arena: Arena) -> Partial:
    node, words = new(arena, Partial), words_for(len(rows.vertex))
    node.rows, node.size, node.budget = rows, 0, k
    node.levels, node.candidates = new_rows(arena, 1, words), new_bitset(arena, words)
    fill(node.levels[0], len(rows.vertex))
    fill(node.candidates, len(rows.vertex))
    return node


@inlined
def _extended(node: Partial, v: int, weight: int, words: int, arena: Arena) -> Partial:
    old, old_candidates, row = node.levels, node.candidates, row_of(node.rows, v)
    budget = node.budget - weight
    staying = min(len(old), budget + 1)
    height = min(len(old) + 1, budget + 1)
    levels, candidates = new_rows(arena, height, words), new_raw_bitset(arena, words)
    for i in range(words):
        near, rising, alive = row[i], np.uint64(0), np.uint64(0)
        far = ~(near | (ONE << np.uint64(v & 63) if i == v >> 6 else np.uint64(0)))
        for j in range(staying):
            bits = old[j, i] & near | rising
            levels[j, i], rising, alive = bits, old[j, i] & far, alive | bits
        if height > staying:
            levels[staying, i], alive = rising, alive | rising
        candidates[i] = old_candidates[i] & alive
    while height and is_empty(levels[height - 1]):
        height -= 1
    child = new(arena, Partial)
    child.rows, child.size, child.budget = node.rows, node.size + 1, budget
    child.levels, child.candidates, child.shown = levels[:height], candidates, node.shown
    child.shown_rows = node.shown_rows
    return child


@inlined
def extended(node: Partial, v: int, weight: int, arena: Arena) -> Partial:
    """The node with v in S, without the vertices that would then exceed the budget. It has no
    empty level at the top."""
    if len(node.candidates) == 1:  # most nodes: with the constant, the loops over words go away
        return _extended(node, v, weight, 1, arena)
    return _extended(node, v, weight, len(node.candidates), arena)


@kernel
def repack(node: Partial, only_candidates: bool, arena: Arena) -> None:
    """Renumber the vertices from zero, if their bitsets then take half the words."""
    words, kept = len(node.candidates), node.candidates
    if not only_candidates:
        kept = new_bitset(arena, words)
        for j in range(len(node.levels)):
            assign_union(kept, kept, node.levels[j])
    size = count(kept)
    if 2 * words_for(size) > words or size > MOST_PACKED:
        return
    levels = new_rows(arena, len(node.levels), words_for(size))
    pack_each(levels, node.levels, kept, arena)
    node.levels = levels
    node.rows = packed_rows(node.rows, kept, node.candidates, arena)
    node.candidates = packed_set(node.candidates, kept, words_for(size), arena)


@kernel
def whole_graph(source: Source, k: int, arena: Arena) -> Partial:
    """S is empty, and every vertex is a candidate."""
    return empty_partial(borrow_rows(source, last_first(source, arena), arena), k, arena)


@kernel
def around(source: Source, nearby: Nearby, k: int, arena: Arena) -> Partial:
    """S is the root, the candidates are the later vertices, and the levels hold the earlier too."""
    node = empty_partial(borrow_rows(source, nearby.vertices, arena), k, arena)
    fill(node.candidates, nearby.later_count)
    return extended(node, len(nearby.vertices) - 1, 0, arena)
