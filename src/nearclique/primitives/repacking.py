"""Renumbering the members of many bitsets by their rank in one set.

`bitset.pack` does that for one, with an instruction that some processors take a hundred cycles for.
Here each word's bits move right in six rounds, by 1, 2, 4, ... places. Which of them move in each
round depends only on that one set (Warren, Hacker's Delight, "Compress").
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.instructions import popcount
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_matrix,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import ONE, count, words_for

ROUNDS = 6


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
