"""A spin lock, for threads that hold it briefly. It is the one element of an int64 array."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Offsets


@intrinsic
def _exchange(_: Any, lock: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        cell = context.make_array(lock)(context, builder, arguments[0]).data
        return builder.atomic_rmw("xchg", cell, arguments[1], "acq_rel")

    return types.int64(lock, types.int64), generate


@inlined
def acquire(lock: Offsets) -> None:
    while _exchange(lock, 1):
        pass


@inlined
def release(lock: Offsets) -> None:
    _exchange(lock, 0)


@intrinsic
def raise_to(_: Any, cell: Any, value: Any) -> Any:
    """Make cell[0] at least `value`, in one step. Returns what it was."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        data = context.make_array(cell)(context, builder, arguments[0]).data
        return builder.atomic_rmw("max", data, arguments[1], "monotonic")

    return types.int64(cell, types.int64), generate
