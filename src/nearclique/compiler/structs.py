"""Mutable records that kernels pass to each other as one pointer.

    class Stack(Struct):
        size: int
        items: Ints

A field is an int, one of the array types below, or another struct. A struct does not own its
arrays, so nothing is reference-counted: passing eight plain arrays costs 60 ns a call, and
numba's own structref 20 ns. Python makes one with `Stack(size=0, items=array)`, which keeps the
array alive; a kernel makes one with `arena.new`. A subclass adds fields after its base's, so it
can be passed wherever the base is expected.

This file is compiler plumbing. No algorithm needs more of it than the lines above.
"""

from typing import Annotated, Any, ClassVar, get_args, get_type_hints

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils, imputils
from numba.core.typeconv import Conversion
from numba.core.typing import templates
from numpy.typing import NDArray

# Ids are unsigned because numba then indexes with them without testing for a negative value.
Ids = Annotated[NDArray[Any], types.uint32[::1]]
Ints = Annotated[NDArray[Any], types.int32[::1]]
IdMatrix = Annotated[NDArray[Any], types.uint32[:, ::1]]
Offsets = Annotated[NDArray[Any], types.int64[::1]]
Floats = Annotated[NDArray[Any], types.float64[::1]]
Bitset = Annotated[NDArray[Any], types.uint64[::1]]
BitMatrix = Annotated[NDArray[Any], types.uint64[:, ::1]]

_INT64 = ir.IntType(64)
_PLAIN = {int: types.int64, bool: types.boolean, type(None): types.none}


class StructType(types.Type):
    """A pointer to 64-bit slots: one for an int or a struct; for an array, its data and shape."""

    def __init__(self, cls: type) -> None:
        self.cls = cls
        super().__init__(name=f"{cls.__module__}.{cls.__name__}")

    def can_convert_to(self, _: Any, other: Any) -> Any:
        is_base = isinstance(other, StructType) and issubclass(self.cls, other.cls)
        return Conversion.safe if is_base else None


class StructClass(type):
    """Lets a kernel name a struct's class, as in `new(arena, Stack)`."""

    _numba_type_: StructType


class Struct(metaclass=StructClass):
    _numba_type_: ClassVar[StructType]
    _fields: ClassVar[dict[str, tuple[int, Any]]]  # name -> first slot, numba type
    _slot_count: ClassVar[int]

    def __init_subclass__(cls) -> None:
        cls._numba_type_ = StructType(cls)
        cls._fields, cls._slot_count = {}, 0
        for name, hint in get_type_hints(cls, include_extras=True).items():
            if not name.startswith("_"):
                kind = numba_type(hint)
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
        if name not in self._fields:
            raise AttributeError(name)
        return int(self._slots[self._fields[name][0]])

    def __setattr__(self, name: str, value: Any) -> None:
        slot, kind = self._fields[name]
        if kind == types.int64:
            self._slots[slot] = value
            return
        if isinstance(kind, StructType):
            self._slots[slot] = value._address
        elif value.dtype == kind.dtype.name and value.flags.c_contiguous:
            self._slots[slot : slot + 1 + kind.ndim] = value.ctypes.data, *value.shape
        else:
            raise TypeError(f"{name} must be a contiguous array of {kind.dtype}")
        vars(self)[name] = value


def numba_type(hint: Any) -> Any:
    """The numba type of `int`, `bool` or None, of one of the array types, or of a struct class."""
    if isinstance(hint, type) and hint in _PLAIN:
        return _PLAIN[hint]
    return hint._numba_type_ if isinstance(hint, StructClass) else get_args(hint)[1]


extending.register_model(StructType)(extending.models.OpaqueModel)
imputils.lower_cast(StructType, StructType)(lambda _c, _b, _from, _to, pointer: pointer)
extending.typeof_impl.register(StructClass)(lambda cls, _: types.TypeRef(cls._numba_type_))


@extending.unbox(StructType)
def _from_python(_: StructType, struct: Any, c: Any) -> Any:
    address = c.pyapi.object_getattr_string(struct, "_address")
    pointer = c.pyapi.long_as_voidptr(address)
    c.pyapi.decref(address)
    return extending.NativeValue(pointer)


@extending.box(StructType)
def _to_python(_: StructType, pointer: Any, c: Any) -> Any:
    """A struct made by a kernel stays among kernels: Python sees only its address."""
    return c.pyapi.long_from_longlong(c.builder.ptrtoint(pointer, _INT64))


@templates.infer_getattr
class _FieldTypes(templates.AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: Any, name: str) -> Any:
        return struct.cls._fields[name][1] if name in struct.cls._fields else None


def slot_pointer(builder: Any, struct: Any, slot: int, of: Any = _INT64) -> Any:
    slots = builder.bitcast(struct, _INT64.as_pointer())
    return builder.bitcast(builder.gep(slots, [_INT64(slot)]), of.as_pointer())


@imputils.lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, struct_type: Any, struct: Any, name: str) -> Any:
    slot, kind = struct_type.cls._fields[name]
    if not isinstance(kind, types.Array):
        return builder.load(slot_pointer(builder, struct, slot, context.get_value_type(kind)))
    array = context.make_array(kind)(context, builder)
    data = builder.load(slot_pointer(builder, struct, slot, array.data.type))
    shape = [builder.load(slot_pointer(builder, struct, slot + 1 + i)) for i in range(kind.ndim)]
    item = _INT64(kind.dtype.bitwidth // 8)
    strides = [item] if kind.ndim == 1 else [builder.mul(item, shape[1]), item]
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=item, meminfo=None
    )
    return array._getvalue()


@imputils.lower_setattr_generic(StructType)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    struct, value = arguments
    slot, kind = signature.args[0].cls._fields[name]
    parts = [context.cast(builder, value, signature.args[1], kind)]
    if isinstance(kind, types.Array):
        array = context.make_array(kind)(context, builder, parts[0])
        parts = [array.data, *cgutils.unpack_tuple(builder, array.shape)]
    for i, part in enumerate(parts):
        builder.store(part, slot_pointer(builder, struct, slot + i, part.type))
