"""A run's own memory, disturbed runs, and who confirms an optimum."""

import sys
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from made_up import LIMITS, key_of, record_of, runs_of
from pipelines import in_process, records, results, snakemake, without_pictures

from nearclique.analysis.statistics.selections import median_runs
from nearclique.analysis.tables import effort, instances
from nearclique.analysis.view import View
from nearclique.graphs.convert import to_graph
from nearclique.harness.execution.attempts import attempt, undisturbed
from nearclique.harness.planning.experiment import Artefact
from nearclique.harness.records.record import Limits, Usage
from nearclique.harness.records.runs_csv import read_runs
from nearclique.harness.records.store import Shelf, save
from nearclique.papers import all_papers
from nearclique.solvers.file_solver import FileSolver
from nearclique.solvers.naming.registry import find_solver

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells a run's memory")
GRAPH, ROOMY = to_graph(nx.gnp_random_graph(60, 0.3, seed=1)), Limits(600, 8 * 10**9)
HONEST = "    return nearclique.max_defective_clique(graph, k).vertices\n"


def solver_file(folder, body, name="mine"):
    """It is honest on the tiny graphs with which a file is tried."""
    head = "import os, time, nearclique, numpy\ndef solve(graph, k):\n"
    (folder / f"{name}.py").write_text(
        f"{head}    if graph.vertex_count > 30:\n        {body}\n{HONEST}"
    )
    return folder / f"{name}.py"


def table_of(runs, kind=instances.example_table, **keys):
    artefact = Artefact(name="a", kind="table", title="A", **keys)
    published = next(it.published for it in all_papers() if it.name == "DnBk")
    solvers = list(runs["solver"].unique())
    return next(kind(View(median_runs(runs), artefact, solvers, ["ndr"], published)))


@on_linux
def test_a_runs_memory_leaves_out_what_its_parent_holds():
    def measured():
        return attempt(find_solver("DnBk"), GRAPH, key_of(), ROOMY).outcome.facts["solver_memory"]

    alone, hoard = measured(), np.ones(200 * 10**6, np.uint8)
    assert abs(measured() - alone) < 2e6 and 0 < alone < 10e6 and hoard.any()


@on_linux
def test_a_runs_memory_has_what_the_search_took_and_gave_back(tmp_path):
    solver = FileSolver.of(solver_file(tmp_path, "numpy.ones(100 * 10**6, numpy.uint8); return []"))
    facts = attempt(solver, GRAPH, key_of("mine"), ROOMY).outcome.facts
    assert facts["solver_memory"] == pytest.approx(100e6, rel=0.1)


def test_an_older_record_has_a_dash_for_its_memory():
    runs = runs_of({"peak_memory": 10**8}, {"solver": "kDC", "solver_memory": 3_600_000})
    assert table_of(runs, effort.memory_table).rows[0][-2:] == ["-", "3.60"]


def with_cpu(share):
    return replace(record_of("timeout"), usage=Usage(10, 10 * share, disturbed=share < 2 / 3))


@pytest.mark.parametrize(
    ("shares", "kept"), [([1], 1), ([0.3, 0.9], 0.9), ([0.5, 0.3], 0.5), ([0.3, 0.5], 0.5)]
)
def test_a_disturbed_run_is_made_once_more_and_the_better_is_kept(shares, kept):
    made = iter(map(with_cpu, shares))
    assert undisturbed(lambda: next(made)) == with_cpu(kept) and not list(made)


def test_a_disturbed_record_does_not_stand_for_its_run(tmp_path):
    save(tmp_path, with_cpu(0.5))
    for limits in LIMITS, replace(LIMITS, seconds=1):
        shelf = Shelf(tmp_path, [key_of()], limits, "here")
        assert shelf.current(key_of()) is None
        assert shelf.current(key_of(), errors=True).usage.disturbed


@pytest.mark.full
def test_a_later_pipeline_makes_a_disturbed_run_again(workspace):
    solver_file(workspace, "time.sleep(3 * os.path.exists('busy'))")
    config = "solver_files=mine.py", "solvers=mine", "graphs=lesmis", "k_values=1"
    (without_pictures(workspace, "dnbk-full") / "busy").touch()
    assert "Disturbed runs: 1." in snakemake(workspace, *config).stderr
    assert results(workspace, "runs.csv")["disturbed"].all()
    before = records(workspace)
    (workspace / "busy").unlink()
    assert snakemake(workspace, *config).returncode == 0
    assert records(workspace).keys() == before.keys() and records(workspace) != before


def test_a_table_marks_a_disturbed_time_and_crowns_none_beside_it():
    late = {"solver": "kDC", "status": "timeout", "disturbed": True}
    table = table_of(runs_of({}, late))
    assert table.rows[0][-2:] == ["0.5000", "OOT!"] and "denied their CPU" in table.caption
    assert (0, len(table.columns) - 2) not in table.best_cells


@pytest.mark.parametrize(
    ("times", "is_bold"), [((0.0024, 0.0025), False), ((0.0002, 0.0009), False), ((0.1, 0.2), True)]
)
def test_a_time_is_bold_only_beyond_the_noise(times, is_bold):
    table = table_of(runs_of({"seconds": times[0]}, {"solver": "kDC", "seconds": times[1]}))
    assert table.best_cells == ({(0, len(table.columns) - 2)} if is_bold else set())


def test_a_table_marks_an_optimum_that_rests_on_one_solver():
    table = table_of(runs_of({"confirmed_by": None}, {"k": 11}))
    assert [row[5] for row in table.rows] == ["64?", "64"] and "one solver" in table.caption


def test_published_times_stand_where_their_solver_did_not_run():
    table = table_of(runs_of({"solver": "Ladder"}), published=["DnBk"])
    ours, theirs = (row[table.headings.index("DnBk seconds")] for row in table.rows)
    assert ours == "-" and float(theirs) > 0


@pytest.mark.parametrize(
    ("body", "status", "confirmed_by"), [("pass", "optimal", "Ladder"), ("return [0]", "wrong", "")]
)
def test_ladder_is_asked_about_a_solver_that_ran_alone(workspace, body, status, confirmed_by):
    solver_file(without_pictures(workspace), body)
    config = "solver_files=mine.py", "solvers=mine", "graphs=gnp-n40-p0.4-s1", "k_values=1"
    ended = in_process(workspace, *config)
    [run] = results(workspace, "runs.csv").astype(object).fillna("").to_dict("records")
    assert (run["status"], run["confirmed_by"]) == (status, confirmed_by)
    assert ended.returncode == (status == "wrong") and len(records(workspace)) == 1


def test_the_other_solvers_or_the_paper_confirm_an_optimum(workspace):
    in_process(without_pictures(workspace), "graphs=[lesmis,gnp-n40-p0.4-s1]", "k_values=1")
    runs = results(workspace, "runs.csv").drop_duplicates(["graph", "solver"])
    confirmers = runs.sort_values(["graph", "solver"])["confirmed_by"]
    assert list(confirmers) == ["DnBk_P", "DnBk", "published", "published"]
    runs.drop(columns="confirmed_by").to_csv(older := workspace / "older.csv", index=False)
    assert list(read_runs(older)["confirmed_by"]) == list(pd.Series(runs["confirmed_by"]))
