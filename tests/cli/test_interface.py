"""The public commands and functions."""

import doctest
import json
import subprocess
import sys
from functools import partial
from importlib.metadata import version

import networkx as nx
import numpy as np
import pytest
from commands import run_command
from pipelines import in_process, results

import nearclique
import nearclique.api

EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)]


@pytest.fixture
def command(tmp_path):
    (tmp_path / "g.csv").write_text("from,to\n" + "".join(f"v{u},v{v}\n" for u, v in EDGES))
    return partial(run_command, tmp_path)


def test_version(command):
    assert command("--version").stdout == f"nearclique {version('nearclique')}\n"


def test_info(command):
    facts = json.loads(command("info", "g.csv", "--json").stdout)
    assert facts == {
        "vertices": 5,
        "edges": 6,
        "degeneracy": 2,
        "format": "edges",
        "dropped": {"loops": 0, "repeats": 0, "directions": False, "weights": False},
    }


def test_solve_answers_with_the_files_labels(command):
    answer = json.loads(command("solve", "g.csv", "-k", "1", "--solver", "dnbk_p", "--json").stdout)
    assert answer.keys() >= {"nodes", "seconds"}
    assert (answer["status"], answer["size"], answer["upper_bound"]) == ("optimal", 4, 4)
    assert (answer["vertices"], answer["missing_edges"]) == (
        ["v0", "v1", "v2", "v3"],
        [["v1", "v3"]],
    )
    assert "v0, v1, v2, v3" in command("solve", "g.csv", "-k", "1").stdout


def test_profile_gives_every_size_and_a_plot(command, tmp_path):
    answer = json.loads(command("profile", "g.csv", "-k", "4", "--json", "--plot", "p.png").stdout)
    assert answer["sizes"] == [len(it) for it in answer["witnesses"]] == [3, 4, 4, 4, 5]
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert "1-3      4        v0, v1, v2, v3" in command("profile", "g.csv", "-k", "4").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "g.csv"], "-k"),
        (["solve", "g.csv", "-k", "-1"], "0 or more"),
        (["solve", "g.csv", "-k", "1", "--solver", "DnBq"], "did you mean DnBk"),
        (["solve", "g.csv", "-k", "1", "--time-limit", "0"], "positive"),
        (["solve", "g.csv", "-k", "1", "--solver", "DnBk", "--threads", "2"], "one thread"),
        (["profile", "g.csv", "-k", "1", "--plot", "p.doc"], ".png"),
        (["info", "absent.mtx"], "absent.mtx"),
        (["info", "."], "folder"),
        (["info", "web-BerkStan"], "ndr/web-BerkStan"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(command, arguments, cause):
    ended = command(*arguments)
    assert (ended.returncode, ended.stdout, ended.stderr.count("\n")) == (2, "", 1)
    assert cause in ended.stderr


def test_init_and_new_solver_write_what_a_pipeline_runs(command, tmp_path):
    assert json.loads(command("init", "work", "--json").stdout) == {"workspace": "work"}
    assert command("new-solver", "work/mine").returncode == 0
    config = "graphs=[../g.csv]", "solvers=DnBk", "k_values=1", "solver_files=mine.py"
    ended = in_process(tmp_path / "work", *config)
    assert ended.returncode == 0, ended.stderr
    runs = results(tmp_path / "work", "runs.csv")
    assert runs[["solver", "size"]].values.tolist() == [["DnBk", 4], ["mine", 4]]


def test_the_command_starts_without_numba():
    code = "import sys, nearclique.cli.main; print('numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


@pytest.mark.parametrize(
    "graph",
    [
        EDGES,
        np.array(EDGES, np.uint32),
        nx.MultiDiGraph([*EDGES, (1, 0), (4, 4)]),
        nx.to_scipy_sparse_array(nx.DiGraph(EDGES)),
    ],
    ids=type,
)
def test_the_api_takes_graphs_as_people_have_them(graph):
    before = repr(graph)
    assert nearclique.max_defective_clique(graph, 1).vertices == [0, 1, 2, 3]
    assert repr(graph) == before


def test_any_hashable_label_is_kept():
    graph = nx.relabel_nodes(nx.Graph(EDGES), {0: (0, 0), 1: "one"})
    assert nearclique.max_defective_clique(graph, 1).missing_edges == [("one", 3)]


def test_an_array_that_is_neither_square_nor_of_pairs_is_refused():
    with pytest.raises(nearclique.InputError, match="two columns"):
        nearclique.max_defective_clique(np.ones((5, 3)), 1)


def test_the_examples_in_docstrings_hold(tmp_path, monkeypatch):
    monkeypatch.setattr("nearclique.graphs.sources.library.user_cache", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testmod(nearclique.api)
    assert outcome.attempted > 0 and outcome.failed == 0
