"""Calls by address. numba itself would give every caller a copy, and optimise each copy again."""

from collections.abc import Callable
from typing import Any

from numba import extending, types
from numba.core import cgutils
from numba.core.typing import templates

from nearclique.compiler.lowering.struct_types import numba_signature
from nearclique.compiler.lowering.unfinished import UnfinishedLibrary
from nearclique.compiler.machine_code import Signature


def _call(context: Any, builder: Any, callee: Any, signature: Any, arguments: Any) -> Any:
    """By numba's own convention, so that an exception passes on to the caller."""
    status, value = context.call_conv.call_function(
        builder, callee, signature.return_type, signature.args, arguments
    )
    with cgutils.if_unlikely(builder, status.is_error):
        context.call_conv.return_status_propagate(builder, status)
    return value


def type_of_linked(kernel: Any) -> Any:
    signature = numba_signature(kernel.signature)

    @extending.lower_builtin(kernel.py_func, *signature.args)
    def _generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        if not isinstance(context.active_code_library, UnfinishedLibrary):
            kernel.load()  # the caller is an ordinary numba function, which is linked at once
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        callee = cgutils.get_or_insert_function(builder.module, kind, kernel.symbol)
        return _call(context, builder, callee, signature, arguments)

    traits = {"key": kernel.py_func, "cases": [signature]}
    return types.Function(type(kernel.symbol, (templates.ConcreteTemplate,), traits))


def caller_for(kinds: Signature) -> Callable[[int, Any], Any]:
    signature = numba_signature(kinds)

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        callee = builder.inttoptr(arguments[0], kind.as_pointer())
        return _call(context, builder, callee, signature, arguments[1:])

    def call(_: Any, address: Any, struct: Any) -> Any:
        return signature.return_type(types.int64, *signature.args), generate

    return extending.intrinsic(call)
