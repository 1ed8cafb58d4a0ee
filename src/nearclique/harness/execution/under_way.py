"""Which runs are under way: each leaves a small file beside the store while it lasts."""

import json
import os
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path

import psutil

from nearclique.support.files import write_text

_LATE_SECONDS = 300  # past its limit, a run on another host is taken to have been killed


@dataclass(frozen=True)
class Running:
    what: str
    host: str
    pid: int
    started: float
    limit: float

    @property
    def is_alive(self) -> bool:
        here = self.host == socket.gethostname()
        in_time = time.time() < self.started + self.limit + _LATE_SECONDS
        return in_time and (not here or _lives(self.pid))


def _lives(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


@contextmanager
def marked(store: Path, what: str, limit: float) -> Iterator[None]:
    run = Running(what, socket.gethostname(), os.getpid(), time.time(), limit)
    path = store.with_name(".running") / f"{run.host}-{run.pid}.json"
    write_text(path, json.dumps(asdict(run)))
    try:
        yield
    finally:
        path.unlink(missing_ok=True)


def under_way(store: Path) -> list[Running]:
    found = []
    for path in sorted(store.with_name(".running").glob("*.json")):
        with suppress(OSError, ValueError, TypeError):  # it may have just ended
            found.append(Running(**json.loads(path.read_text())))
    return [run for run in found if run.is_alive]
