"""A set on a bit matrix that swaps one vertex at a time, and knows each vertex's links to it.

The counts are kept in binary, one bitset for each digit. So a swap changes 64 of them at once, and
the best linked vertices are found digit by digit.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import highest_bit, lowest_bit, popcount
from nearclique.compiler.structs import BitMatrix, Bitset, Struct
from nearclique.primitives.storage.arena import Arena, new, new_bitset, new_matrix
from nearclique.primitives.storage.bitset import ONE, add, assign, count, is_empty, remove


class Swaps(Struct):
    adjacency: BitMatrix
    inside: Bitset
    digits: BitMatrix  # [d]: the vertices whose number of neighbours inside has the digit 2^d
    scratch: Bitset


@inlined
def new_swaps(adjacency: BitMatrix, size: int, arena: Arena) -> Swaps:
    """An empty set, which may grow to `size`."""
    swaps, words = new(arena, Swaps), adjacency.shape[1]
    swaps.adjacency, swaps.digits = adjacency, new_matrix(arena, highest_bit(size) + 1, words)
    swaps.inside, swaps.scratch = new_bitset(arena, words), new_bitset(arena, words)
    return swaps


@inlined
def take_in(swaps: Swaps, v: int) -> None:
    digits, row = swaps.digits, swaps.adjacency[v]
    add(swaps.inside, v)
    for i, carry in enumerate(row):
        for d in range(len(digits)):
            digits[d, i], carry = digits[d, i] ^ carry, digits[d, i] & carry


@inlined
def take_out(swaps: Swaps, v: int) -> None:
    digits, row = swaps.digits, swaps.adjacency[v]
    remove(swaps.inside, v)
    for i, borrow in enumerate(row):
        for d in range(len(digits)):
            digits[d, i], borrow = digits[d, i] ^ borrow, ~digits[d, i] & borrow


@inlined
def keep_extreme(swaps: Swaps, among: Bitset, wants_most: bool) -> int:
    """Keep those with the most links, or the fewest, and return that number."""
    digits, better, links = swaps.digits, swaps.scratch, 0
    for d in range(len(digits) - 1, -1, -1):
        for i in range(len(among)):
            better[i] = among[i] & (digits[d, i] if wants_most else ~digits[d, i])
        has_better = not is_empty(better)
        if has_better:
            assign(among, better)
        links = 2 * links + (has_better == wants_most)
    return links


@inlined
def drawn_from(bits: Bitset, draw: int) -> int:
    """A member, by a random number of 16 bits."""
    rank, i = draw * count(bits) >> 16, 0
    while rank >= popcount(bits[i]):
        rank, i = rank - popcount(bits[i]), i + 1
    word = bits[i]
    for _ in range(rank):
        word &= word - ONE
    return 64 * i + lowest_bit(word)
