"""A struct as a type of numba's, whose fields a kernel can read and set."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, from_dtype, types
from numba.core import cgutils, imputils
from numba.core.typeconv import Conversion
from numba.core.typing import templates

from nearclique.compiler.machine_code import Signature
from nearclique.compiler.structs import ArrayKind, StructClass

_INT64 = ir.IntType(64)


_PLAIN = {int: types.int64, bool: types.boolean, None: types.none}


class StructType(types.Type):
    """A pointer to 64-bit slots: one for an int or a struct; for an array, its data and shape."""

    def __init__(self, cls: StructClass) -> None:
        self.cls = cls
        super().__init__(name=f"{cls.__module__}.{cls.__name__}")

    @property
    def key(self) -> Any:
        return self.cls  # a file that is loaded anew may have another class of this name

    def can_convert_to(self, _: Any, other: Any) -> Any:
        is_base = isinstance(other, StructType) and issubclass(self.cls, other.cls)
        return Conversion.safe if is_base else None


def numba_type(kind: Any) -> Any:
    if isinstance(kind, ArrayKind):
        return types.Array(from_dtype(np.dtype(kind.dtype)), kind.ndim, "C")
    if isinstance(kind, tuple):
        return types.Tuple([*map(numba_type, kind)])
    return StructType(kind) if isinstance(kind, StructClass) else _PLAIN[kind]


def numba_signature(signature: Signature) -> Any:
    return numba_type(signature.returned)(*map(numba_type, signature.arguments))


def _field(struct: StructType, name: str) -> tuple[int, Any]:
    slot, kind = struct.cls._fields[name]
    return slot, numba_type(kind)


extending.typeof_impl.register(StructClass)(lambda cls, _: types.TypeRef(StructType(cls)))
extending.register_model(StructType)(extending.models.OpaqueModel)
imputils.lower_cast(StructType, StructType)(lambda _c, _b, _from, _to, pointer: pointer)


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
        return _field(struct, name)[1] if name in struct.cls._fields else None


def slot_pointer(builder: Any, struct: Any, slot: int, of: Any = _INT64) -> Any:
    slots = builder.bitcast(struct, _INT64.as_pointer())
    return builder.bitcast(builder.gep(slots, [_INT64(slot)]), of.as_pointer())


@imputils.lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, struct_type: Any, struct: Any, name: str) -> Any:
    slot, kind = _field(struct_type, name)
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
    slot, kind = _field(signature.args[0], name)
    parts = [context.cast(builder, value, signature.args[1], kind)]
    if isinstance(kind, types.Array):
        array = context.make_array(kind)(context, builder, parts[0])
        parts = [array.data, *cgutils.unpack_tuple(builder, array.shape)]
    for i, part in enumerate(parts):
        builder.store(part, slot_pointer(builder, struct, slot + i, part.type))
