"""Mutable records that kernels pass to each other as one pointer.

    class Stack(Struct):
        size: int
        items: Ints

A field is an int, one of the array types below, or another struct. A struct does not own its
arrays, so nothing is reference-counted: passing eight plain arrays costs 60 ns a call, and
numba's own structref 20 ns. Python makes one with `Stack(size=0, items=array)`, which keeps the
array alive; a kernel makes one with `arena.new`. A subclass adds fields after its base's, so it
can be passed wherever the base is expected.
"""

from typing import Annotated, Any, ClassVar, NamedTuple, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray


class ArrayKind(NamedTuple):
    dtype: str
    ndim: int = 1

    def check(self, array: Any, name: str) -> None:
        if array.dtype != self.dtype or array.ndim != self.ndim or not array.flags.c_contiguous:
            raise TypeError(f"{name} must be a contiguous array of {self.dtype}")


# Ids are unsigned because numba then indexes with them without testing for a negative value.
Ids = Annotated[NDArray[Any], ArrayKind("uint32")]
Ints = Annotated[NDArray[Any], ArrayKind("int32")]
IdMatrix = Annotated[NDArray[Any], ArrayKind("uint32", 2)]
Offsets = Annotated[NDArray[Any], ArrayKind("int64")]
Floats = Annotated[NDArray[Any], ArrayKind("float64")]
Bytes = Annotated[NDArray[Any], ArrayKind("uint8")]
Flags = Annotated[NDArray[Any], ArrayKind("bool")]
Bitset = Annotated[NDArray[Any], ArrayKind("uint64")]
BitMatrix = Annotated[NDArray[Any], ArrayKind("uint64", 2)]


def kind_of_hint(hint: Any) -> Any:
    """`int`, `bool`, None, an ArrayKind, a struct's class, or a tuple of these."""
    if get_origin(hint) is Annotated:
        return get_args(hint)[1]
    if get_origin(hint) is tuple:
        return tuple(map(kind_of_hint, get_args(hint)))
    if hint in (None, type(None)):
        return None
    if hint in (int, bool) or isinstance(hint, StructClass):
        return hint
    raise TypeError(f"{hint} is none of the types that a kernel can be given or return")


class StructClass(type):
    """Lets a kernel name a struct's class, as in `new(arena, Stack)`."""

    _fields: dict[str, tuple[int, Any]]


class Struct(metaclass=StructClass):
    _fields: ClassVar[dict[str, tuple[int, Any]]]  # by name: the first slot, and the kind
    _slot_count: ClassVar[int]

    def __init_subclass__(cls) -> None:
        cls._fields, cls._slot_count = {}, 0
        for name, hint in get_type_hints(cls, include_extras=True).items():
            if not name.startswith("_"):
                kind = kind_of_hint(hint)
                cls._fields[name] = cls._slot_count, kind
                cls._slot_count += 1 + getattr(kind, "ndim", 0)

    def __init__(self, **values: Any) -> None:
        # With a margin, so that two threads' structs never share a cache line.
        slots = np.zeros(self._slot_count + 16, np.int64)[8:]
        vars(self).update(_slots=slots, _address=slots.ctypes.data)
        for name, value in values.items():
            setattr(self, name, value)

    def __getattr__(self, name: str) -> Any:
        """Only ints come here: they are read from their slot, where a kernel may change them."""
        if name == "_numba_type_":  # for an ordinary numba function that Python gives it to
            from nearclique.compiler import lowering

            return lowering.StructType(type(self))
        if name not in self._fields:
            raise AttributeError(name)
        return int(self._slots[self._fields[name][0]])

    def __setattr__(self, name: str, value: Any) -> None:
        slot, kind = self._fields[name]
        if kind is int:
            self._slots[slot] = value
            return
        if isinstance(kind, ArrayKind):
            kind.check(value, name)
            self._slots[slot : slot + 1 + kind.ndim] = value.ctypes.data, *value.shape
        else:
            self._slots[slot] = value._address
        vars(self)[name] = value
