"""From a kernel to machine code. This is the one package that imports numba."""

import pickle
from typing import Any

import numba
from numba import types
from numba.core.environment import Environment
from numba.core.registry import cpu_target
from numba.core.serialize import runtime_build_excinfo_struct as exception_with

from nearclique.compiler.lowering import atomics, bit_loops, instructions, lanes, linking, pointers
from nearclique.compiler.lowering.finishing import machine_code_of
from nearclique.compiler.lowering.struct_types import StructType
from nearclique.compiler.lowering.unfinished import unfinished

__all__ = ["StructType", "exception_with", "machine_code_of"]

_FILES = atomics, bit_loops, instructions, lanes, linking, pointers


def refresh() -> None:
    """Make numba take note of what has been defined."""
    cpu_target.typing_context.refresh()
    cpu_target.target_context.refresh()


def type_of_kernel(kernel: Any) -> Any:
    if not kernel.is_linked:
        kernel.dispatcher = unfinished(kernel.py_func, **kernel.options)  # its type won't keep it
        return types.Dispatcher(kernel.dispatcher)
    kind = linking.type_of_linked(kernel)
    refresh()
    return kind


def ordinary(kernel: Any) -> Any:
    """As numba itself would compile it, for any types, and anew in each process."""
    return numba.njit(error_model="numpy", **kernel.options | {"_nrt": True})(kernel.py_func)


def type_of_intrinsic(file: str, name: str, arguments: tuple[Any, ...]) -> Any:
    [module] = (it for it in _FILES if it.__name__.endswith(f".{file}"))
    definition = getattr(module, name)(*arguments) if arguments else getattr(module, name)
    refresh()
    return cpu_target.typing_context.resolve_value_type(definition)


def environment_of(pickled: bytes) -> Any:
    """Where compiled code looks for the Python objects that it uses."""
    environment = Environment({})
    environment.consts.extend(pickle.loads(pickled))
    return environment
