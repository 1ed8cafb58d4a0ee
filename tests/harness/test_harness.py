"""Making one run under limits."""

import os
import signal
import subprocess
import time

import networkx as nx
import numpy as np
import psutil
import pytest
from made_up import key_of
from stopping import LIMIT, time_out_when

from nearclique.graphs.convert import to_graph
from nearclique.harness.execution import limited
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.execution.limited import call_limited
from nearclique.harness.records.record import Limits
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome
from nearclique.problems.status import Status
from nearclique.solvers.naming.registry import find_solver

GB = 10**9


def ignore_signals_and_sleep():
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    time.sleep(LIMIT)


def fill_memory():
    hoard = np.ones(GB, np.uint8)
    time.sleep(LIMIT)
    return hoard


@pytest.mark.parametrize(
    ("function", "seconds", "failure", "log"),
    [
        (lambda: 1 / 0, LIMIT, "error", "ZeroDivisionError"),
        (lambda: os.kill(os.getpid(), signal.SIGSEGV), LIMIT, "error", "SIGSEGV"),
        (lambda: bytearray(1 << 60), LIMIT, "memout", ""),
        (fill_memory, LIMIT, "memout", ""),
        (ignore_signals_and_sleep, 0.1, "timeout", ""),
    ],
)
def test_a_run_that_misbehaves_gets_the_right_status(function, seconds, failure, log):
    ending = call_limited(function, Limits(seconds, psutil.Process().memory_info().rss + GB // 2))
    assert (ending.failure, ending.value) == (failure, None)
    assert log in ending.log


@pytest.mark.parametrize("own_session", [False, True])
@pytest.mark.parametrize("ending", [lambda: 1, ignore_signals_and_sleep])
def test_no_process_outlives_its_run(tmp_path, own_session, ending, monkeypatch):
    def leave_an_orphan():
        command = ["sh", "-c", "sleep 600 & echo $! > pid"]
        subprocess.run(command, cwd=tmp_path, start_new_session=own_session)
        (tmp_path / "ready").touch()
        ending()

    monkeypatch.setattr(limited, "clock", lambda: 2 * LIMIT * (tmp_path / "ready").exists())
    call_limited(leave_an_orphan, Limits(LIMIT, 8 * GB))
    pid = int((tmp_path / "pid").read_text())
    for _ in range(30_000):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.01)
    pytest.fail("the run's child is still there")


def test_a_run_that_times_out_keeps_its_best_set_bound_and_nodes(monkeypatch):
    time_out_when(monkeypatch, lambda monitor: monitor.nodes and monitor.best_size >= 12)
    graph = to_graph(nx.gnp_random_graph(300, 0.7, seed=1))
    made = attempt(find_solver("DnBk"), graph, key_of(k=10), Limits(LIMIT, 8 * GB))
    answer = made.outcome.answer
    assert made.status == "timeout"
    assert 12 <= answer.size == len(answer.vertices) < answer.upper_bound
    assert made.outcome.nodes > 0 and made.usage.cpu_seconds > 0 and made.usage.peak_memory > 0


def test_a_solver_that_returns_a_bad_set_is_wrong(monkeypatch):
    lie = Outcome(Status.OPTIMAL, LargestSet(4, [1, 2, 3, 4], 4), 0, 0.1)
    monkeypatch.setattr("nearclique.solvers.running.finding.find_largest_set", lambda *_: lie)
    square = to_graph([(1, 2), (2, 3), (3, 4), (4, 1)])
    made = attempt(find_solver("DnBk"), square, key_of(), Limits(LIMIT, 8 * GB))
    assert made.status == "wrong" and "miss 2 edges" in made.note
