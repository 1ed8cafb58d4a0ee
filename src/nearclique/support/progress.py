"""Progress lines for long work. They go to the `nearclique` logger, at level INFO."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

log = logging.getLogger("nearclique")


@contextmanager
def announced(line: str, after: float = 3.0) -> Iterator[None]:
    """Says what is going on, if the block takes long."""
    timer = threading.Timer(after, log.info, [line])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


@contextmanager
def recorded_warnings() -> Iterator[list[str]]:
    """Those that the block gives. They are also shown as usual."""
    said: list[str] = []

    def record(line: logging.LogRecord) -> bool:
        said.extend([line.getMessage()] * (line.levelno == logging.WARNING))
        return True

    log.addFilter(record)
    try:
        yield said
    finally:
        log.removeFilter(record)


class Ticker:
    """Passes on at most one line every few seconds, so that short work stays silent."""

    def __init__(self, every: float = 5.0) -> None:
        self._every = every
        self._last = time.monotonic()

    def tick(self, line: str) -> None:
        if time.monotonic() - self._last >= self._every:
            self._last = time.monotonic()
            log.info(line)
