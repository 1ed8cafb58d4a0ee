"""Running a program so that the memory which it is charged with is its own.

A child starts with its parent's peak, and `exec` does not reset that. So a small shell starts the
program and then ends, and this process adopts it.
"""

import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from nearclique.support.processes import adopt_orphans, resident_bytes

# It prints the program's process id. The program starts when the shell's input is closed.
_LAUNCHER = 'exec 3<&0; (read _ <&3; exec "$@" 3<&- >&2) & echo $!'
_POLL_SECONDS = 0.05
_POLLS_A_CENSUS = 5  # finding a process's children reads the whole process table
_LAST_WORDS_SECONDS = 0.25  # between SIGTERM and SIGKILL


@dataclass(frozen=True)
class Ended:
    status: int | None  # None if it was stopped
    seconds: float
    memory: int | None  # the peak, with its children; None where that cannot be told


def _start(command: list[Any], folder: Path, output: IO[bytes], adopting: bool) -> int:
    """Returns the id of a child of this process."""
    streams: dict[str, Any] = {"stdin": subprocess.PIPE, "stderr": output}
    streams["stdout"] = subprocess.PIPE if adopting else output
    line = ["/bin/sh", "-c", _LAUNCHER, "sh", *command] if adopting else command
    started = subprocess.Popen(
        line, cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"}, **streams
    )
    pid = started.pid
    if started.stdout:
        pid = int(started.stdout.readline())
        started.wait()
        started.stdout.close()
    started.returncode = 0  # it is waited for by its id
    assert started.stdin
    started.stdin.close()
    return pid


def run_program(command: list[Any], folder: Path, output: IO[bytes], limit: float) -> Ended:
    """With one thread. It is stopped after `limit` seconds; the caller ends what it leaves."""
    import psutil  # slow to import

    with adopt_orphans() as adopting, ThreadPoolExecutor(1) as waiter:
        pid = _start(command, folder, output, adopting)
        started, family = time.perf_counter(), [psutil.Process(pid)]
        ending = waiter.submit(lambda: (*os.wait4(pid, 0), time.perf_counter()))
        together = polls = 0
        try:
            while time.perf_counter() - started < limit and not wait([ending], _POLL_SECONDS).done:
                polls += 1
                if polls % _POLLS_A_CENSUS == 1:
                    with suppress(psutil.Error):
                        family[1:] = family[0].children(recursive=True)
                together = max(together, sum(map(resident_bytes, family)))
        finally:
            was_stopped = not ending.done()
            for how in signal.SIGTERM, signal.SIGKILL:
                for process in [] if ending.done() else family:
                    with suppress(psutil.Error):
                        process.send_signal(how)
                wait([ending], _LAST_WORDS_SECONDS)
        _, status, usage, ended = ending.result()
    memory = max(together, usage.ru_maxrss * 1024) if adopting else None
    return Ended(
        None if was_stopped else os.waitstatus_to_exitcode(status), ended - started, memory
    )
