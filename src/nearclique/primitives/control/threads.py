"""Running work on other threads."""

import ctypes
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, as_completed
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, make_arena

T = TypeVar("T")


def in_background(work: Callable[[], T], daemon: bool = True) -> Future[T]:
    """As a daemon it does not keep Python from exiting: an enumeration may be waiting
    for a reader who has gone."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=daemon).start()
    return future


def on_threads(
    work: Callable[[int, Arena], T], threads: int, arena: Arena, monitor: Monitor
) -> list[T]:
    """`work` gets each thread's number, and its own arena. If one fails, the others are stopped."""
    if threads == 1:
        return [work(0, arena)]
    arenas = [arena, *(make_arena() for _ in range(threads - 1))]
    if "options" in vars(arena):
        for other in arenas:
            other.options = arena.options
    shares = [in_background(partial(work, *own)) for own in enumerate(arenas)]
    for share in as_completed(shares):
        if share.exception():
            monitor.stop = True
    return [share.result() for share in shares]


@contextmanager
def address_of(function: Callable[[], None], monitor: Monitor) -> Iterator[int]:
    """For `call_back`, within the block. If the function raises, the search is stopped, and the
    error is raised when the block ends."""
    errors: list[BaseException] = []

    def guarded() -> None:
        try:
            if not errors:
                function()
        except BaseException as error:
            errors.append(error)
            monitor.stop = True

    wrapped = ctypes.CFUNCTYPE(None)(guarded)
    yield ctypes.cast(wrapped, ctypes.c_void_p).value or 0
    if errors:
        raise errors[0]
