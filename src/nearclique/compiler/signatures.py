"""numba's types for a function, read from its annotations."""

from collections import abc
from typing import Any, get_args, get_origin, get_type_hints

from numba import types

from nearclique.compiler.structs import numba_type


def signature_of(it: Any) -> Any:
    """Of a function, or of a hint such as `Callable[[Node], int]`."""
    if get_origin(it) is abc.Callable:
        arguments, returned = get_args(it)
    else:
        hints = get_type_hints(it, include_extras=True)
        returned, arguments = hints.pop("return"), hints.values()
    return _type_of(returned)(*map(_type_of, arguments))


def _type_of(hint: Any) -> Any:
    if get_origin(hint) is abc.Callable:
        return types.FunctionType(signature_of(hint))
    return numba_type(type(None) if hint is None else hint)
