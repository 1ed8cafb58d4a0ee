"""The decorators that compile a function with numba and cache the result."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import typeinfer
from numba.core.errors import NumbaError

from nearclique.compiler.cache.store import KernelCache
from nearclique.compiler.signatures import signature_of
from nearclique.compiler.unfinished import Helper, KernelCompiler
from nearclique.support.debugging import DEBUG

F = TypeVar("F", bound=Callable[..., Any])


def _compile(function: F, signature: Any = None, **options: Any) -> F:
    options = {"no_cfunc_wrapper": signature is None, "boundscheck": DEBUG or None} | options
    options |= {"nogil": True, "error_model": "numpy"}
    # A helper is cached only within its callers: some are compiled for types from other files,
    # whose changes its own folder's name does not follow.
    if options.get("forceinline"):
        return cast(F, Helper(function, **options))
    dispatcher = numba.njit(pipeline_class=KernelCompiler, **options)(function)
    if Path(function.__code__.co_filename).is_file():
        dispatcher._cache = KernelCache(function, "bare" * ("no_cpython_wrapper" in options))
    if signature is not None:
        with typeinfer.register_dispatcher(dispatcher):  # so that it can call itself
            dispatcher.compile(signature)
            dispatcher.disable_compile()
    return dispatcher


def compiled(function: F, signature: Any = None) -> F:
    """An ordinary numba function: it may create and return numpy arrays."""
    return _compile(function, signature, _nrt=True)


def kernel(function: F) -> F:
    """A function that counts no references, and so takes its memory from an arena."""
    return _compile(function, _nrt=False)


def inlined(function: F) -> F:
    """A kernel so small that it is always copied into its caller."""
    return _compile(function, _nrt=False, forceinline=True)


def merged(function: F) -> F:
    """A kernel with one caller, compiled as a part of it. Each kernel on the way down to a large
    one optimises its own copy of it, so this saves seconds of compiling."""
    return _compile(function, _nrt=False, inline="always")


def inlined_view(function: F) -> F:
    """As `inlined`, for a function that returns an array over memory that it does not own."""
    return _compile(function, _nrt=True, forceinline=True)


def typed_kernel(function: F) -> F:
    """A kernel that is compiled for the types of its annotations, when its file is imported.
    Without fixed types, one that recurs or takes a function cannot be cached."""
    return _compile(function, signature_of(function), _nrt=False)


def bare_kernel(function: F) -> F:
    """As `typed_kernel`, without the code by which Python could call it."""
    wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return _compile(function, signature_of(function), _nrt=False, forceinline=False, **wrappers)


def typed_as(signature: Any, function: F) -> F:
    """A user's function, as a kernel with these types. Counting references costs time, so it is
    done only if the function makes numpy arrays or lists."""
    try:
        return _compile(function, signature, _nrt=False)
    except NumbaError:
        return compiled(function, signature)


def with_index_checks(dispatcher: Any) -> Any:
    """A function with fixed types, compiled once more so that an index out of range raises."""
    options = dispatcher.targetoptions | {"boundscheck": True, "_nrt": True}
    return numba.jit(dispatcher.nopython_signatures[0], **options)(dispatcher.py_func)
