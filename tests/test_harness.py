import os
import signal
import subprocess
import time
from dataclasses import replace

import networkx as nx
import numpy as np
import psutil
import pytest

import nearclique.support.fingerprint as fingerprint
from nearclique import Result
from nearclique.graphs.convert import to_graph
from nearclique.harness.execution.agreement import cross_check, cross_check_counts
from nearclique.harness.execution.attempts import run_native
from nearclique.harness.execution.check import fault_of, fault_of_sample
from nearclique.harness.execution.limited import call_limited
from nearclique.harness.records import store
from nearclique.harness.records.record import Key, Limits, Record
from nearclique.solvers.registry import find_solver

GB = 10**9
LIMITS = Limits(10, 8 * GB)
KEY = Key("graph", "DnBk", "source", {"k": 1}, 0)
SQUARE = to_graph([(1, 2), (2, 3), (3, 4), (4, 1)])


def record(status, size=0, cpu="here", **fields):
    known = {"vertices": list(range(size)), "size": size or None, "seconds": 5.0, "nodes": 9}
    return Record(KEY, LIMITS, {"cpu": cpu}, status, **known | fields)


@pytest.mark.parametrize(
    ("labels", "size", "fault"),
    [
        ([1, 2, 3], 3, ""),
        ([], 0, ""),
        ([1, 2, 3, 4], 4, "miss 2 edges"),
        ([1, 2, 2], 3, "2 distinct"),
        ([1, 2], 3, "claims 3"),
        ([1, 2, 9], 3, "not in the graph"),
    ],
)
def test_the_check_names_what_is_wrong_with_a_set(labels, size, fault):
    found = fault_of(SQUARE, 1, labels, size)
    assert fault in found and bool(fault) == bool(found)


@pytest.mark.parametrize(
    ("runs", "published", "expected"),
    [
        ([("optimal", 5), ("optimal", 5), ("timeout", 4)], 5, ["optimal", "optimal", "timeout"]),
        ([("optimal", 4), ("timeout", 5)], None, ["wrong", "timeout"]),
        ([("optimal", 4)], 5, ["wrong"]),
        ([("optimal", 6)], 5, ["wrong"]),
        ([("none", 0), ("timeout", 2)], None, ["none", "timeout"]),
        ([("none", 0), ("timeout", 3)], None, ["wrong", "timeout"]),
        ([("none", 0)], 3, ["wrong"]),
        ([("optimal", 4), ("wrong", 9)], None, ["optimal", "wrong"]),
    ],
)
def test_a_finished_run_is_held_to_checked_sets_and_the_published_optimum(
    runs, published, expected
):
    checked = cross_check([record(*run) for run in runs], 1, published)
    assert [it.status for it in checked] == expected


@pytest.mark.parametrize(
    ("status", "limits", "expected"),
    [
        ("optimal", LIMITS, "optimal"),
        ("optimal", Limits(100, 80 * GB), "optimal"),
        ("optimal", Limits(6, 2 * GB), "optimal"),
        ("optimal", Limits(4, 8 * GB), "timeout"),
        ("optimal", Limits(10, GB // 2), "memout"),
        ("timeout", LIMITS, "timeout"),
        ("timeout", Limits(4, 80 * GB), "timeout"),
        ("timeout", Limits(11, 8 * GB), None),
        ("memout", Limits(100, 8 * GB), "memout"),
        ("memout", Limits(10, 9 * GB), None),
        ("wrong", Limits(1, GB), "wrong"),
        ("error", LIMITS, None),
    ],
)
def test_a_stored_run_is_judged_under_the_limits_in_force(tmp_path, status, limits, expected):
    store.save(tmp_path, record(status, 3, peak_memory=GB))
    found = store.find(tmp_path, KEY, limits, "here")
    assert (found and found.status) == expected
    if expected not in (None, status):
        assert (found.size, found.nodes) == (None, None)


@pytest.mark.parametrize(
    ("size", "published", "expected"),
    [(4, None, "wrong"), (5, None, "optimal"), (6, None, "wrong"), (6, 6, "optimal")],
)
def test_a_size_without_a_set_is_compared_too(size, published, expected):
    runs = [record("optimal", size, vertices=[], checked=False), record("optimal", 5)]
    unchecked, checked = cross_check(runs, 1, published)
    assert unchecked.status == expected
    assert checked.status == ("wrong" if published else "optimal")


def test_the_store_prefers_this_cpu_and_keeps_keys_apart(tmp_path):
    for cpu in "one", "two":
        store.save(tmp_path, record("optimal", 3, cpu))
    for cpu in "one", "two":
        assert store.find(tmp_path, KEY, LIMITS, cpu) == record("optimal", 3, cpu)
    assert store.find(tmp_path, KEY, LIMITS, "three") is not None
    for change in {"fingerprint": "new"}, {"parameters": {"k": 2}}, {"repeat": 1}, {"graph": "g"}:
        assert store.find(tmp_path, replace(KEY, **change), LIMITS, "one") is None


def test_a_damaged_record_is_reported_and_not_used(tmp_path, caplog):
    store.save(tmp_path, record("optimal", 3))
    [file] = tmp_path.rglob("*.json")
    file.write_text(file.read_text()[:-20])
    assert store.find(tmp_path, KEY, LIMITS, "here") is None
    assert "damaged" in caplog.text


def test_a_fingerprint_follows_imports_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "_PACKAGE", tmp_path)

    def after_writing(name, text):
        (tmp_path / name).write_text(text)
        fingerprint._read.cache_clear()
        return fingerprint.fingerprint(tmp_path / "solver.py")

    (tmp_path / "bound.py").write_text("import nearclique.kernel")
    (tmp_path / "kernel.py").write_text("f = 1")
    first = after_writing("solver.py", "from nearclique.bound import f")
    assert after_writing("other.py", "f = 2") == first
    assert after_writing("kernel.py", "f = 2") != first


def ignore_signals_and_sleep():
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    time.sleep(60)


def fill_memory():
    hoard = np.ones(GB, np.uint8)
    time.sleep(60)
    return hoard


@pytest.mark.parametrize(
    ("function", "seconds", "failure", "log"),
    [
        (lambda: 1 / 0, 30, "error", "ZeroDivisionError"),
        (lambda: os.kill(os.getpid(), signal.SIGSEGV), 30, "error", "SIGSEGV"),
        (lambda: bytearray(1 << 60), 30, "memout", ""),
        (fill_memory, 30, "memout", ""),
        (ignore_signals_and_sleep, 0.1, "timeout", ""),
    ],
)
def test_a_run_that_misbehaves_gets_the_right_status(function, seconds, failure, log):
    ending = call_limited(function, Limits(seconds, psutil.Process().memory_info().rss + GB // 2))
    assert (ending.failure, ending.value) == (failure, None)
    assert log in ending.log


@pytest.mark.parametrize("own_session", [False, True])
@pytest.mark.parametrize("ending", [lambda: 1, ignore_signals_and_sleep])
def test_no_process_outlives_its_run(tmp_path, own_session, ending):
    def leave_an_orphan():
        command = ["sh", "-c", "sleep 60 & echo $! > pid"]
        subprocess.run(command, cwd=tmp_path, start_new_session=own_session)
        ending()

    call_limited(leave_an_orphan, Limits(1, 8 * GB))
    pid = int((tmp_path / "pid").read_text())
    for _ in range(500):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.01)
    pytest.fail("the run's child is still there")


def test_a_run_that_times_out_keeps_its_best_set_bound_and_nodes():
    graph = to_graph(nx.gnp_random_graph(300, 0.7, seed=1))
    key = replace(KEY, parameters={"k": 10})
    made = run_native(find_solver("DnBk"), graph, key, Limits(1, 8 * GB))
    assert made.status == "timeout"
    assert 12 <= made.size == len(made.vertices) < made.upper_bound
    assert made.nodes > 0 and made.cpu_seconds > 0 and made.peak_memory > 0


@pytest.mark.parametrize(
    ("bound", "published", "status"), [(5, 5, "bound"), (4, None, "wrong"), (9, 10, "wrong")]
)
def test_an_upper_bound_is_wrong_only_below_a_known_set(bound, published, status):
    records = [record("bound", upper_bound=bound), record("timeout", 5)]
    assert cross_check(records, 0, published)[0].status == status


def test_a_solver_that_returns_a_bad_set_is_wrong(monkeypatch):
    lie = Result("optimal", 4, [1, 2, 3, 4], [], 4, 0, 0.1)
    monkeypatch.setattr(
        "nearclique.harness.execution.answers.run_solver", lambda *_, **__: (lie, {})
    )
    made = run_native(find_solver("DnBk"), SQUARE, KEY, LIMITS)
    assert made.status == "wrong"
    assert "miss 2 edges" in made.note


@pytest.mark.parametrize(
    ("k", "q", "sample", "count", "fault"),
    [
        (1, 3, [[1, 2, 3], [2, 3, 4]], 4, ""),
        (0, 3, [], 0, ""),
        (1, 3, [], 4, "its sample has 0"),
        (1, 3, [[1, 2]], 4, "fewer than q"),
        (1, 3, [[1, 2, 3, 4]], 4, "miss 2 edges"),
        (2, 3, [[1, 2, 3]], 4, "4 could join"),
    ],
)
def test_the_check_of_a_sample_covers_size_validity_and_maximality(k, q, sample, count, fault):
    found = fault_of_sample(SQUARE, k, q, sample, count)
    assert fault in found and bool(fault) == bool(found)


@pytest.mark.parametrize(
    ("runs", "wrong"),
    [
        ([("optimal", 5, "a"), ("optimal", 5, ""), ("timeout", 4, "b")], []),
        ([("optimal", 5, "a"), ("optimal", 5, "b")], [0, 1]),
        ([("optimal", 5, "a"), ("optimal", 5, "a"), ("optimal", 6, "")], [2]),
        ([("optimal", 5, "a"), ("timeout", 6, "b")], [0]),
    ],
)
def test_enumerations_are_held_to_each_others_count_and_hash(runs, wrong):
    checked = cross_check_counts([record(it[0], count=it[1], hash=it[2]) for it in runs])
    assert [i for i, it in enumerate(checked) if it.status == "wrong"] == wrong
