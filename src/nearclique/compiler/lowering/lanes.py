"""Lanes as a type of numba's, with its operators. intrinsics.py says how they are used."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

_WORD, _LANE = ir.IntType(64), ir.IntType(32)
_VECTOR, _FLAGS = ir.VectorType(_LANE, 64), ir.VectorType(ir.IntType(1), 64)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("nearclique.Lanes")


_LANES = _LanesType()


@extending.register_model(_LanesType)
class _LanesModel(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _spread(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    """Lanes as they are, and a number in every lane."""
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.int32)
    first = builder.insert_element(_VECTOR(ir.Undefined), number, _LANE(0))
    return builder.shuffle_vector(first, first, _VECTOR(None))


def _pointer(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [arguments[1]])


@extending.intrinsic
def lanes(_: Any, array: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_pointer(context, builder, signature, arguments), align=4)

    return _LANES(types.int32[::1], types.int64), generate


@extending.intrinsic
def set_lanes(_: Any, array: Any, word: Any, values: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        spread = _spread(context, builder, arguments[2], values)
        builder.store(spread, _pointer(context, builder, signature, arguments), align=4)

    return types.none(types.int32[::1], types.int64, values), generate


@extending.intrinsic
def where(_: Any, bits: Any, inside: Any, outside: Any) -> Any:
    """`inside` in the lanes whose bits are set, and `outside` in the others."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first, second = (_spread(context, builder, arguments[i], signature.args[i]) for i in (1, 2))
        return builder.select(builder.bitcast(arguments[0], _FLAGS), first, second)

    return _LANES(types.uint64, inside, outside), generate


def _reduction(name: str) -> Callable[[Any], int]:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        kind, symbol = ir.FunctionType(_LANE, [_VECTOR]), f"llvm.vector.reduce.{name}.v64i32"
        reduce = cgutils.get_or_insert_function(builder.module, kind, symbol)
        return builder.sext(builder.call(reduce, arguments), _WORD)

    return extending.intrinsic(lambda _, values: (types.int64(_LANES), generate))


least_lane, largest_lane, sum_of_lanes = map(_reduction, ["smin", "smax", "add"])


def _define(operation: Any, returned: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    def typer(left: Any, right: Any) -> Any:
        fits = left == _LANES and (right == _LANES or isinstance(right, types.Integer))
        return returned if fits else None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        right = _spread(context, builder, arguments[1], signature.args[1])
        return emit(builder, arguments[0], right)

    extending.type_callable(operation)(lambda _: typer)
    extending.lower_builtin(operation, _LanesType, types.Any)(generate)


def _comparison(sign: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, *sides: builder.bitcast(builder.icmp_signed(sign, *sides), _WORD)


_define(operator.add, _LANES, ir.IRBuilder.add)
_define(operator.sub, _LANES, ir.IRBuilder.sub)
_define(operator.mul, _LANES, ir.IRBuilder.mul)
_define(operator.lt, types.uint64, _comparison("<"))
_define(operator.le, types.uint64, _comparison("<="))
_define(operator.gt, types.uint64, _comparison(">"))
_define(operator.eq, types.uint64, _comparison("=="))
