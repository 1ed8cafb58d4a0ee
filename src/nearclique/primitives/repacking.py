"""Repacking: renumbering the members of some bitsets by their rank in the set that is kept.

The sets then take fewer words, and the vertices keep their order, so the tree stays the same. Each
solver repacks the fields of its own node with these functions.

`pack` and those built on it use an instruction that some processors take a hundred cycles for.
`squeezed` does without: each word's bits move right in six rounds, by 1, 2, 4, ... places. Which of
them move in each round depends only on the kept set (Warren, Hacker's Delight, "Compress").
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.intrinsics import extract_bits, members, popcount
from nearclique.compiler.structs import BitMatrix, Bitset, Ids
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import ONE, clear, contains, count, words_for
from nearclique.primitives.storage.lazy_rows import Rows, row_of

ROUNDS = 6


@inlined
def pack(target: Bitset, bits: Bitset, kept: Bitset) -> None:
    """Renumber `bits & kept` by rank in `kept`, into an empty `target` that may be shorter."""
    position = 0
    for i in range(len(kept)):
        if kept[i]:
            packed = extract_bits(bits[i], kept[i])
            word, shift = position >> 6, position & 63
            position += popcount(kept[i])
            target[word] |= packed << np.uint64(shift)
            if (position - 1) >> 6 > word:
                target[word + 1] = packed >> np.uint64(64 - shift)


@inlined_view
def list_members(bits: Bitset, arena: Arena) -> Ids:
    """By its new number, each member's old one."""
    found = new_ids(arena, count(bits))
    for i, v in enumerate(members(bits)):
        found[i] = v
    return found


@inlined_view
def packed_set(bits: Bitset, kept: Bitset, words: int, arena: Arena) -> Bitset:
    target = new_bitset(arena, words)
    pack(target, bits, kept)
    return target


@inlined_view
def packed_matrix(adjacency: BitMatrix, kept: Bitset, arena: Arena) -> BitMatrix:
    """The rows and the columns of `kept`."""
    size = count(kept)
    target = new_matrix(arena, size, words_for(size))
    for i, v in enumerate(members(kept)):
        pack(target[i], adjacency[v], kept)
    return target


@inlined
def pack_each(target: BitMatrix, sets: BitMatrix, kept: Bitset) -> None:
    """Into the first rows of `target`."""
    for i in range(len(sets)):
        clear(target[i])
        pack(target[i], sets[i], kept)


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


@inlined
def _plan_rounds(kept: int, moving: Bitset) -> None:
    gaps = ~kept << ONE
    for turn in range(ROUNDS):
        odd = gaps  # becomes: whether an odd number of the gaps lie below each place
        for step in range(ROUNDS):
            odd ^= odd << (ONE << np.uint64(step))
        moving[turn] = odd & kept
        kept = kept ^ moving[turn] | moving[turn] >> (ONE << np.uint64(turn))
        gaps &= ~odd


@linked
def _squeeze(target: BitMatrix, source: BitMatrix, rows: Ids, kept: Bitset, arena: Arena) -> None:
    place = 0
    saved = checkpoint(arena)
    moving, column = new_raw_bitset(arena, ROUNDS), new_raw_bitset(arena, len(rows))
    for i, word in enumerate(kept):
        if word == 0:
            continue
        _plan_rounds(word, moving)
        for r, row in enumerate(rows):
            column[r] = source[row, i] & word
        for r in range(len(column)):  # on vector registers
            bits = column[r]
            for turn in range(ROUNDS):
                moved = bits & moving[turn]
                bits = bits ^ moved | moved >> (ONE << np.uint64(turn))
            column[r] = bits
        at, shift, place = np.uint64(place >> 6), place & 63, place + popcount(word)
        for r in range(len(column)):
            target[r, at] |= column[r] << np.uint64(shift)
        for r in range(len(column) if shift + popcount(word) > 64 else 0):
            target[r, at + ONE] = column[r] >> np.uint64(64 - shift)
    free_since(arena, saved)


@inlined_view
def squeezed(source: BitMatrix, rows: Ids, room: int, kept: Bitset, arena: Arena) -> BitMatrix:
    """These rows, with only the columns of `kept`. The matrix has `room` rows, the rest empty."""
    target = new_matrix(arena, room, words_for(count(kept)))
    _squeeze(target, source, rows, kept, arena)
    return target
