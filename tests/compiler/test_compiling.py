"""Calling kernels from Python, and the debug mode."""

import traceback

import numba
import numpy as np
import pytest
from stopping import debug_only

from nearclique.compiler.decorators import kernel, linked, with_numpy
from nearclique.compiler.structs import BitMatrix, Ids
from nearclique.primitives.storage.arena import GARBAGE, Arena, make_arena, new_offsets


@kernel
def _fresh_and_beyond(arena: Arena, index: int) -> int:
    return new_offsets(arena, 4)[index]


@debug_only
def test_the_debug_mode_fills_fresh_memory_with_garbage_and_checks_indices():
    assert _fresh_and_beyond(make_arena(), 3) == GARBAGE
    with pytest.raises(IndexError):
        _fresh_and_beyond(make_arena(), 4)


@linked
def _triangular(n: int) -> int:
    return n + _triangular(n - 1) if n else 0


@kernel
def _many_kinds(matrix: BitMatrix, ids: Ids, a: int, b: bool, c: int, d: bool) -> tuple[int, int]:
    return np.int64(matrix[1, 2]) + ids[-1] + _triangular(a), c + 10 * b + 100 * d


def test_python_gives_a_kernel_its_arguments_and_gets_its_values():
    matrix, ids = np.arange(6, dtype=np.uint64).reshape(2, 3), np.array([7, 20], np.uint32)
    assert _many_kinds(matrix, ids, 4, False, -(2**40), True) == (35, 100 - 2**40)
    for wrong in ids.astype(np.int64), np.arange(4, dtype=np.uint32)[::2]:
        with pytest.raises(TypeError, match="contiguous array of uint32"):
            _many_kinds(matrix, wrong, 0, False, 0, False)


@with_numpy
def _loud(n: int) -> bool:
    print("got", n)
    if n < 0:
        raise ValueError("below zero:", n)
    return np.arange(n).sum() > 2


def test_a_kernel_can_print_make_arrays_and_raise_with_its_line(capsys):
    assert [_loud(2), _loud(3)] == [False, True]
    assert capsys.readouterr().out == "got 2\ngot 3\n"
    with pytest.raises(ValueError, match="'below zero:', -1") as raised:
        _loud(-1)
    assert "raise ValueError" in traceback.extract_tb(raised.tb)[-1].line


def test_an_ordinary_numba_function_can_call_a_linked_kernel():
    assert numba.njit(lambda n: _triangular(n))(5) == 15
