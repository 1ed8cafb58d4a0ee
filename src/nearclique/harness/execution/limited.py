"""Calling a function in a forked process, under limits on time and memory.

A fork starts in milliseconds with the graph and the compiled kernels in place, and whatever the
function does, the process that called it goes on.

At the time limit the function is asked to stop. If it has not stopped 0.75 s later, it is killed,
with every process that it started. Its memory is sampled every 50 ms, and the peak is checked at
the end.
"""

import faulthandler
import itertools
import os
import pickle
import select
import signal
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import IO, Any, NoReturn

import psutil

from nearclique.harness.records.record import Limits
from nearclique.problems.status import Status
from nearclique.support.processes import adopt_orphans, resident_bytes

GRACE_SECONDS = 0.75  # for a run to stop by itself at its limit, before it is killed
_POLL_SECONDS = 0.05
_POLLS_A_CENSUS = 5  # finding the run's own children reads the whole process table
_OUT_OF_MEMORY = 3  # the child's exit status after a MemoryError
_MAXRSS_BYTES = 1 if sys.platform == "darwin" else 1024
clock = time.monotonic  # a test may put its own here


@dataclass(frozen=True)
class Ending:
    failure: Status | None  # None if the function returned
    value: Any
    wall_seconds: float
    cpu_seconds: float
    peak_memory: int
    log: str


def call_limited(function: Callable[[], Any], limits: Limits) -> Ending:
    with tempfile.TemporaryFile() as answer, tempfile.TemporaryFile() as output:
        alive, child_alive = os.pipe()  # each side sees the other end close when that one dies
        parent_alive, holding = os.pipe()
        sys.stdout.flush()
        sys.stderr.flush()
        started = clock()
        if (pid := _fork()) == 0:
            os.close(holding)
            _be_child(function, answer, output, parent_alive)
        os.close(child_alive)
        os.close(parent_alive)
        others_cpu = 0.0
        try:
            with suppress(OSError):  # the child does the same; whichever is first
                os.setpgid(pid, pid)
            failure = _watch(psutil.Process(pid), alive, started, limits)
        finally:
            with suppress(OSError):
                os.killpg(pid, signal.SIGSTOP)
                others_cpu = _cpu_of_descendants(pid)
                _kill_descendants(pid)
            with suppress(OSError):
                os.killpg(pid, signal.SIGKILL)
            _, status, usage = os.wait4(pid, 0)
            os.close(alive)
            os.close(holding)
        wall, peak = clock() - started, usage.ru_maxrss * _MAXRSS_BYTES
        code = os.waitstatus_to_exitcode(status)
        output.seek(max(0, output.seek(0, os.SEEK_END) - 4000))
        log = output.read().decode(errors="replace")
        if code == _OUT_OF_MEMORY or peak > limits.memory:
            failure = Status.MEMOUT
        elif code and not failure:
            failure = Status.ERROR
            log += f"ended by {signal.Signals(-code).name}" if code < 0 else ""
        answer.seek(0)
        value = None if failure else pickle.load(answer)
        cpu = usage.ru_utime + usage.ru_stime + others_cpu
        return Ending(failure, value, wall, cpu, peak, log)


def _fork() -> int:
    """Python discards a KeyboardInterrupt that falls in its hooks around a fork, so one is held
    back. The child ends by itself when the parent does."""
    if threading.current_thread() is not threading.main_thread():
        return os.fork()
    held, parent = [], os.getpid()
    usual = signal.signal(signal.SIGINT, lambda *_: held.append(True))
    try:
        pid = os.fork()
    finally:
        if os.getpid() == parent:
            signal.signal(signal.SIGINT, usual)
    if held and pid:
        signal.raise_signal(signal.SIGINT)
    return pid


def _watch(child: psutil.Process, alive: int, started: float, limits: Limits) -> Status | None:
    """Wait for the child to exit, or to pass a limit, which is then named."""
    family = [child]
    for poll in itertools.count(1):
        if child.status() == psutil.STATUS_ZOMBIE:
            break
        if clock() - started > limits.seconds + GRACE_SECONDS:
            return Status.TIMEOUT
        if poll % _POLLS_A_CENSUS == 0:
            family = [child, *child.children(recursive=True)]
        if sum(map(resident_bytes, family)) > limits.memory:
            return Status.MEMOUT
        if select.select([alive], [], [], _POLL_SECONDS)[0]:
            time.sleep(0.001)  # it is exiting
    return None


def _cpu_of_descendants(pid: int) -> float:
    """Of those that nobody has waited for, which the system therefore does not add up."""
    seconds = 0.0
    with suppress(psutil.Error):
        run = psutil.Process(pid)
        for process in run.children(True) if run.status() != psutil.STATUS_ZOMBIE else []:
            seconds += sum(process.cpu_times()[:4])
    return seconds


def _kill_descendants(pid: int) -> None:
    """Those that have left the process group too. They stay the run's children while it lives."""
    killed: set[psutil.Process] = set()
    with suppress(psutil.Error):
        run = psutil.Process(pid)
        while run.status() != psutil.STATUS_ZOMBIE and (left := {*run.children(True)} - killed):
            for process in left:
                with suppress(psutil.Error):
                    process.kill()
            killed |= left


def _be_child(
    function: Callable[[], Any], answer: IO[bytes], output: IO[bytes], parent_alive: int
) -> NoReturn:
    code, lasting = 1, ExitStack()
    try:
        os.setpgid(0, 0)
        lasting.enter_context(adopt_orphans())
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # or an interrupted run would be a time-out
        threading.Thread(target=_die_with_parent, args=(parent_alive,), daemon=True).start()
        for stream in 1, 2:
            os.dup2(output.fileno(), stream)
        faulthandler.enable(output)
        pickle.dump(function(), answer)
        answer.flush()
        code = 0
    except MemoryError:
        code = _OUT_OF_MEMORY
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        with suppress(OSError):
            os.waitpid(-1, os.WNOHANG)  # fails at once if it has no child
            _kill_descendants(os.getpid())
            while True:  # so that their CPU time counts as the run's
                os.wait()
        os._exit(code)


def _die_with_parent(parent_alive: int) -> None:
    os.read(parent_alive, 1)
    _kill_descendants(os.getpid())
    os.killpg(0, signal.SIGKILL)
