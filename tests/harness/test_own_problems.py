"""A problem from a workspace's file, and users' solvers for the other built-in problems."""

import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from commands import run_command
from pipelines import in_process, results

from nearclique import InputError
from nearclique.harness.planning.configure import load_plan
from nearclique.problems import registry

EXAMPLES = Path(__file__).parents[2] / "examples"
PLEX = "experiments=k-plex", "solvers=[]", "k_values=[1,2]", "graphs=[soc-karate,lesmis]"
CLUBS = """
NONTRIVIAL_SIZE = "hops + 1"
def check(graph, vertices, hops, slack=0.5):
    return len(vertices) <= hops + slack + 2
"""
EVERY_SUBSET = """
from itertools import combinations
import networkx as nx
def subgraphs(graph):
    lists = {v: graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]].tolist()
             for v in range(graph.vertex_count)}
    whole = nx.Graph(lists)
    return [whole.subgraph(it) for size in range(1, len(whole) + 1)
            for it in combinations(whole, size)]
def missing(part):
    return len(part) * (len(part) - 1) // 2 - part.number_of_edges()
"""
DENSE = """
PROBLEM = "dense"
def solve(graph, gamma):
    for it in subgraphs(graph):
        edges = it.number_of_edges()
        if edges >= gamma * (edges + missing(it)) and nx.is_connected(it) and nx.diameter(it) <= 2:
            yield list(it)
"""
LISTER = """
PROBLEM = "enumeration"
def solve(graph, k, q, skip=0):
    sets = [set(it) for it in subgraphs(graph) if missing(it) <= k and len(it) >= q]
    return [it for it in sets if not any(it < other for other in sets)][skip:]
"""


@pytest.fixture(autouse=True)
def forgetting_problems(monkeypatch):
    monkeypatch.setattr(registry, "_own", {})


@pytest.fixture
def plexes(tmp_path):
    return shutil.copytree(EXAMPLES / "k-plex", tmp_path / "plexes")


def experiment(workspace, text):
    (workspace / "config/experiments/mine.yaml").write_text(f"graphs: [gnp-n9-p0.6-s1]\n{text}")
    return "experiments=mine", "solvers=[]", "k_values=[]"


def test_the_k_plex_example_goes_from_its_files_to_a_report_and_a_bundle(plexes):
    (plexes / "liar.py").write_text("print('size 7 set 0 1 2 3 4 5 6')")
    entry = "{problem: k_plex, input: dimacs, size: 'size (.)', vertices: 'set (.*)', "
    entry += f"binary: {sys.executable}, arguments: [liar.py], max_k: 1}}"
    ended = in_process(plexes, *PLEX, f"external={{liar: {entry}}}", draw=True)
    runs = results(plexes, "runs.csv").set_index(["solver", "graph"]).sort_index()
    assert runs.loc["small_plex", "size"].tolist() == [10, 10, 5, 6], ended.stderr
    assert set(runs.loc["liar", "status"]) == {"wrong"} and ended.returncode == 1
    assert runs.loc["liar", "note"].str.contains("is not adjacent to").all()
    page = (plexes / "results/quick/report.html").read_text()
    assert "optimum is below 2*k - 1" in page and "DnBk" not in page
    assert run_command(plexes, "bundle").returncode == 0
    assert {"bundle/k_plex.py", "bundle/small_plex.py"} <= {
        *zipfile.ZipFile(plexes / "bundle.zip").namelist()
    }

    registry._own.clear()  # the runs alone are enough to draw from
    (plexes / "k_plex.py").unlink()
    assert run_command(plexes, "report", "--only", "k-plex-table").returncode == 0
    assert len(results(plexes, "tables/k-plex-table.csv")) == 4


def test_a_changed_check_judges_the_stored_answers_again(plexes):
    in_process(plexes, *PLEX)
    before = results(plexes, "runs.csv")
    (plexes / "k_plex.py").write_text("def check(graph, vertices, k): return len(vertices) < 6")
    in_process(plexes, *PLEX)
    after = results(plexes, "runs.csv")
    assert after["seconds"].equals(before["seconds"])
    assert (after["status"] == "wrong").tolist() == (before["size"] >= 6).tolist()


def test_a_problem_has_parameters_of_its_own(workspace):
    (workspace / "clubs.py").write_text(CLUBS)
    solver = 'PROBLEM = "clubs"\ndef solve(graph, slack, hops=2): return range(int(hops + slack))'
    (workspace / "first.py").write_text(solver)
    config = experiment(workspace, "problem: clubs\nvalues: {hops: [1, 2], slack: [0.5, 1]}")
    ended = in_process(
        workspace, *config, "problem_files=clubs.py", "solver_files=first.py", draw=True
    )
    assert ended.returncode == 0, ended.stderr
    runs = results(workspace, "runs.csv")[["hops", "slack", "size"]]
    assert sorted(runs.values.tolist()) == [[1, 0.5, 1], [1, 1, 2], [2, 0.5, 2], [2, 1, 3]]
    assert results(workspace, "tables/mine-table.csv")["slack"].tolist() == [1, 1]


def test_a_users_solver_for_dense_takes_the_density_that_it_names(workspace):
    (workspace / "every.py").write_text(EVERY_SUBSET + DENSE)
    config = experiment(workspace, "problem: dense\ngamma_values: [2/3, 0.9]\ndefect_values: [1]")
    in_process(workspace, *config, "solver_files=every.py")
    runs = results(workspace, "runs.csv")
    assert runs[["gamma", "status", "confirmed_by"]].values.tolist() == [
        [it, "optimal", "Ladder"] for it in ("2/3", "0.9")
    ]


def test_a_users_enumerator_is_held_to_the_others_sets(workspace):
    (workspace / "every.py").write_text(EVERY_SUBSET + LISTER)
    text = "problem: enumeration\nk_values: [1]\nq_values: [3]\nsweep: {skip: [0, 1]}\n"
    config = experiment(workspace, text + "solvers: [WODC_E, every]")
    in_process(workspace, *config, "solver_files=every.py")
    runs = results(workspace, "runs.csv").set_index("solver")
    assert runs["status"].to_dict() == dict.fromkeys(["WODC_E", "every"], "optimal") | {
        "every(skip=1)": "wrong"
    }
    assert runs["hash"]["every"] == runs["hash"]["WODC_E"] and runs["count"]["every"] > 3


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [
        ("k_plex.py", "def valid(): pass", r"k_plex.py: it needs a function such as check\("),
        ("k_plex.py", "def check(graph, vertices, size): pass", "rename the parameter size"),
        ("k_plex.py", "def check(graph, vertices, k=0.5): pass", "k is a whole number"),
        ("k_plex.py", "NONTRIVIAL_SIZE = 'f(k)'\ndef check(g, v, k): 0", "NONTRIVIAL_SIZE cannot"),
        ("small_plex.py", "PROBLEM = 'kplex'", "small_plex.py: unknown problem 'kplex'; did you"),
        ("small_plex.py", "PROBLEM = 'k_plex'\ndef solve(graph): 0", "needs the parameter k"),
        ("config/experiments/k-plex.yaml", "problem: k_plex\ngraphs: [lesmis]", "no value of k"),
        ("config/config.yaml", "version: 1", "goes under `problem_files`"),
    ],
)
def test_a_slip_gets_one_line_before_anything_runs(plexes, monkeypatch, file, text, cause):
    monkeypatch.chdir(plexes)
    Path(file).write_text(text)
    with pytest.raises(InputError, match=cause):
        load_plan(Path("config"), {})


def test_a_users_bound_gets_its_tightness_and_its_counters_by_default(workspace):
    shutil.copy(EXAMPLES / "tutorial/kept_colors.py", workspace)
    variants = "variants: {mine: {base: WODC_S, add: kept_colors.py}}"
    config = experiment(workspace, f"k_values: [3]\nsolvers: [WODC_S]\n{variants}")
    ended = in_process(workspace, *config, "graphs=gnp-n60-p0.5-s1", draw=True)
    assert ended.returncode == 0, ended.stderr
    runs = results(workspace, "runs.csv").set_index("solver")
    assert runs["colorings"]["mine"] > 0 and runs["colorings"].isna()["WODC_S"]
    assert "kept_colors.py" in set(results(workspace, "tables/mine-tightness.csv")["bound"])
    row = results(workspace, "tables/mine-pruning.csv").iloc[0]
    assert (row["solver"], int(row["degeneracy"])) == ("mine", runs["degeneracy"]["mine"])


def test_a_table_of_tightness_that_is_asked_for_is_drawn_without_a_users_bound(workspace):
    artefacts = "artefacts: [{name: tight, kind: tightness, title: Tightness}]"
    config = experiment(workspace, f"k_values: [3]\nsolvers: [WODC_S]\n{artefacts}")
    ended = in_process(workspace, *config, "graphs=gnp-n60-p0.5-s1", draw=True)
    assert ended.returncode == 0, ended.stderr
    assert "UB-Double" in set(results(workspace, "tables/tight.csv")["bound"])
