"""What a kernel uses, read from its bytecode: that gives its key, and the kernels that it needs.

No source is parsed, and neither a comment nor a docstring counts. Of a linked callee only the types
count, so an edit to it compiles nothing else.
"""

import hashlib
import opcode
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from nearclique.compiler.structs import StructClass
from nearclique.support.fingerprint import WHOLE_FILE, fingerprint, place_of

_LOAD_GLOBAL = opcode.opmap["LOAD_GLOBAL"]


def _is_kernel(it: Any) -> bool:
    return "is_linked" in getattr(it, "__dict__", ()) and not isinstance(it, type)


def _is_ours(module: str | None) -> bool:
    return (module or "").startswith("nearclique.")


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for it in code.co_consts:
        if isinstance(it, CodeType):
            yield from _with_inner(it)


def _global_names(code: CodeType) -> Iterator[str]:
    """`dis` would take a tenth of a second for a solver."""
    operations, arguments = code.co_code[::2], code.co_code[1::2]
    at = -1
    while (at := operations.find(_LOAD_GLOBAL, at + 1)) >= 0:
        high = arguments[at - 1] if operations[at - 1] == opcode.EXTENDED_ARG else 0
        yield code.co_names[(high << 8 | arguments[at]) >> 1]


@cache
def _used_by(function: Any) -> list[Any]:
    """The values that it takes from outside itself."""
    values = [it.cell_contents for it in function.__closure__ or ()]
    values += function.__defaults__ or ()
    for code in _with_inner(function.__code__):
        for value in map(function.__globals__.get, dict.fromkeys(_global_names(code))):
            values.append(value)
            if isinstance(value, ModuleType) and _is_ours(value.__name__):
                values += map(vars(value).get, code.co_names)
    return values


def _digest(it: Any) -> str:
    return hashlib.sha256(repr(it).encode()).hexdigest()[:24]


@cache
def _layout(cls: Any) -> str:
    return _digest([cls.__name__, [(name, _spelt(it)) for name, it in cls._fields.items()]])


_bodies: dict[Any, str] = {}


def _body(function: Any) -> str:
    if function not in _bodies:
        _bodies[function] = function.__name__  # for one that calls itself
        own = []
        for code in _with_inner(function.__code__):
            constants = [it for it in code.co_consts if it is None or it is not function.__doc__]
            own.append([code.co_code, code.co_names, code.co_argcount, _spelt(tuple(constants))])
        _bodies[function] = _digest([own, [*map(_spelt, _used_by(function))]])
    return _bodies[function]


def _spelt(it: Any) -> Any:
    """The same in every process, as long as the code that is compiled from it is."""
    if isinstance(it, tuple):
        return [*map(_spelt, it)]
    if it is None or isinstance(it, int | float | str | bytes | np.generic):
        return it
    if isinstance(it, StructClass):
        return _layout(it)
    if isinstance(it, np.ndarray):
        return it.dtype.str, it.shape, _digest(it.tobytes())
    if _is_kernel(it):
        return (
            [it.symbol, _spelt(it.signature)] if it.is_linked else [it.options, _body(it.py_func)]
        )
    if hasattr(it, "py_func"):  # a user's helper under numba's own decorator
        return _body(it.py_func)
    if hasattr(it, "definition"):
        return _spelt(it.definition)
    return getattr(it, "__name__", type(it).__name__)


@cache
def _compiler() -> str:
    return fingerprint(place_of("nearclique.compiler.lowering"))


@cache
def key_of(kernel: Any) -> str:
    """A user's file also counts as a whole, since it can teach numba new functions."""
    file = Path(kernel.py_func.__code__.co_filename)
    whole = not kernel.is_ours and file.is_file() and fingerprint((file.resolve(), WHOLE_FILE))
    own = kernel.symbol, _spelt(kernel.signature), kernel.options, _body(kernel.py_func)
    return _digest([own, whole, _compiler()])


def _copied_into(kernel: Any) -> list[Any]:
    """Its function, and those of which it gets a copy."""
    functions = [kernel.py_func]
    for function in functions:
        for it in _used_by(function):
            is_copied = hasattr(it, "py_func") and not getattr(it, "is_linked", False)
            if is_copied and it.py_func not in functions:
                functions.append(it.py_func)
    return functions


def values_behind(kernel: Any) -> list[Any]:
    """Whatever a user's kernel takes from outside itself, also through the user's own helpers and
    through the attributes of a module."""
    values, functions = [], [kernel.py_func]
    for function in functions:
        names = {name for code in _with_inner(function.__code__) for name in code.co_names}
        used = list(_used_by(function))
        for module in [it for it in used if isinstance(it, ModuleType)]:
            used += (it for name, it in vars(module).items() if name in names)
            used += [np.random] if module is np and "random" in names else []  # it is loaded late
        values += used
        for it in used:
            if hasattr(it, "py_func") and not _is_ours(it.__module__):
                functions += {it.py_func} - {*functions}
    return values


def size_of(kernel: Any) -> int:
    """By which to guess how long it takes to compile."""
    return sum(len(it.__code__.co_code) for it in _copied_into(kernel))


def linked_callees(kernel: Any) -> list[Any]:
    used = (it for function in _copied_into(kernel) for it in _used_by(function))
    return [it for it in used if _is_kernel(it) and it.is_linked and it is not kernel]


def kernels_behind(functions: Iterable[Any]) -> list[Any]:
    """The kernels that need machine code of their own if Python calls these functions."""
    found, pending = {}, list(functions)
    while pending:
        it = pending.pop()
        if id(it) in found:
            continue
        found[id(it)] = it
        if _is_kernel(it):
            pending += linked_callees(it)
        elif isinstance(it, FunctionType) and _is_ours(it.__module__):
            pending += _used_by(it)
        elif isinstance(it, type) and _is_ours(it.__module__):
            pending += [*vars(it).values(), *it.__bases__]
    return [*filter(_is_kernel, found.values())]
