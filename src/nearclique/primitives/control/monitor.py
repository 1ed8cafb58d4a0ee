"""What a running solver shares with the thread that watches it."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import atomic_reader
from nearclique.compiler.structs import Ids, Struct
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


_stop_flag = atomic_reader(Monitor, "stop")  # the optimiser would lift a plain read out of a loop


@inlined
def stopped(monitor: Monitor) -> bool:
    if DEBUG:  # a clock that ticks alike on every machine, by which a test can stop a search
        monitor.polls_left -= 1
        if monitor.polls_left == 0:
            monitor.stop = True
    return _stop_flag(monitor) != 0
