"""A user's own bound or solver: the templates, the check, and the messages."""

import json
from itertools import combinations

import networkx as nx
import pytest
from commands import run_command
from hypothesis import given, settings
from nodes import cases
from oracle import optima, small_graphs

from nearclique import InputError, check_bound, max_defective_clique, read_graph
from nearclique.bounds.loading import BUILT_IN, built_in_bound
from nearclique.graphs.sources.library import Library
from nearclique.harness.execution.vetting import check_solver
from nearclique.harness.jobs.fetching import GraphReport
from nearclique.harness.jobs.node_samples import SampleJob
from nearclique.primitives.storage.arena import make_arena
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.dnbk.sampling import exact_value, measure, node_from, sample_nodes
from nearclique.solvers.file_solver import FileSolver
from nearclique.solvers.naming.registry import dnbk_with
from nearclique.support.source_files import source_of

SORTING = """\
from nearclique.bounds.node import *

@bound
def mine(node):
    partition, costs = color(node), new_tally(node)
    for c in range(partition.count):
        for earlier, v in enumerate(color_class(partition, c)):
            {each}
    return spend_budget(node, costs){after}
"""


def written(tmp_path, each="tally(costs, node.weight[v] + earlier)", after=""):
    (tmp_path / "mine.py").write_text(SORTING.format(each=each, after=after))
    return tmp_path / "mine.py"


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_built_in_bound_is_accepted(name):
    check = check_bound(source_of(BUILT_IN[name]))
    assert check.sound and check.nodes >= 5000


@pytest.mark.parametrize(
    ("slip", "most_vertices"),
    [
        ({"after": " - 1"}, 1),
        ({"after": " - (node.budget == 0 and node.chosen_count > 1)"}, 2),
        ({"each": "tally(costs, node.weight[v] + earlier + (earlier > 6))"}, 8),
        ({"each": "tally(costs, node.weight[v] + earlier + (node.weight[v] > 2))"}, 4),
        ({"each": "tally(costs, node.weight[v] + earlier if v < 64 else 999)"}, 1),
        ({"each": "tally(costs, node.weight[v] + earlier + 99 * (c > 40))"}, 42),
        ({"after": " - (node.k > 20)"}, 1),
    ],
    ids=["off by one", "budget 0", "large class", "heavy", "one word", "many classes", "large k"],
)
def test_a_subtle_slip_gets_a_small_and_true_counterexample(tmp_path, slip, most_vertices):
    check = check_bound(written(tmp_path, **slip))
    found = check.counterexample
    assert not check.sound and "mine.py:4" in check.problem
    assert found.value <= found.lower_bound < len(found.larger_set)
    gaps = set(combinations(found.larger_set, 2)) - set(found.edges)
    missing_one = {v for pair in gaps for v in pair}
    assert len(gaps) <= found.k and set(found.larger_set) <= set(found.vertices)
    assert set(found.chosen) <= missing_one <= {*found.chosen, *found.branchable}
    assert len(found.vertices) <= most_vertices


def test_a_bound_may_count_on_each_chosen_vertex_missing_an_edge(tmp_path):
    path = written(tmp_path, after=" if node.budget or node.chosen_count != 1 else 0")
    assert check_bound(path).sound

    @settings(max_examples=100)
    @given(small_graphs())
    def agrees(graph):
        for k, optimum in enumerate(optima(graph, 6)):
            assert max_defective_clique(graph, k, bound=path).size == optimum * (optimum > k + 1)

    agrees()


@pytest.mark.parametrize(
    ("each", "problem"),
    [
        ("raise ValueError('no way')", "mine.py:8: ValueError: no way"),
        ("tally(costs, node.weight[v + 1])", "mine.py:4: IndexError"),
        ("node.weight[v] += 1", "mine.py:4: the bound writes to node.weight"),
        ("node.budget += 1", "writes to node.budget"),
        ("while node.k > 1: tally(costs, 0)", "mine.py:4: the bound did not return"),
    ],
)
def test_a_bound_that_misbehaves_gets_a_plain_message(tmp_path, each, problem):
    check = check_bound(written(tmp_path, each, " + 999"))
    assert not check.sound and problem in check.problem and "\n" not in check.problem


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (
            SORTING.format(each="tally(costs, node.wieght[v])", after=""),
            "mine.py:8: .*field wieght",
        ),
        (SORTING.format(each="tally(costs, nothing)", after=""), "mine.py:8: .*nothing"),
        (SORTING.format(each="tally(costs", after=""), "mine.py:8: .*never closed"),
        ("\nimport no_such_module", "mine.py:2: ModuleNotFoundError"),
        ("def mine(node): return 99", "no function is marked @bound"),
    ],
    ids=["field", "name", "syntax", "import", "unmarked"],
)
def test_a_file_that_does_not_compile_gets_one_line_that_points_into_it(tmp_path, text, problem):
    (tmp_path / "mine.py").write_text(text)
    with pytest.raises(InputError, match=problem) as error:
        check_bound(tmp_path / "mine.py")
    assert "\n" not in str(error.value)


def test_the_template_is_sound_solves_and_is_never_overwritten(tmp_path):
    assert run_command(tmp_path, "new-bound", "my-idea").returncode == 0
    checked = run_command(tmp_path, "check-bound", "my-idea.py", "--json")
    assert checked.returncode == 0 and json.loads(checked.stdout)["counterexample"] is None
    solved = run_command(tmp_path, "solve", "lesmis", "-k", "10", "--bound", "my-idea.py", "--json")
    assert json.loads(solved.stdout)["size"] == 13

    path, before = tmp_path / "my-idea.py", dnbk_with(tmp_path / "my-idea.py").fingerprint
    path.write_text(edited := path.read_text().replace("min(earlier, 1)", "2 * earlier"))
    assert run_command(tmp_path, "new-bound", "my-idea").returncode == 2
    assert path.read_text() == edited and dnbk_with(path).fingerprint != before
    refuted = run_command(tmp_path, "check-bound", "my-idea.py")
    assert refuted.returncode == 1 and "larger set" in refuted.stdout


def test_an_edit_to_a_helper_beside_the_bound_changes_its_fingerprint(tmp_path):
    (tmp_path / "mine.py").write_text("import helper")
    (tmp_path / "helper.py").write_text("a = 1")
    before = dnbk_with(tmp_path / "mine.py").fingerprint
    (tmp_path / "helper.py").write_text("a = 22")
    assert dnbk_with(tmp_path / "mine.py").fingerprint != before


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("x = 1", r"no function solve\(graph, k\)"),
        ("def solve(graph, k):\n    return 1 / 0", "mine.py:2: ZeroDivisionError"),
        ("def solve(graph, k): return 3", "not a list of vertices"),
        ("def solve(graph, k): return [0, 9]", "distinct vertices from 0 to 3"),
        ("import os\ndef solve(graph, k): os.abort()", "crashed the process"),
    ],
)
def test_a_broken_solver_is_refused_before_it_is_timed(tmp_path, text, problem):
    (tmp_path / "mine.py").write_text(text)
    with pytest.raises(InputError, match=problem):
        check_solver(FileSolver.of(tmp_path / "mine.py"))


@pytest.mark.parametrize(
    ("text", "nodes"),
    [
        ("def solve(graph, k, spare=0): return [spare]", None),
        ("def solve(graph, k, context):\n    context.nodes += 7\n    return [0]", 7),
    ],
)
def test_a_users_solver_may_report_its_nodes(tmp_path, text, nodes):
    (tmp_path / "mine.py").write_text(text)
    outcome = FileSolver.of(tmp_path / "mine.py").solve(read_graph("lesmis"), Maximum(1), Context())
    assert (outcome.answer.size, outcome.nodes) == (1, nodes)


def test_a_users_solver_may_state_its_least_and_largest_k(tmp_path):
    text = "LEAST_K = 2\nLARGEST_K = 3\ndef solve(graph, k):\n    assert k > 1\n    return []"
    (tmp_path / "mine.py").write_text(text)
    solver = FileSolver.of(tmp_path / "mine.py")
    check_solver(solver)
    assert [k for k in range(5) if solver.takes(Maximum(k))] == [2, 3]


@settings(max_examples=300)
@given(cases())
def test_the_exact_value_of_a_node_is_that_of_exhaustive_search(case):
    assert exact_value(case.node()) == max(case.optimum(), case.lower_bound)


def test_sampled_nodes_are_whole_and_their_bounds_are_not_below_the_exact_value():
    nodes, arena = sample_nodes(read_graph("polblogs"), 5, seconds=None), make_arena()
    assert len(nodes) == 25
    measured = measure(built_in_bound(BUILT_IN["Sorting"]), nodes)
    for packed, (value, seconds) in zip(nodes, measured, strict=True):
        node = node_from(packed, arena)
        rows = {v: node.adjacency[v] for v in range(len(node.weight))}
        graph = nx.DiGraph(
            (v, u)
            for v, row in rows.items()
            for u in rows
            if all(int(bits[w // 64]) >> w % 64 & 1 for bits, w in ((row, u), (node.candidates, v)))
        )
        assert nx.overall_reciprocity(graph) == 1 and node.k == 5 and seconds >= 0
        assert max(value, node.lower_bound) >= (exact_value(node) or 0)


def test_nodes_are_sampled_from_the_users_files_and_the_larger_graphs_that_could_be_had(tmp_path):
    origin = Library(tmp_path, offline=True).get("soc-karate").origin
    graphs = [(f"g{i}", f"g{i}", i == 0) for i in range(60)]
    reports = [GraphReport(failures=0, origin=origin, edges=i) for i in range(41)]
    reports += [GraphReport(failures=1)] * 19
    job = SampleJob.model_construct(graphs=graphs)
    assert [name for _, name, _ in job.choose(reports)] == [
        f"g{i}" for i in (0, *range(40, 22, -2))
    ]
