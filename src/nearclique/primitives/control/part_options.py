"""A part's numeric options. Their values travel with the run's arena, which every part can reach,
so changing one compiles nothing."""

import zlib
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from nearclique.compiler.decorators import inlined
from nearclique.primitives.storage.arena import Arena

N = TypeVar("N", int, float)


def _key(name: str) -> int:
    return zlib.crc32(name.encode())


def set_options(arena: Arena, values: dict[str, float]) -> None:
    pairs = [(_key(name), value) for name, value in values.items()]
    arena.options = np.array(pairs, np.float64).reshape(-1)


def option(name: str, default: N) -> Callable[[Any], N]:
    """Declare `SHARE = option("share", 0.5)` at the top of a part's file. In the part,
    `SHARE(node)` is its value in this run, of the default's type."""
    key, kind = _key(name), np.int64 if isinstance(default, int) else np.float64

    @inlined
    def value(holder: Any) -> Any:
        pairs = holder.arena.options
        for i in range(0, len(pairs), 2):
            if pairs[i] == key:
                return kind(pairs[i + 1])
        return kind(default)

    return value
