"""Repacking: renumbering the members of some bitsets by their rank in the set that is kept.

The sets then take fewer words, and the vertices keep their order, so the tree stays the same. Each
solver repacks the fields of its own node with these functions.

x86 has an instruction for this, pext, but some processors take a hundred cycles for it and others
lack it, which would make a comparison of solvers depend on the machine. So one set is packed member
by member. In a matrix, each word's bits move right in six rounds, by 1, 2, 4, ... places. Which of
them move in each round depends only on the kept set (Warren, Hacker's Delight, "Compress").
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.intrinsics import members, popcount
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
    picked,
)
from nearclique.primitives.storage.bitset import ONE, add, clear, contains, count, words_for
from nearclique.primitives.storage.lazy_rows import Rows, holds_all, row_of

ROUNDS = 6


@inlined
def pack(target: Bitset, bits: Bitset, kept: Bitset) -> None:
    """Renumber `bits & kept` by rank in `kept`, into an empty `target` that may be shorter."""
    before = 0
    for i, word in enumerate(kept):
        left = bits[i] & word
        while left:
            add(target, before + popcount(word & (left - ONE) & ~left))
            left &= left - ONE
        before += popcount(word)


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


@inlined
def pack_each(target: BitMatrix, sets: BitMatrix, kept: Bitset, arena: Arena) -> None:
    """Into the first rows of `target`."""
    saved, rows = checkpoint(arena), new_ids(arena, len(sets))
    for i in range(len(sets)):
        rows[i] = i
        clear(target[i])
    _squeeze(target, sets, rows, kept, arena)
    free_since(arena, saved)


@linked
def packed_rows(rows: Rows, kept: Bitset, wanted: Bitset, arena: Arena) -> Rows:
    """The subgraph on `kept`, renumbered from zero. Only the rows of `wanted` may be read."""
    old, packed = list_members(kept, arena), new(arena, Rows)
    holder, matrix = new_ints(arena, len(old)), new_matrix(arena, len(old), words_for(len(old)))
    end = 0
    for i, v in enumerate(old):
        holder[i] = i + 1
        if contains(wanted, v):
            row, end = row_of(rows, v), i + 1
            if not holds_all(rows):  # the next row may take its place
                pack(matrix[i], row, kept)
    if holds_all(rows):
        _squeeze(matrix, rows.matrix, old[:end], kept, arena)
    packed.vertex, packed.holder, packed.matrix = picked(rows.vertex, old, arena), holder, matrix
    packed.slot_mask = 0xFFFFFFFF
    return packed
