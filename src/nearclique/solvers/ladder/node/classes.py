"""Colouring one layer greedily, and keeping its classes apart in the next layer.

`apart[v]` holds the vertices that may not share v's class. At first those are its neighbours.
"""

import numpy as np

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import inlined
from nearclique.compiler.instructions import choose, lowest_bit
from nearclique.compiler.structs import BitMatrix, Bitset, Ints
from nearclique.primitives.storage.bitset import (
    ONE,
    assign,
    assign_difference,
    assign_union,
    is_empty,
)


@inlined
def _color_narrow(apart: BitMatrix, enough: int, left: BitMatrix, color: Ints, words: int) -> int:
    """For one word or two. The sets stay in registers, and no jump depends on a class's end."""
    low, high, c = left[0, 0], left[0, 1] if words == 2 else np.uint64(0), 0
    free_low, free_high = low, high
    while low | high and c < enough:
        in_low = (words == 1) | (free_low != 0)
        v = np.uint64(choose(in_low, lowest_bit(free_low), 64 + lowest_bit(free_high)))
        rest_low = free_low & (free_low - ONE)
        rest_high = choose(in_low, free_high, free_high & (free_high - ONE))
        low, high = low ^ free_low ^ rest_low, high ^ free_high ^ rest_high
        color[v], left[np.uint64(c + 1), 0], free_low = c, low, rest_low & ~apart[v, 0]
        if words == 2:
            left[np.uint64(c + 1), 1], free_high = high, rest_high & ~apart[v, 1]
        is_full = free_low | free_high == 0
        free_low, free_high = choose(is_full, low, free_low), choose(is_full, high, free_high)
        c += is_full
    return c


@inlined
def _color_wide(apart: BitMatrix, enough: int, left: BitMatrix, color: Ints, words: int) -> int:
    c, free = 0, left[-1]
    while c < enough and not is_empty(left[c]):
        uncolored = left[c + 1]
        assign(uncolored, left[c])
        assign(free, uncolored)
        for word in range(words):
            bits = free[word]
            while bits:
                v = np.uint64(word * 64 + lowest_bit(bits))
                uncolored[word] ^= bits & ~(bits - ONE)
                color[v], bits = c, bits & (bits - ONE) & ~apart[v, word]
                for later in range(word + 1, words):
                    free[later] &= ~apart[v, later]
        c += 1
    return c


@inlined
def color_layer(
    apart: BitMatrix, layer: Bitset, enough: int, classes: BitMatrix, color: Ints, words: int
) -> int:
    """How many classes it makes, up to `enough`. The row of `classes` after them holds the vertices
    that are left, and one more row is scratch."""
    assign(classes[0], layer)  # for now, row c holds what is left before class c
    if words <= 2:
        count = _color_narrow(apart, enough, classes, color, words)
    else:
        count = _color_wide(apart, enough, classes, color, words)
    for c in range(count):
        assign_difference(classes[c], classes[c], classes[c + 1])
    return count


@inlined
def keep_apart(
    apart: BitMatrix, before: BitMatrix, layer: Bitset, classes: BitMatrix, color: Ints
) -> None:
    """Spend the pairs within the classes: no later layer may use them."""
    for v in members(layer):
        assign_union(apart[v], before[v], classes[np.uint64(color[v])])


@inlined
def admit(
    apart: BitMatrix, adjacency: BitMatrix, layer: Bitset, below: Bitset, ring: Bitset
) -> None:
    """The vertices that are new in this layer have spent no pair. `ring` is scratch."""
    assign_difference(ring, layer, below)
    for v in members(ring):
        assign(apart[v], adjacency[v])
