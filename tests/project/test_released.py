"""What release 0.1 offered and wrote must keep working. All of released/ was made by it."""

import dataclasses
import inspect
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import typer
from pipelines import records, results, snakemake

import nearclique
from nearclique.bounds import node
from nearclique.cli.main import app
from nearclique.graphs.sources import cache
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.harness.planning.settings import Settings
from nearclique.harness.records.record import Record
from nearclique.harness.records.runs_csv import read_runs
from nearclique.solvers.external import Program
from nearclique.solvers.naming.registry import SOLVERS

RELEASED = Path(__file__).parents[1] / "released/2850fda"
INTERFACE = json.loads((RELEASED / "interface.json").read_text())
# The settings with which it made the workspace's results.
SETTINGS = (
    "experiments=[dnbk,wodc-threads,mfds]",
    "graphs=soc-karate",
    "solvers=[DnBk,WODC_E,Deg-BnB]",
    "k_values=[1,5]",
    "q_values=[5]",
    "gamma_values=[0.9]",
    "max_threads=1",
    "bounds=[my_bound.py]",
    "solver_files=[my_solver.py]",
    "time_limit=100",
)


@pytest.fixture
def old_workspace(tmp_path):
    return shutil.copytree(RELEASED / "workspace", tmp_path / "old", symlinks=True)


def test_its_commands_take_the_same_arguments_and_flags():
    commands = typer.main.get_command(app).commands
    for name, parameters in INTERFACE["commands"].items():
        now = {it.name: [it.opts, it.required] for it in commands[name].params}
        assert [it for it in parameters.values() if it not in now.values()] == [], name


def test_its_functions_classes_and_solvers_are_all_there():
    for name, expected in INTERFACE["python"].items():
        found = inspect.signature(getattr(nearclique, name)).parameters.values()
        assert [[it.name, it.default is it.empty] for it in found][: len(expected)] == expected, (
            name
        )
    assert set(INTERFACE["for bounds"]) <= set(dir(node))
    assert {tuple(it) for it in INTERFACE["solvers"]} <= {(it.name, it.problem) for it in SOLVERS}


def test_its_configuration_keys_are_all_taken():
    for name, model in {
        "settings": Settings,
        "experiment": Experiment,
        "artefact": Artefact,
    }.items():
        assert set(INTERFACE["keys"][name]) <= set(model.model_fields)
    assert set(INTERFACE["keys"]["external"]) <= {it.name for it in dataclasses.fields(Program)}


@pytest.mark.parametrize("line", INTERFACE["json"])
def test_its_json_has_the_same_keys_and_answers(line, old_workspace):
    command = [sys.executable, "-m", "nearclique", *line.split(), "--json"]
    answer = json.loads(subprocess.check_output(command, cwd=old_workspace))
    assert answer.keys() >= INTERFACE["json"][line].keys()
    for key in INTERFACE["json"][line].keys() & {
        "status",
        "size",
        "sizes",
        "count",
        "hash",
        "sound",
    }:
        assert answer[key] == INTERFACE["json"][line][key]


def test_its_records_open_whole():
    paths = list(RELEASED.glob("workspace/results/store/*/*/*.json"))
    assert len(paths) >= 8
    for path in paths:
        old = json.loads(path.read_text())
        record = Record.from_json(old)
        new = record.to_json() | {"checked": record.outcome.checkable}
        same = [name for name in old if name not in ("key", "version") and old[name]]
        assert {name: new[name] for name in same} == {name: old[name] for name in same}
        assert old["key"]["parameters"].items() <= (new["key"] | new["key"]["parameters"]).items()


def test_its_cached_graph_opens():
    graph = cache.load(RELEASED / "workspace/data/graphs/ndr/soc-karate.graph").graph
    assert graph.neighbors.tolist() == nearclique.read_graph("soc-karate").neighbors.tolist()


def test_its_runs_csv_opens_with_each_rows_problem():
    runs = read_runs(RELEASED / "workspace/results/quick/runs.csv")
    expected = {"dnbk": "maximum", "mfds": "dense", "wodc-threads": "enumeration"}
    assert dict(zip(runs["experiment"], runs["problem"], strict=True)) == expected


def test_its_workspace_keeps_its_stale_runs_when_asked_and_else_makes_them_again(old_workspace):
    stored, before = records(old_workspace), results(old_workspace, "runs.csv")
    kept = snakemake(old_workspace, *SETTINGS, "stale=keep")
    assert kept.returncode == 0, kept.stderr
    assert f"{len(stored)} stored runs are from other code" in kept.stderr
    assert records(old_workspace) == stored
    after = results(old_workspace, "runs.csv")
    pd.testing.assert_frame_equal(after[before.columns], before)
    assert after["stale"].all()
    assert "runs are stale" in (old_workspace / "results/quick/report.html").read_text()

    again = snakemake(old_workspace, *SETTINGS)
    assert again.returncode == 0 and "They are made again" in again.stderr, again.stderr
    assert len(records(old_workspace)) == 2 * len(stored)
    after, same = results(old_workspace, "runs.csv"), ["solver", "status", "size", "count"]
    assert not after["stale"].any() and after[same].equals(before[same])


def test_its_results_stay_when_another_experiment_runs(old_workspace):
    before = results(old_workspace, "runs.csv")
    ended = snakemake(old_workspace, "experiments=kdc", "graphs=soc-karate", "solvers=DnBk")
    assert ended.returncode == 0, ended.stderr
    after = results(old_workspace, "runs.csv").query("experiment != 'kdc'").reset_index()
    pd.testing.assert_frame_equal(after[before.columns], before)
    assert after["stale"][after["solver"] == "DnBk"].all()
