"""The decorators that make a function a kernel, which numba compiles when it is first needed.

Python can call any of them. Its code is cached if it returns no array, and if its annotations are
`int`, `bool`, structs and the array types of structs.py. Otherwise each process compiles it anew.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from nearclique.compiler.function import Kernel
from nearclique.compiler.machine_code import Signature

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """It counts no references, so it cannot make a numpy array, and takes memory from an arena.
    Each kernel that calls it gets a copy of it."""
    return cast(F, Kernel(function, _nrt=False))


def inlined(function: F) -> F:
    """A kernel so small that its copy always takes the place of the call."""
    return cast(F, Kernel(function, _nrt=False, forceinline=True))


def inlined_view(function: F) -> F:
    """As `inlined`, for a function that returns an array over memory that it does not own."""
    return cast(F, Kernel(function, _nrt=True, forceinline=True))


def linked(function: F) -> F:
    """A kernel that is compiled once, for the types of its annotations. Its callers reach it by its
    address, in about 2 ns, so it costs them no compiling. It can call itself."""
    return cast(F, Kernel(function, is_linked=True, _nrt=False))


def with_numpy(function: F) -> F:
    """A kernel that may make numpy arrays and lists. One that does needs numba in order to run."""
    return cast(F, Kernel(function, _nrt=True))


def linked_with_numpy(function: F) -> F:
    return cast(F, Kernel(function, is_linked=True, _nrt=True))


def linked_as(kind: Any, function: F) -> F:
    """A linked kernel with the types of a Callable, which may be a user's. That is compiled at
    once, so that a fault shows when its file is loaded. It counts references only if it must."""
    made = Kernel(function, is_linked=True, signature=Signature.of(kind), _nrt=None)
    if not made.is_ours:
        made.load()
    return cast(F, made)


def with_index_checks(function: Any) -> Any:
    """The kernel once more, such that an index out of range in its own lines raises."""
    checked = Kernel(function.py_func, signature=function.signature, _nrt=True, boundscheck=True)
    checked.load()
    return checked


def address_of_kernel(function: Any) -> int:
    """For `intrinsics.caller_for`."""
    return function.load()
