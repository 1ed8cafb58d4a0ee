"""Among the members of a bitset, those with the least or the largest value.

The arrays of values have 64 places for each word of the bitset.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.intrinsics import (
    HIGHEST,
    lanes,
    largest_lane,
    least_lane,
    lowest_bit,
    popcount,
    where,
)
from nearclique.compiler.structs import Bitset, Ints
from nearclique.primitives.storage.bitset import ONE, count


@linked
def keep_least(bits: Bitset, values: Ints) -> int:
    """Keep only the members with the least value, and return it."""
    least = HIGHEST
    for i in range(len(bits)):
        least = min(least, least_lane(where(bits[i], lanes(values, i), HIGHEST)))
    for i in range(len(bits)):
        bits[i] &= lanes(values, i) == least
    return least


@linked
def keep_largest(bits: Bitset, values: Ints) -> int:
    """Keep only the members with the largest value, and return it; -1 if there are none."""
    largest = -1
    for i in range(len(bits)):
        largest = max(largest, largest_lane(where(bits[i], lanes(values, i), -1)))
    for i in range(len(bits)):
        bits[i] &= lanes(values, i) == largest
    return largest


@linked
def drawn_member(bits: Bitset, draw: int) -> int:
    """The member of a non-empty set that a random number picks."""
    i, rank = 0, (draw & 0x7FFFFFFF) * count(bits) >> 31
    while rank >= popcount(bits[i]):
        rank -= popcount(bits[i])
        i += 1
    word = bits[i]
    for _ in range(rank):
        word &= word - ONE
    return 64 * i + lowest_bit(word)
