"""The compiler layer: its loops over bits, linking, and the debug mode."""

import numba
import pytest
from stopping import debug_only

from nearclique.primitives.storage.arena import GARBAGE, make_arena, new_offsets


@numba.njit
def _fresh_and_beyond(arena, index):
    return new_offsets(arena, 4)[index]


@debug_only
def test_the_debug_mode_fills_fresh_memory_with_garbage_and_checks_indices():
    assert _fresh_and_beyond(make_arena(), 3) == GARBAGE
    with pytest.raises(IndexError):
        _fresh_and_beyond(make_arena(), 4)
