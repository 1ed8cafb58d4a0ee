"""Sets of small integers as arrays of 64-bit words. Operands have the same, non-zero length.

Most sets in a search have one or two words, so the counts handle those before entering a loop.
"""

from typing import Any

import numpy as np

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import highest_bit, lowest_bit, popcount
from nearclique.compiler.structs import Bitset

ONE = np.uint64(1)


@inlined
def words_for(size: int) -> int:
    return max(1, (size + 63) >> 6)


@inlined
def contains(bits: Bitset, v: int) -> bool:
    return bits[v >> 6] >> np.uint64(v & 63) & ONE != 0


@inlined
def add(bits: Bitset, v: int) -> None:
    bits[v >> 6] |= ONE << np.uint64(v & 63)


@inlined
def remove(bits: Bitset, v: int) -> None:
    bits[v >> 6] &= ~(ONE << np.uint64(v & 63))


@inlined
def flip(bits: Bitset, v: int) -> None:
    bits[v >> 6] ^= ONE << np.uint64(v & 63)


@inlined
def count_common(first: Bitset, second: Bitset) -> int:
    total = popcount(first[0] & second[0])
    if len(first) > 1:
        total += popcount(first[1] & second[1])
        for i in range(2, len(first)):
            total += popcount(first[i] & second[i])
    return total


@inlined
def meet(first: Bitset, second: Bitset) -> bool:
    i = 0
    while i < len(first) and not first[i] & second[i]:
        i += 1
    return i < len(first)


@inlined
def last_common(first: Bitset, second: Bitset) -> int:
    """The largest member of both; -1 if there is none."""
    for i in range(len(first) - 1, -1, -1):
        if first[i] & second[i]:
            return 64 * i + highest_bit(first[i] & second[i])
    return -1


@inlined
def first_member(bits: Bitset) -> int:
    """The least; -1 if there is none."""
    for i in range(len(bits)):
        if bits[i]:
            return 64 * i + lowest_bit(bits[i])
    return -1


@inlined
def count(bits: Bitset) -> int:
    return count_common(bits, bits)


@inlined
def assign_common(target: Bitset, first: Bitset, second: Bitset) -> None:
    """target = first & second"""
    target[0] = first[0] & second[0]
    if len(target) > 1:
        target[1] = first[1] & second[1]
        for i in range(2, len(target)):
            target[i] = first[i] & second[i]


@inlined
def assign_difference(target: Bitset, first: Bitset, second: Bitset) -> None:
    """target = first - second"""
    target[0] = first[0] & ~second[0]
    if len(target) > 1:
        target[1] = first[1] & ~second[1]
        for i in range(2, len(target)):
            target[i] = first[i] & ~second[i]


@inlined
def assign(target: Bitset, source: Bitset) -> None:
    assign_common(target, source, source)


@inlined
def assign_union(target: Bitset, first: Bitset, second: Bitset) -> None:
    """target = first | second"""
    target[0] = first[0] | second[0]
    if len(target) > 1:
        target[1] = first[1] | second[1]
        for i in range(2, len(target)):
            target[i] = first[i] | second[i]


@inlined
def clear(bits: Bitset) -> None:
    for i in range(len(bits)):
        bits[i] = 0


@inlined
def is_empty(bits: Bitset) -> bool:
    merged = bits[0]
    for i in range(1, len(bits)):
        merged |= bits[i]
    return merged == 0


@inlined
def is_subset(bits: Bitset, of: Bitset) -> bool:
    outside = bits[0] & ~of[0]
    for i in range(1, len(bits)):
        outside |= bits[i] & ~of[i]
    return outside == 0


@inlined
def _lowest_bits(size: int) -> Any:
    return ~np.uint64(0) if size >= 64 else (ONE << np.uint64(max(0, size))) - ONE


@inlined
def fill(bits: Bitset, size: int) -> None:
    """bits = {0, ..., size - 1}"""
    for i in range(len(bits)):
        bits[i] = _lowest_bits(size - 64 * i)


@inlined
def complement(bits: Bitset, size: int) -> None:
    """bits = {0, ..., size - 1} - bits"""
    for i in range(len(bits)):
        bits[i] = ~bits[i] & _lowest_bits(size - 64 * i)
