"""What a part keeps from node to node: arrays for the run, inherited numbers, and counters.

Each is declared at the top of the part's file, and read by calling it on the node. As with options,
the memory is found through the thread's arena, whose index has a key, a start and a length for each
declaration. The inherited numbers are the rows of `node.inherited`, which the search carries along.
"""

import inspect
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from nearclique.compiler.cache.keys import values_behind
from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.intrinsics import carray, pointer_to
from nearclique.compiler.structs import BitMatrix, Ids
from nearclique.primitives.storage.arena import Arena, new_rows

_ARRAY, _INHERITED, _COUNTER = "array", "inherited", "counter"


@dataclass(frozen=True)
class _Declared:
    kind: str
    name: str
    file: str = ""  # two files may use one name; but counters of one name are one column
    size: int = 1
    dtype: str = "int64"
    per_vertex: bool = False
    first: float = 0  # of an inherited number

    @property
    def key(self) -> int:
        return zlib.crc32(repr(self).encode())


def _declared(kind: str, name: str, **traits: Any) -> _Declared:
    if not (isinstance(name, str) and name.isidentifier()):
        raise ValueError(f'the first argument must be a plain name, such as "seen", not {name!r}')
    file = Path(inspect.stack(0)[2].filename).name  # of the caller's caller
    return _Declared(kind, name, "" if kind == _COUNTER else file, **traits)


def _marked(accessor: Any, declared: _Declared) -> Any:
    vars(accessor)["declares"] = declared
    return accessor


@inlined
def _entry(arena: Arena, key: int) -> tuple[int, int]:
    index = arena.state_index
    for i in range(0, len(index), 3):
        if index[i] == key:
            return index[i + 1], index[i + 2]
    raise ValueError("a part's state must be declared at the top of a file, under a global name")


def run_array(
    name: str, size: int = 1, dtype: Any = np.int64, per_vertex: bool = False
) -> Callable[[Any], Any]:
    """Declare `SEEN = run_array("seen", 64)` at the top of a part's file. In the part, `SEEN(node)`
    is an array of that size, which starts as zeros and lasts for the run. Each thread has its own.
    With `per_vertex` it has `size` places for each vertex of the graph."""
    if not isinstance(size, int | np.integer) or size < 1:
        raise ValueError(f"the size of {name} must be a whole number, 1 or more, not {size!r}")
    if np.dtype(dtype).kind not in "biuf":
        raise ValueError(f"{name} can hold numbers or truth values, not {dtype!r}")
    traits = {"size": int(size), "dtype": np.dtype(dtype).name, "per_vertex": bool(per_vertex)}
    declared = _declared(_ARRAY, name, **traits)
    key, kind = declared.key, np.dtype(dtype).type

    @inlined_view
    def array(holder: Any) -> Any:
        start, length = _entry(holder.arena, key)
        return carray(pointer_to(holder.arena.state, start), length, kind)

    return _marked(array, declared)


def inherited(name: str, first: float = 0) -> Callable[[Any], Any]:
    """Declare `COLOR = inherited("color", -1)` at the top of a part's file. In the part,
    `COLOR(node)[v]` is a number of the candidate v, of the type of `first`. It starts as `first` in
    each subproblem, and a child starts with the numbers that its parent has by then."""
    if not isinstance(first, int | float):
        raise ValueError(f"{name} must start as a number, not as {first!r}")
    kind = np.int64 if isinstance(first, int) else np.float64
    declared = _declared(_INHERITED, name, dtype=kind.__name__, first=first)
    key = declared.key

    @inlined_view
    def numbers(node: Any) -> Any:
        row = node.inherited[_entry(node.arena, key)[0]]
        return carray(pointer_to(row, 0), len(row), kind)

    return _marked(numbers, declared)


def counter(name: str) -> Callable[..., None]:
    """Declare `RESTS = counter("rests")` at the top of a part's file. In the part, `RESTS(node)`
    adds one to it, and `RESTS(node, 5)` five. Its total becomes a column of runs.csv."""
    declared = _declared(_COUNTER, name)
    key = declared.key

    @inlined
    def add(holder: Any, amount: int = 1) -> None:
        holder.arena.state[_entry(holder.arena, key)[0]] += np.uint64(np.int64(amount))

    return _marked(add, declared)


@cache
def _declarations_of(part: Any) -> list[_Declared]:
    found = (getattr(it, "declares", None) for it in values_behind(part))
    return [it for it in found if isinstance(it, _Declared)]


def counter_names(part: Any) -> list[str]:
    return [it.name for it in _declarations_of(part) if it.kind == _COUNTER]


def has_state(part: Any) -> bool:
    return any(it.kind != _COUNTER for it in _declarations_of(part))


@cache
def differs_by_thread(part: Any) -> bool:
    """Whether two threads could decide differently at one node: by an array, or by chance."""
    has_array = any(it.kind == _ARRAY for it in _declarations_of(part))
    names = (getattr(it, "__name__", "") for it in values_behind(part))
    owners = (getattr(it, "__self__", None) for it in values_behind(part))
    by_chance = any("random" in str(it) for it in (*names, *(type(it).__module__ for it in owners)))
    return has_array or by_chance


class PartState:
    """One thread's memory for some parts."""

    def __init__(self, parts: Iterable[Any], vertex_count: int) -> None:
        index: list[int] = []
        firsts: list[Any] = []
        self.counter_places: dict[str, int] = {}
        words = 0
        for it in dict.fromkeys(it for part in parts for it in _declarations_of(part)):
            if it.kind == _INHERITED:
                index += it.key, len(firsts), 0
                firsts.append(np.array(it.first, it.dtype).view(np.uint64))
                continue
            if it.kind == _COUNTER:
                self.counter_places[it.name] = words
            length = it.size * (vertex_count if it.per_vertex else 1)
            index += it.key, words, length
            words += (length * np.dtype(it.dtype).itemsize + 7) // 8
        self.index, self.firsts = np.array(index, np.int64), np.array(firsts, np.uint64)
        self.words = np.zeros(words, np.uint64)

    def attach(self, arena: Arena) -> None:
        arena.state_index, arena.state, arena.first_inherited = self.index, self.words, self.firsts

    @property
    def counters(self) -> dict[str, int]:
        return {
            name: int(self.words.view(np.int64)[at]) for name, at in self.counter_places.items()
        }


@inlined_view
def first_inherited(size: int, holder: Arena, arena: Arena) -> BitMatrix:
    """The numbers of a subproblem's first node, in `arena`. The state is attached to `holder`."""
    numbers = new_rows(arena, len(holder.first_inherited), size)
    for row, first in enumerate(holder.first_inherited):
        numbers[row] = first
    return numbers


@inlined_view
def renumbered_inherited(numbers: BitMatrix, old_places: Ids, arena: Arena) -> BitMatrix:
    found = new_rows(arena, len(numbers), len(old_places))
    for row in range(len(numbers)):
        for v, old in enumerate(old_places):
            found[row, v] = numbers[row, old]
    return found
