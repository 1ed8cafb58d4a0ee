"""A `for` loop over the set bits of an array."""

from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils, imputils

_WORD = ir.IntType(64)


class _BitIterator(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("nearclique.BitIterator", types.int64)


@extending.register_model(_BitIterator)
class _BitIteratorModel(extending.models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        words, variable = types.CPointer(types.uint64), types.EphemeralPointer(types.int64)
        fields = [("first", words), ("second", words), ("length", types.int64)]
        super().__init__(manager, kind, [*fields, ("index", variable), ("rest", variable)])


def _start(context: Any, builder: Any, signature: Any, arrays: Any) -> Any:
    first, second = (
        context.make_array(signature.args[i])(context, builder, arrays[i]) for i in (0, -1)
    )
    state = context.make_helper(builder, signature.return_type)
    state.first, state.second, state.length = first.data, second.data, first.nitems
    state.index = cgutils.alloca_once_value(builder, _WORD(-1))
    state.rest = cgutils.alloca_once_value(builder, _WORD(0))
    return state._getvalue()


@extending.intrinsic
def members(_: Any, bits: Any) -> Any:
    return _BitIterator()(bits), _start


@extending.intrinsic
def members_of_both(_: Any, first: Any, second: Any) -> Any:
    return _BitIterator()(first, second), _start


@extending.lower_builtin("iternext", _BitIterator)
@imputils.iternext_impl(imputils.RefType.UNTRACKED)
def _next(context: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    state = context.make_helper(builder, signature.args[0], arguments[0])
    look, advance, load, found, end = (builder.append_basic_block() for _ in range(5))
    result.set_exhausted()
    builder.branch(look)
    with builder.goto_block(look):
        rest = builder.load(state.rest)
        builder.cbranch(builder.icmp_unsigned("!=", rest, _WORD(0)), found, advance)
    with builder.goto_block(advance):
        index = builder.add(builder.load(state.index), _WORD(1))
        builder.store(index, state.index)
        builder.cbranch(builder.icmp_signed("<", index, state.length), load, end)
    with builder.goto_block(load):
        words = [builder.load(builder.gep(data, [index])) for data in (state.first, state.second)]
        builder.store(builder.and_(*words), state.rest)
        builder.branch(look)
    with builder.goto_block(found):
        builder.store(builder.and_(rest, builder.sub(rest, _WORD(1))), state.rest)
        # The mask shows the optimiser that the member is not negative.
        base = builder.and_(builder.shl(builder.load(state.index), _WORD(6)), _WORD(0xFFFFFFFF))
        result.yield_(builder.or_(base, builder.cttz(rest, cgutils.true_bit)))
        result.set_valid()
        builder.branch(end)
    builder.position_at_end(end)
