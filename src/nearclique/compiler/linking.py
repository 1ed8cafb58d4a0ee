"""Kernels that are compiled once, and that their callers reach by address.

numba gives every caller its own copy of an ordinary kernel, and optimises each copy again. A
`@linked` kernel costs its callers no compiling, and a call to it takes about 2 ns. It is compiled
when its file is imported, for the types of its annotations, and it cannot return an array.

This file is compiler plumbing. No algorithm needs more of it than the lines above.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from llvmlite import binding
from numba import extending, types
from numba.core import cgutils
from numba.core.typing import templates

from nearclique.compiler.decorators import typed_kernel
from nearclique.compiler.signatures import signature_of

F = TypeVar("F", bound=Callable[..., Any])


def address_of_kernel(function: Any) -> int:
    """Where the code of a kernel with fixed types begins."""
    [result] = getattr(function, "dispatcher", function).overloads.values()
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


def _call(context: Any, builder: Any, callee: Any, signature: Any, arguments: Any) -> Any:
    """By numba's own convention, so that an exception passes on to the caller."""
    status, value = context.call_conv.call_function(
        builder, callee, signature.return_type, signature.args, arguments
    )
    with cgutils.if_unlikely(builder, status.is_error):
        context.call_conv.return_status_propagate(builder, status)
    return value


def as_linked(dispatcher: Any) -> Any:
    """For a function that has been compiled with fixed types."""
    function, [signature] = dispatcher.py_func, dispatcher.nopython_signatures
    symbol = f"{function.__module__}.{function.__qualname__}"
    binding.add_symbol(symbol, address_of_kernel(dispatcher))

    @wraps(function)
    def handle(*arguments: Any) -> Any:
        return dispatcher(*arguments)

    typing = type(symbol, (templates.ConcreteTemplate,), {"key": handle, "cases": [signature]})
    templates.infer_global(handle, types.Function(typing))

    @extending.lower_builtin(handle, *signature.args)
    def _generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        callee = cgutils.get_or_insert_function(builder.module, kind, symbol)
        return _call(context, builder, callee, signature, arguments)

    vars(handle)["dispatcher"] = dispatcher
    return handle


def linked(function: F) -> F:
    return as_linked(typed_kernel(function))


def caller_for(kind: Any) -> Callable[[int, Any], Any]:
    """`call(address, struct)`, by which a kernel calls any other that has this Callable's types."""
    signature = signature_of(kind)

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        callee = builder.inttoptr(arguments[0], kind.as_pointer())
        return _call(context, builder, callee, signature, arguments[1:])

    def call(_: Any, address: Any, struct: Any) -> Any:
        return signature.return_type(types.int64, *signature.args), generate

    return extending.intrinsic(call)
