"""The decorators that compile a function with numba and cache the result."""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core.registry import cpu_target

from nearclique.support.files import user_cache
from nearclique.support.fingerprint import fingerprint

F = TypeVar("F", bound=Callable[..., Any])


@cache
def _target() -> str:
    """Nodes with different CPUs may share the cache. numba tells their code apart in one index,
    which two of them could rewrite at once; so each kind of CPU has its own folder."""
    cpu = cpu_target.target_context.codegen().magic_tuple()
    return f"{cpu[1]}-{zlib.crc32(repr((cpu, numba.__version__)).encode()):08x}"


def _folder(source: Path) -> Path:
    return user_cache() / "kernels" / _target() / fingerprint(source)


def _compile(function: F, signature: Any = None, **options: Any) -> F:
    options |= {"nogil": True, "no_cfunc_wrapper": signature is None}
    source = Path(function.__code__.co_filename)
    # A helper is cached only within its callers: some are compiled for types from other files,
    # whose changes its own fingerprint does not follow.
    cached = source.is_file() and "forceinline" not in options
    # numba does not notice an edit to a callee in another file, so the folder's name must.
    users_folder = numba.config.CACHE_DIR
    if cached:
        numba.config.CACHE_DIR = str(_folder(source))
    try:
        return numba.njit(signature, cache=cached, error_model="numpy", **options)(function)
    finally:
        numba.config.CACHE_DIR = users_folder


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


def typed_kernel(signature: Any) -> Callable[[F], F]:
    """A kernel with fixed types. Without them, one that recurs or takes a function cannot be
    cached."""
    return lambda function: _compile(function, signature, _nrt=False)
