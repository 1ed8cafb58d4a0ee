"""Memory for kernels: a stack on which allocating is one addition.

    saved = checkpoint(arena)
    degree = new_ints(arena, n)
    ...
    free_since(arena, saved)

The arena reserves addresses for all of the machine's memory, and pages become real when they are
first written. So no subproblem has a cap on its size, and a small one costs little.
"""

import contextlib
import mmap
import os
import sys
from typing import Any

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.intrinsics import as_struct, carray, pointer_to, slot_count
from nearclique.compiler.structs import BitMatrix, Bitset, Floats, Ids, Ints, Offsets, Struct
from nearclique.support.debugging import DEBUG

_NO_RESERVE = 0x4000 if sys.platform == "linux" else 0  # mmap.MAP_NORESERVE, from Python 3.13
_HUGE_PAGE = 2 << 20
GARBAGE = np.uint64(0x5AC3_96E1_6B2D_7F49)


class Arena(Struct):
    words: Bitset
    used: int
    options: Floats  # those that the run sets; see control/part_options.py
    # What the parts keep; see control/part_state.py.
    state_index: Offsets
    state: Bitset
    first_inherited: Bitset


def _room() -> int:
    """In bytes."""
    if not hasattr(os, "sysconf"):
        import psutil

        return psutil.virtual_memory().available // 8  # Windows backs every address at once
    size = os.sysconf("SC_PHYS_PAGES") * mmap.PAGESIZE
    try:
        import resource  # only POSIX has it
    except ImportError:
        return size
    for limit in resource.RLIMIT_AS, resource.RLIMIT_DATA:
        if (allowed := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
            import psutil  # seldom needed

            left = allowed - psutil.Process().memory_info().vms  # other threads want some too
            size = min(size, max(2 * _HUGE_PAGE, left // 4))
    return size


def make_arena() -> Arena:
    size = _room()
    if hasattr(mmap, "MAP_PRIVATE"):
        memory = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | _NO_RESERVE)
    else:
        memory = mmap.mmap(-1, size)
    with contextlib.suppress(AttributeError, OSError):  # huge pages are optional
        memory.madvise(mmap.MADV_HUGEPAGE, _HUGE_PAGE)
    return Arena(words=np.frombuffer(memory, np.uint64, size // 8), used=0)


def free_all(arena: Arena) -> None:
    """For Python, between two kernels."""
    arena.used = 0


@inlined
def checkpoint(arena: Arena) -> int:
    return arena.used


@inlined
def free_since(arena: Arena, saved: int) -> None:
    """Give back all that was taken after this checkpoint."""
    arena.used = saved


@inlined
def words_left(arena: Arena) -> int:
    return len(arena.words) - arena.used


@inlined
def _take(arena: Arena, words: int) -> Any:
    start = arena.used
    if start + words > len(arena.words):
        raise MemoryError("the search needs more memory than the machine has")
    arena.used = start + words
    if DEBUG:  # so that a read before the first write gives a wrong answer, or a wild index
        arena.words[start : start + words] = GARBAGE
    return pointer_to(arena.words, start)


@inlined
def new(arena: Arena, cls: Any) -> Any:
    """A struct whose fields the caller must set."""
    return as_struct(_take(arena, slot_count(cls)), cls)


@inlined_view
def new_ids(arena: Arena, size: int) -> Ids:
    """Not initialised."""
    return carray(_take(arena, (size + 1) >> 1), np.int64(size), np.uint32)


@inlined_view
def new_ints(arena: Arena, size: int) -> Ints:
    """All zero."""
    array = carray(_take(arena, (size + 1) >> 1), np.int64(size), np.int32)
    for i in range(size):
        array[i] = 0
    return array


@inlined_view
def new_raw_ints(arena: Arena, size: int) -> Ints:
    """Not initialised."""
    return carray(_take(arena, (size + 1) >> 1), np.int64(size), np.int32)


@inlined_view
def new_offsets(arena: Arena, size: int) -> Offsets:
    """Not initialised."""
    return carray(_take(arena, size), np.int64(size), np.int64)


@inlined_view
def new_bitset(arena: Arena, words: int) -> Bitset:
    """Empty."""
    bits = carray(_take(arena, words), words, np.uint64)
    for i in range(words):
        bits[i] = 0
    return bits


@inlined_view
def new_raw_bitset(arena: Arena, words: int) -> Bitset:
    """Not initialised."""
    return carray(_take(arena, words), np.int64(words), np.uint64)


@inlined_view
def new_matrix(arena: Arena, rows: int, words: int) -> BitMatrix:
    """`rows` empty bitsets."""
    pointer = pointer_to(new_bitset(arena, rows * words), 0)
    return carray(pointer, (rows, words), np.uint64)


@inlined_view
def copy_of(arena: Arena, array: Any) -> Any:
    """A copy of an array of any of the types above."""
    pointer = _take(arena, (array.size * array.itemsize + 7) >> 3)
    copy = carray(pointer, array.shape, array.dtype)
    source, target = array.flat, copy.flat
    for i in range(array.size):
        target[i] = source[i]
    return copy


@inlined_view
def new_rows(arena: Arena, rows: int, words: int) -> BitMatrix:
    """Not initialised."""
    return carray(_take(arena, rows * words), (np.int64(rows), np.int64(words)), np.uint64)


@inlined_view
def as_matrix(flat: Bitset, rows: int, words: int) -> BitMatrix:
    return carray(pointer_to(flat, 0), (np.int64(rows), np.int64(words)), np.uint64)


@inlined_view
def with_width(matrix: BitMatrix, words: int) -> BitMatrix:
    """The same matrix. Where `words` is a constant, every loop over a row's words unrolls."""
    return carray(pointer_to(matrix, 0), (len(matrix), np.int64(words)), np.uint64)


@inlined_view
def picked(values: Any, places: Ids, arena: Arena) -> Any:
    """values[places], for Ids or Ints."""
    found = carray(_take(arena, (len(places) + 1) >> 1), np.int64(len(places)), values.dtype)
    for i, place in enumerate(places):
        found[i] = values[place]
    return found
