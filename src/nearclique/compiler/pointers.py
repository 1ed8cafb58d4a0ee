"""Raw memory as arrays and structs, which is what an arena hands out."""

from typing import Any

import numba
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
