"""What a running solver shares with the thread that watches it."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from nearclique.compiler.structs import Ids, Struct, slot_pointer
from nearclique.support.debugging import DEBUG

NOT_COUNTED = -1  # as `nodes`


class Monitor(Struct):
    stop: int  # set by the watcher: return as soon as possible
    finished: int  # set by the solver: it ran to its end
    out_of_memory: int  # set by the solver: it would not have fitted, and gave up
    best: Ids  # the best set so far is best[:best_size]
    best_size: int
    upper_bound: int
    nodes: int
    count: int  # of the sets that an enumeration has found
    roots_left: int
    rung: int  # the size that Ladder is looking for
    polls_left: int  # in the debug mode, if above 0: `stop` is set at this call of `stopped`


def _count_poll(builder: Any, monitor: Any, stop: Any) -> None:
    """A clock that ticks the same on every machine, by which a test can stop a search anywhere."""
    slot = slot_pointer(builder, monitor, Monitor._fields["polls_left"][0])
    left = builder.load(slot)
    builder.store(builder.sub(left, left.type(1)), slot)
    with builder.if_then(builder.icmp_signed("==", left, left.type(1))):
        builder.store(left, stop)


@intrinsic
def stopped(_: Any, monitor: Any) -> Any:
    """Read the flag atomically: the optimiser would lift a plain read out of the loop."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        slot = slot_pointer(builder, arguments[0], Monitor._fields["stop"][0])
        if DEBUG:
            _count_poll(builder, arguments[0], slot)
        flag = builder.load_atomic(slot, "monotonic", 8)
        return builder.icmp_unsigned("!=", flag, flag.type(0))

    return types.boolean(monitor), generate
