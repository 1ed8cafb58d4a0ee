"""The loop over roots: handing out the numbers of a range, to one thread or to several.

    roots = falling_roots(vertex_count, arena, monitor)
    while next_root(roots):
        search(roots.current)

Each turn frees the memory of the one before, shows the progress, and sees to the time limit.
Threads each have such a loop on one queue. A thread that must do more under the queue's lock, as
Ladder's and dOmega's do, takes the lock itself and calls `take_root`.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import acquire, release
from nearclique.compiler.structs import Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new, new_offsets

NO_ROOT = -1


class RootQueue(Struct):
    """range(upcoming, end, step) is left, where the step is 1 or -1."""

    upcoming: int
    end: int
    step: int
    lock: Offsets  # the threads may also hold it around the monitor's counts
    monitor: Monitor


class RootLoop(Struct):
    queue: RootQueue
    current: int
    arena: Arena
    saved: int


def queue_of(roots: range, monitor: Monitor) -> RootQueue:
    lock = np.zeros(1, np.int64)
    return RootQueue(
        upcoming=roots.start, end=roots.stop, step=roots.step, lock=lock, monitor=monitor
    )


@inlined
def roots_left(queue: RootQueue) -> int:
    return max(0, (queue.end - queue.upcoming) * queue.step)


@inlined
def skip_root(queue: RootQueue) -> None:
    queue.upcoming += queue.step


@inlined
def take_root(queue: RootQueue) -> int:
    """NO_ROOT if none is left, or the search has been stopped."""
    queue.monitor.roots_left = roots_left(queue)
    if roots_left(queue) == 0 or stopped(queue.monitor):
        return NO_ROOT
    root = queue.upcoming
    skip_root(queue)
    return root


@inlined
def hand_out_again(queue: RootQueue, root: int) -> None:
    """This root, and all that came after it."""
    if (queue.upcoming - root) * queue.step > 0:
        queue.upcoming = root


@inlined
def loop_over(queue: RootQueue, arena: Arena) -> RootLoop:
    """Whatever the arena holds by now is kept for the whole loop."""
    roots = new(arena, RootLoop)
    roots.queue, roots.arena, roots.saved = queue, arena, checkpoint(arena)
    return roots


@linked
def _loop_alone(first: int, end: int, step: int, arena: Arena, monitor: Monitor) -> RootLoop:
    queue = new(arena, RootQueue)
    queue.upcoming, queue.end, queue.step = first, end, step
    queue.lock, queue.monitor = new_offsets(arena, 1), monitor
    queue.lock[0] = 0
    return loop_over(queue, arena)


@inlined
def rising_roots(count: int, arena: Arena, monitor: Monitor) -> RootLoop:
    return _loop_alone(0, count, 1, arena, monitor)


@inlined
def falling_roots(count: int, arena: Arena, monitor: Monitor) -> RootLoop:
    return _loop_alone(count - 1, -1, -1, arena, monitor)


@inlined
def next_root(roots: RootLoop) -> bool:
    free_since(roots.arena, roots.saved)
    acquire(roots.queue.lock)
    roots.current = take_root(roots.queue)
    release(roots.queue.lock)
    return roots.current != NO_ROOT
