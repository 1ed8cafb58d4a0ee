"""The store of run records."""

import json
from dataclasses import replace

import pytest
from made_up import LIMITS, key_of, record_of

from nearclique.graphs.sources.library import Library
from nearclique.harness.jobs.fetching import GraphJob
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.records import store
from nearclique.harness.records.record import Limits, Usage
from nearclique.problems import maximum
from nearclique.problems.registry import _built_in
from nearclique.support.workspace import template

GB, KEY = 10**9, key_of()


def shelf(folder, key=KEY, limits=LIMITS, cpu="here"):
    return store.Shelf(folder, [key], limits, cpu)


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
    store.save(tmp_path, replace(record_of(status, 3), usage=Usage(peak_memory=GB)))
    found = shelf(tmp_path, limits=limits).current(KEY)
    assert (found and found.status) == expected
    if expected not in (None, status):
        assert (found.outcome.answer.size, found.outcome.nodes) == (None, None)


def test_the_store_prefers_this_cpu(tmp_path):
    for cpu in "one", "two":
        store.save(tmp_path, record_of("optimal", 3, cpu))
    for cpu in "one", "two":
        assert shelf(tmp_path, cpu=cpu).current(KEY) == record_of("optimal", 3, cpu)
    assert shelf(tmp_path, cpu="three").current(KEY) is not None


@pytest.mark.parametrize(
    ("change", "is_stale"),
    [
        ({"fingerprint": "new"}, True),
        ({"fingerprint": "new", "options": {"bound": "club"}}, False),
        ({"options": {"bound": "club"}}, False),
        ({"run": key_of(k=2).run}, False),
        ({"run": replace(KEY.run, threads=2)}, False),
        ({"repeat": 1}, False),
        ({"graph": "g"}, False),
    ],
)
def test_only_the_same_run_by_other_code_is_stale(tmp_path, change, is_stale):
    store.save(tmp_path, record_of("optimal", 3))
    key = replace(KEY, **change)
    assert shelf(tmp_path, key).current(key) is None
    expected = replace(record_of("optimal", 3), stale=True) if is_stale else None
    assert shelf(tmp_path, key).stale(key) == expected


@pytest.mark.parametrize(
    "damage", [lambda it: it[:-20], lambda it: json.dumps(json.loads(it) | {"size": "many"})]
)
def test_a_damaged_record_is_reported_and_not_used(tmp_path, caplog, damage):
    store.save(tmp_path, record_of("optimal", 3))
    [file] = tmp_path.rglob("*.json")
    file.write_text(damage(file.read_text()))
    assert shelf(tmp_path).current(KEY) is None
    assert "damaged" in caplog.text


def test_a_new_check_judges_the_stored_answers_again_and_reruns_nothing(tmp_path, monkeypatch):
    settings = {"graphs": "lesmis", "solvers": "DnBk", "k_values": 1, "time_limit": 600}
    plan = load_plan(
        template() / "config", settings | {"data_dir": tmp_path, "results_dir": tmp_path}
    )
    report = GraphJob(graph="lesmis", library=Library(tmp_path), failures=0, stamp="").run()

    def run(checker, check):
        monkeypatch.setitem(_built_in(), "maximum", replace(maximum.PROBLEM, check=check))
        for module in "jobs.solving", "jobs.schedule", "execution.judging":
            monkeypatch.setattr(f"nearclique.harness.{module}.checker_of", lambda _: checker)
        job = Schedule(plan).job_for("dimacs10-snap/lesmis", "all")
        [record] = job.run(report).records
        return job.stamp, record

    first_stamp, refused = run("faulty", lambda *_: "it is not liked")
    second_stamp, passed = run("mended", maximum.check)
    assert (refused.status, passed.status) == ("wrong", "optimal")
    assert refused.usage == passed.usage and first_stamp != second_stamp
