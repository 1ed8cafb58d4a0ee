"""Running work on other threads."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, as_completed
from functools import partial
from typing import TypeVar

from nearclique.kernels.arena import Arena, make_arena
from nearclique.kernels.monitor import Monitor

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


def on_threads(work: Callable[[Arena], T], threads: int, arena: Arena, monitor: Monitor) -> list[T]:
    """Each thread has an arena of its own. If one fails, the others are stopped."""
    if threads == 1:
        return [work(arena)]
    arenas = [arena, *(make_arena() for _ in range(threads - 1))]
    shares = [in_background(partial(work, own)) for own in arenas]
    for share in as_completed(shares):
        if share.exception():
            monitor.stop = True
    return [share.result() for share in shares]
