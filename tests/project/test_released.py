"""What a release offered and wrote must keep working. Each folder of released/ was made by the
commit of that name: its interface, and a workspace with its files and records."""

import dataclasses
import inspect
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from commands import run_command
from pipelines import in_process, records, results, snakemake

import nearclique
from nearclique import parts
from nearclique.bounds import node
from nearclique.cli.main import app
from nearclique.graphs.sources import cache
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.harness.planning.lineup import VariantEntry
from nearclique.harness.planning.settings import Settings
from nearclique.harness.records.record import Record
from nearclique.harness.records.runs_csv import read_runs
from nearclique.solvers.external.program import Program
from nearclique.solvers.naming.registry import SOLVERS
from nearclique.solvers.parts.declaration import built_in_parts

RELEASED = Path(__file__).parents[1] / "released"
INTERFACES = {
    it.parent.name: json.loads(it.read_text()) for it in sorted(RELEASED.glob("*/interface.json"))
}
# The settings with which each made its workspace's results.
COMMON = (
    "graphs=soc-karate",
    "k_values=[1,5]",
    "q_values=[5]",
    "gamma_values=[0.9]",
    "max_threads=1",
    "bounds=[my_bound.py]",
    "solver_files=[my_solver.py]",
    "time_limit=100",
)
SETTINGS = {
    "2850fda": ("experiments=[dnbk,wodc-threads,mfds]", "solvers=[DnBk,WODC_E,Deg-BnB]", *COMMON),
    "a6395a9": (
        "experiments=[dnbk,wodc-threads,mfds,mine]",
        "solvers=[DnBk,WODC_E,Deg-BnB,Ladder(stragglers=1),kDC-2/truss,mine,packed]",
        *COMMON,
    ),
}


@pytest.fixture(params=INTERFACES)
def release(request):
    return request.param


@pytest.fixture
def interface(release):
    return INTERFACES[release]


@pytest.fixture
def stored(release):
    """Its workspace, not to be written to."""
    return RELEASED / release / "workspace"


@pytest.fixture
def old_workspace(stored, tmp_path):
    return shutil.copytree(stored, tmp_path / "old", symlinks=True)


def measured(workspace):
    """Its runs.csv without `stale`, which is the one column that newer code is to change."""
    return results(workspace, "runs.csv").drop(columns="stale", errors="ignore")


def test_its_commands_take_the_same_arguments_and_flags(interface):
    commands = app.commands
    for name, parameters in interface["commands"].items():
        now = {it.name: [it.opts, it.required] for it in commands[name].params}
        assert [it for it in parameters.values() if it not in now.values()] == [], name


def test_its_functions_classes_and_solvers_are_all_there(interface):
    for name, expected in interface["python"].items():
        found = inspect.signature(getattr(nearclique, name)).parameters.values()
        assert [[it.name, it.default is it.empty] for it in found][: len(expected)] == expected, (
            name
        )
    assert set(interface["for bounds"]) <= set(dir(node))
    assert set(interface.get("for parts", [])) <= set(parts.__all__)
    assert interface.get("parts", {}).items() <= built_in_parts().items()
    for name, fields in interface.get("fields", {}).items():
        assert set(fields) <= set(getattr(parts, name)._fields), name
    for solver, options in interface.get("options", {}).items():
        nearclique.max_defective_clique([(1, 2)], 0, solver, options=dict.fromkeys(options, 1))
    assert {tuple(it) for it in interface["solvers"]} <= {(it.name, it.problem) for it in SOLVERS}


def test_its_configuration_keys_are_all_taken(interface):
    for name, model in {
        "settings": Settings,
        "experiment": Experiment,
        "artefact": Artefact,
        "variant": VariantEntry,
    }.items():
        assert set(interface["keys"].get(name, [])) <= set(model.model_fields)
    assert set(interface["keys"]["external"]) <= {it.name for it in dataclasses.fields(Program)}


@pytest.mark.parametrize(
    ("release", "line"), [(name, line) for name, it in INTERFACES.items() for line in it["json"]]
)
def test_its_json_has_the_same_keys_and_answers(line, interface, old_workspace):
    ended = run_command(old_workspace, *line.split(), "--json")
    assert ended.returncode == 0, ended.stderr
    answer = json.loads(ended.stdout)
    assert answer.keys() >= interface["json"][line].keys()
    for key in interface["json"][line].keys() & {
        "status",
        "size",
        "sizes",
        "count",
        "hash",
        "sound",
    }:
        assert answer[key] == interface["json"][line][key]


@pytest.mark.parametrize(
    ("release", "file"),
    [(name, file) for name, it in INTERFACES.items() for file in it.get("templates", [])],
)
def test_a_file_from_each_of_its_templates_searches_the_same_tree(file, interface, stored):
    found = nearclique.max_defective_clique("celegansneural", 5, "kDC-2", parts=[stored / file])
    assert [found.size, found.nodes] == interface["templates"][file]


def test_its_records_open_whole(stored):
    paths = list(stored.glob("results/store/*/*/*.json"))
    assert len(paths) >= 8
    for path in paths:
        old = json.loads(path.read_text())
        record = Record.from_json(old)
        new = record.to_json() | {"checked": record.outcome.checkable}
        same = [name for name in old if name not in ("key", "version") and old[name]]
        assert {name: new[name] for name in same} == {name: old[name] for name in same}
        assert old["key"]["parameters"].items() <= (new["key"] | new["key"]["parameters"]).items()


def test_its_cached_graph_opens(stored):
    graph = cache.load(stored / "data/graphs/ndr/soc-karate.graph").graph
    assert graph.neighbors.tolist() == nearclique.read_graph("soc-karate").neighbors.tolist()


def test_its_runs_csv_opens_with_each_rows_problem(stored):
    runs = read_runs(stored / "results/quick/runs.csv")
    expected = {"dnbk": "maximum", "mfds": "dense", "wodc-threads": "enumeration"}
    assert expected.items() <= set(zip(runs["experiment"], runs["problem"], strict=True))
    assert set(runs.groupby("experiment")["problem"].nunique()) == {1}


@pytest.mark.full
def test_its_stale_runs_are_kept_when_asked_and_else_made_again(release, old_workspace):
    stored, before = records(old_workspace), measured(old_workspace)
    kept = snakemake(old_workspace, *SETTINGS[release], "stale=keep")
    assert kept.returncode == 0, kept.stderr
    assert f"{len(stored)} stored runs are from other code" in kept.stderr
    assert records(old_workspace) == stored
    after = results(old_workspace, "runs.csv")
    pd.testing.assert_frame_equal(after[before.columns], before)
    assert after["stale"].all()
    assert "Stale runs" in (old_workspace / "results/quick/report.html").read_text()

    again = snakemake(old_workspace, *SETTINGS[release])
    assert again.returncode == 0 and "They are made again" in again.stderr, again.stderr
    assert len(records(old_workspace)) == 2 * len(stored)
    after, same = results(old_workspace, "runs.csv"), ["solver", "status", "size", "count"]
    assert not after["stale"].any() and after[same].equals(before[same])


def test_its_results_stay_when_another_experiment_runs(old_workspace):
    before = measured(old_workspace)
    ended = in_process(old_workspace, "experiments=kdc", "graphs=soc-karate", "solvers=DnBk")
    assert ended.returncode == 0, ended.stderr
    after = results(old_workspace, "runs.csv").query("experiment != 'kdc'").reset_index()
    pd.testing.assert_frame_equal(after[before.columns], before)
    assert after["stale"][after["solver"] == "DnBk"].all()
    # The user's solvers are not in this configuration, so there is no code to compare theirs with.
    is_users = after["solver"].str.match("DnBk_my_bound|my_solver|mine|packed")
    assert after["stale"].tolist() == (~is_users).tolist()


def test_a_copy_of_a_built_in_bound_still_finds_the_helpers_that_it_imported(tmp_path):
    (file := tmp_path / "copied.py").write_text(
        "from nearclique.bounds.node import bound\n"
        "from nearclique.kernels.bitset import count\n"
        "from nearclique.kernels.subgraph_colors import count_classes\n"
        "@bound\n"
        "def copied(node):\n"
        "    colors = count_classes(node, node.candidates, count(node.candidates), node.arena)\n"
        "    return node.chosen_count + colors + node.budget\n"
    )
    found = nearclique.max_defective_clique("lesmis", 3, "DnBk", parts=[file])
    assert found.size == nearclique.max_defective_clique("lesmis", 3).size
