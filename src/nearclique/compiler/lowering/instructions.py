"""The processor's own instructions: for bits, the cache, a choice without a jump, and its clock."""

from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

_WORD = ir.IntType(64)


@extending.intrinsic
def popcount(_: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda _c, builder, _s, words: builder.ctpop(words[0])


@extending.intrinsic
def lowest_bit(_: Any, word: Any) -> Any:
    """The position of the lowest set bit; 64 if there is none."""

    def generate(_context: Any, builder: Any, _signature: Any, words: Any) -> Any:
        return builder.cttz(words[0], cgutils.false_bit)

    return types.int64(types.uint64), generate


@extending.intrinsic
def highest_bit(_: Any, word: Any) -> Any:
    """The position of the highest set bit; -1 if there is none."""

    def generate(_context: Any, builder: Any, _signature: Any, words: Any) -> Any:
        return builder.sub(_WORD(63), builder.ctlz(words[0], cgutils.false_bit))

    return types.int64(types.uint64), generate


@extending.intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Start to bring array[index] into the cache. An index out of range does no harm."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(hint, [address, *map(cgutils.int32_t, (0, 3, 1))])  # read, keep, data

    return types.none(array, types.int64), generate


@extending.intrinsic
def choose(_: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    """`chosen if condition else otherwise`, for a condition that the processor cannot predict."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        selected = builder.select(*arguments)
        selected.set_metadata("unpredictable", builder.module.add_metadata([]))
        return selected

    kind = types.unliteral(chosen)
    return kind(types.boolean, kind, kind), generate


@extending.intrinsic
def ticks(_: Any) -> Any:
    """The processor's counter. Only the ratios of its differences have a meaning."""

    def generate(_context: Any, builder: Any, _signature: Any, _arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(64), [])
        counter = cgutils.get_or_insert_function(builder.module, kind, "llvm.readcyclecounter")
        return builder.call(counter, [])

    return types.int64(), generate
