"""The atomic instructions."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import intrinsic

from nearclique.compiler.lowering.struct_types import slot_pointer
from nearclique.compiler.structs import Struct


@intrinsic
def exchange(_: Any, lock: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        cell = context.make_array(lock)(context, builder, arguments[0]).data
        return builder.atomic_rmw("xchg", cell, arguments[1], "acq_rel")

    return types.int64(lock, types.int64), generate


@intrinsic
def raise_to(_: Any, cell: Any, value: Any) -> Any:
    """Make cell[0] at least `value`, in one step. Returns what it was."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        data = context.make_array(cell)(context, builder, arguments[0]).data
        return builder.atomic_rmw("max", data, arguments[1], "monotonic")

    return types.int64(cell, types.int64), generate


def atomic_reader(cls: type[Struct], field: str) -> Callable[[Any], int]:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        slot = slot_pointer(builder, arguments[0], cls._fields[field][0])
        return builder.load_atomic(slot, "monotonic", 8)

    return intrinsic(lambda _, struct: (types.int64(struct), generate))
