"""A choice between two numbers that the compiler does not turn into a jump."""

from typing import Any

from numba import types
from numba.extending import intrinsic


@intrinsic
def choose(_: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    """`chosen if condition else otherwise`, for a condition that the processor cannot predict."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        selected = builder.select(*arguments)
        selected.set_metadata("unpredictable", builder.module.add_metadata([]))
        return selected

    kind = types.unliteral(chosen)
    return kind(types.boolean, kind, kind), generate
