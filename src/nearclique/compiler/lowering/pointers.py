"""Raw addresses: as the arrays and structs that an arena hands out, and as a function to call."""

from typing import Any

import numba
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

carray = numba.carray  # an array over the memory at a pointer


@intrinsic
def pointer_to(_: Any, words: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(words)(context, builder, arguments[0]).data
        return builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)

    return types.voidptr(words, types.int64), generate


@intrinsic
def slot_count(_: Any, cls: Any) -> Any:
    count = cls.instance_type.cls._slot_count
    return types.int64(cls), lambda context, *_: context.get_constant(types.int64, count)


@intrinsic
def as_struct(_: Any, pointer: Any, cls: Any) -> Any:
    return cls.instance_type(pointer, cls), lambda _c, _b, _s, arguments: arguments[0]


@intrinsic
def call_back(_: Any, address: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        kind = ir.FunctionType(ir.VoidType(), []).as_pointer()
        builder.call(builder.inttoptr(arguments[0], kind), [])

    return types.none(types.int64), generate
