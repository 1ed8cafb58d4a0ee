"""The problem `profile`, and the table of best-known values that is drawn from it."""

import json
from dataclasses import replace

import pandas as pd
import pytest
from made_up import runs_of
from pipelines import in_process

import nearclique
from nearclique.analysis.tables.best_known import best_known, best_known_table
from nearclique.analysis.view import View
from nearclique.harness.planning.experiment import Artefact
from nearclique.problems import maximum, profile
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome
from nearclique.problems.profile import SetsByK, UpTo
from nearclique.solvers.contract import Context
from nearclique.solvers.file_solver import FileSolver
from nearclique.solvers.naming.registry import find_solver

KITE = nearclique.read_graph([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)])
RIGHT = SetsByK(4, [3, 4, 4], [3, 4, 4], [[1, 2, 3], [1, 2, 3, 4]])


@pytest.mark.parametrize("solver", ["Ladder", "WODC_S"])
def test_each_solver_answers_every_k(solver):
    outcome = find_solver(solver, "profile").solve(KITE, UpTo(6), Context())
    assert outcome.status == "optimal" and profile.check(KITE, UpTo(6), outcome.answer) == ""
    assert outcome.answer.sizes == outcome.answer.upper_bounds == [3, 4, 4, 4, 5, 5, 5]


def test_a_k_that_time_did_not_reach_has_no_bound_but_the_graph():
    outcome = find_solver("WODC_S", "profile").solve(KITE, UpTo(2), Context(time_limit=1e-12))
    assert (outcome.status, outcome.answer.upper_bounds) == ("timeout", [5, 5, 5])


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"sizes": [4, 4, 4], "upper_bounds": [4, 4, 4]}, "more than k = 0"),
        ({"witnesses": [[1, 2, 3]]}, "claims 4 vertices, but lists 0"),
        ({"upper_bounds": [3, 3, 4]}, "at k = 1, its set of 4 exceeds"),
        ({"sizes": [3, 4]}, "each k up to 2"),
    ],
)
def test_the_check_looks_at_every_k(change, fault):
    assert profile.check(KITE, UpTo(2), RIGHT) == ""
    assert fault in profile.check(KITE, UpTo(2), replace(RIGHT, **change))


def test_a_larger_set_at_a_lower_k_refutes_a_finished_run():
    low, right = Outcome("optimal", replace(RIGHT, sizes=[3, 3, 4])), Outcome("optimal", RIGHT)
    assert "3 at k = 1, but B found 4" in profile.contradiction(low, [("B", right)], None)
    assert profile.contradiction(right, [("A", low)], 4) == ""
    assert "the published one is 5" in profile.contradiction(right, [], 5)


def test_a_users_solver_cannot_name_this_problem(tmp_path):
    (tmp_path / "mine.py").write_text('PROBLEM = "profile"\ndef solve(graph, k): pass\n')
    with pytest.raises(nearclique.InputError, match="only built-in solvers"):
        FileSolver.of(tmp_path / "mine.py")


def climb(sizes, upper_bounds, **more):
    sets = [list(range(size)) for size in sorted(set(sizes))]
    lists = {"sizes": sizes, "upper_bounds": upper_bounds, "witnesses": sets}
    run = {"problem": "profile", "solver": "Ladder", "k": len(sizes) - 1, "status": "timeout"}
    return run | {name: json.dumps(it) for name, it in lists.items()} | more


def cells(runs):
    artefact = Artefact(name="values", kind="best_known", title="Values")
    view = View(runs[runs["problem"] == "profile"], artefact, ["Ladder"], all_runs=runs)
    return next(best_known_table(view)).rows[0][1:]


def test_it_says_who_proves_each_value_and_which_are_published():
    """DnBk's paper has 59 for tech-WHOIS at k = 1."""
    runs = runs_of(
        climb([58, 59, 59, 60, 60], [58, 59, 59, 62, 63]),
        climb([58, 58, 58, 58, 58], [58, 99, 99, 99, 99], solver="WODC_S"),
        {"solver": "Ladder/tabu", "k": 2, "size": 59},
        {"solver": "MDC", "k": 3, "size": 60},
        {"solver": "BBRes-cpp", "k": 4, "size": 59, "status": "wrong"},
    )
    proven = ["Ladder; WODC_S", "Ladder", "Ladder", "MDC", ""]
    assert best_known(runs)["proven_by"].tolist() == proven
    assert cells(runs) == ["58*", "59", "59*?", "60*?", "60-63*"]


@pytest.mark.parametrize(
    ("runs", "by"),
    [
        ([climb([58, 60], [58, 60])], "published"),
        ([climb([58, 58], [58, 58])], "published"),
        ([climb([58, 59], [58, 59]), {"solver": "MDC", "k": 1, "size": 58}], "MDC"),
        ([climb([58, 59], [58, 59]), {"solver": "MDC", "k": 1, "size": 60}], "MDC"),
    ],
)
def test_a_disagreement_is_never_shown_as_a_value(runs, by):
    assert best_known(runs_of(*runs))["disputed_by"].tolist() == ["", by]
    assert cells(runs_of(*runs))[1] == "DISPUTED"


def test_the_experiment_writes_a_witness_for_each_k_of_a_users_graph(workspace):
    (workspace / "kite.txt").write_text("a b\nb c\nc d\nd a\na c\nd e\n")
    settings = "experiments=best-known", "graphs=[kite.txt]", "solvers=[]", "k_values=[]"
    in_process(workspace, *settings, draw=True)
    values = pd.read_csv(workspace / "results/quick/best-known.csv")
    assert values["size"].tolist() == [3, 4, 4, 4] + [5] * 17
    assert set(values["proven_by"]) == {"Ladder; WODC_S"}
    graph = nearclique.read_graph(workspace / "kite.txt")
    for row in values.itertuples():
        answer = LargestSet(row.size, json.loads(row.witness))
        assert maximum.check(graph, maximum.Maximum(row.k), answer) == ""
    assert "The best-known values" in (workspace / "results/quick/report.html").read_text()
