"""Kernels that are compiled once, and that their callers reach by address.

numba gives every caller its own copy of an ordinary kernel, and optimises each copy again. A
`@linked` kernel costs its callers no compiling, and a call to it takes about 2 ns. It is compiled
or loaded when a caller first needs it, for the types of its annotations. It cannot return an array.

This file is compiler plumbing. No algorithm needs more of it than the lines above.
"""

from collections.abc import Callable
from functools import cache, partial, wraps
from importlib import import_module
from typing import Any, TypeVar

from llvmlite import binding
from numba import extending, types
from numba.core import cgutils
from numba.core.typing import templates

from nearclique.compiler.cache.store import LINKERS
from nearclique.compiler.decorators import bare_kernel, typed_kernel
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


def _link(function: Any, signature: Any, for_kernels: Callable[[], Any], for_python: Any) -> Any:
    """The last two give the function in compiled form, and are called when that is needed."""
    symbol = f"{function.__module__}.{function.__qualname__}"

    @cache
    def define_symbol() -> None:
        binding.add_symbol(symbol, address_of_kernel(for_kernels()))

    @wraps(function)
    def handle(*arguments: Any) -> Any:
        return for_python()(*arguments)

    typing = type(symbol, (templates.ConcreteTemplate,), {"key": handle, "cases": [signature]})
    templates.infer_global(handle, types.Function(typing))

    @extending.lower_builtin(handle, *signature.args)
    def _generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        define_symbol()
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        callee = cgutils.get_or_insert_function(builder.module, kind, symbol)
        return _call(context, builder, callee, signature, arguments)

    LINKERS[symbol] = define_symbol
    vars(handle)["for_python"] = for_python
    return handle


def as_linked(dispatcher: Any) -> Any:
    """For a function that has been compiled with fixed types."""
    [signature] = dispatcher.nopython_signatures
    handle = _link(dispatcher.py_func, signature, lambda: dispatcher, lambda: dispatcher)
    handle.dispatcher = dispatcher
    return handle


def linked(function: F) -> F:
    forms = (cache(partial(it, function)) for it in (bare_kernel, typed_kernel))
    return _link(function, signature_of(function), *forms)


def load_for_python(function: Any) -> None:
    """Compile or load a linked kernel now, and not at Python's first call of it."""
    function.for_python()


def link_all_in(module: str) -> None:
    """Import a module, and compile its linked kernels now."""
    import_module(module)
    for symbol in [it for it in LINKERS if it.rpartition(".")[0] == module]:
        LINKERS[symbol]()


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
