import json
import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from nodes import bitset, cases
from oracle import assert_valid, optima, planted_graph, small_graphs
from stopping import assert_bracket, debug_only, stopped_results

from nearclique import max_defective_clique
from nearclique.bounds.node import bound
from nearclique.graphs.convert import to_graph
from nearclique.graphs.read import parse_file
from nearclique.graphs.sources import catalogue
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.dnbk.branching import OWN_STEPS, branch
from nearclique.solvers.dnbk.decompose import solve
from nearclique.solvers.dnbk.instance import DnbkInstance
from nearclique.solvers.naming.registry import find_solver
from nearclique.solvers.parts.guests import GuestList, Visit
from nearclique.solvers.running.supervise import warm_up

VARIANTS = ["DnBk", "DnBk_S", "DnBk_Club", "DnBk_P", "DnBk_C", "DnBk_L"]


@settings(max_examples=150)
@given(small_graphs(most=17))
def test_every_variant_agrees_with_exhaustive_search(graph):
    converted = to_graph(graph)
    for k, optimum in enumerate(optima(graph, 10)):
        for solver in VARIANTS:
            result = max_defective_clique(converted, k, solver)
            assert_valid(result, graph, k)
            expected = ("optimal", optimum) if optimum >= k + 2 else ("none", 0)
            assert (result.status, result.size) == expected
            assert result.upper_bound >= optimum


@bound
def never_prunes(node):
    return 10**6


@settings(max_examples=1500)
@given(cases())
def test_the_reductions_lose_no_solution_of_a_node(case):
    """Here no heuristic finds the answer first, and no bound hides a branch."""
    node, size = case.node(), len(case.graph)
    rows = [bitset(case.graph[v]) for v in case.chosen] + [bitset([])] * size
    instance = DnbkInstance(
        node=node,
        chosen=np.array(case.chosen + [0] * size, np.uint32),
        chosen_adjacency=np.array(rows),
    )
    monitor = Monitor(best=np.zeros(size, np.uint32), best_size=case.lower_bound)
    node.k = -1  # only so that the search does not start from k + 1
    node.vertex = np.arange(size, dtype=np.uint32)
    visit = Visit(GuestList(bounds=[("never", never_prunes)]), OWN_STEPS, size)
    branch(instance, visit.on_thread(node.arena), monitor)
    assert monitor.best_size >= max(case.lower_bound, case.optimum())
    if monitor.best_size > case.lower_bound:
        found = case.graph.subgraph(monitor.best[: monitor.best_size].tolist())
        assert len(found) == monitor.best_size
        assert nx.complement(found).number_of_edges() <= case.k


@pytest.mark.parametrize("seed", range(12))
def test_variants_agree_where_subproblems_take_several_words(seed):
    size, density = [(100, 0.35), (200, 0.25), (400, 0.12)][seed % 3]
    graph, k = planted_graph(seed, size, density, 9), 1 + seed % 4
    results = [max_defective_clique(graph, k, solver) for solver in VARIANTS]
    shuffled = nx.empty_graph(np.random.default_rng(seed).permutation(size).tolist())
    results.append(max_defective_clique(nx.compose(shuffled, graph), k, "DnBk"))
    for result in results:
        assert_valid(result, graph, k)
    assert {(result.status, result.size) for result in results} == {("optimal", results[0].size)}


def test_a_subproblem_may_have_thousands_of_vertices():
    graph = nx.complete_multipartite_graph(1, 1, 1, 3000)
    assert max_defective_clique(graph, 3, "DnBk").size == 6


@pytest.mark.parametrize(
    "entry", [it for it in catalogue.entries() if it.builtin], ids=lambda entry: entry.name
)
def test_built_in_graphs_have_the_published_size_and_optima(entry):
    graph = parse_file(entry.builtin)
    assert (graph.vertex_count, graph.edge_count) == (entry.vertices, entry.edges)
    for k in entry.optima.keys() & {1, 5, 10}:
        for solver in VARIANTS if k < 10 else ["DnBk"]:
            assert max_defective_clique(graph, k, solver).size == entry.optima[k]


@debug_only
def test_a_time_out_keeps_a_valid_set_and_a_true_upper_bound(monkeypatch):
    graph = planted_graph(1, 20, 0.4, 8)
    results = stopped_results(monkeypatch, lambda: max_defective_clique(graph, 3, "DnBk"))
    for result in results:
        assert_valid(result, graph, 3)
    assert_bracket(results, optima(graph, 3)[3], len(graph))


@bound
def raises(node):
    if node.budget >= 0:
        raise ArithmeticError("from the bound")
    return 0


def test_an_error_in_a_bound_reaches_the_caller():
    graph = to_graph(nx.gnp_random_graph(40, 0.5, seed=1))
    lists = Lists(offsets=graph.offsets, neighbors=graph.neighbors)
    with pytest.raises(ArithmeticError, match="from the bound"):
        guests = GuestList(bounds=[("raises", raises)])
        solve(lists, 3, make_arena(), Monitor(best=np.zeros(40, np.uint32)), guests)


@pytest.mark.parametrize(
    ("environment", "solver", "k"),
    [({}, "DnBk", 10), ({}, "Ladder", 30), ({"NUMBA_CPU_NAME": "generic"}, "DnBk", 10)],
    ids=["DnBk", "Ladder", "generic"],
)
def test_another_process_searches_the_same_tree(environment, solver, k):
    path = catalogue.find("polblogs").builtin
    here = max_defective_clique(path, k, solver)
    command = [sys.executable, "-m", "nearclique", "solve", str(path), "-k", str(k), "--json"]
    command += ["--solver", solver]
    there = json.loads(subprocess.check_output(command, env=os.environ | environment, timeout=600))
    assert (there["vertices"], there["nodes"]) == (here.vertices, here.nodes)


def test_the_warm_up_makes_the_first_call_of_the_search(monkeypatch):
    """Or each run's time would hold it."""
    calls = []
    monkeypatch.setattr("nearclique.solvers.dnbk.decompose._search", lambda *_: calls.append(1))
    warm_up(find_solver("DnBk"))
    assert calls
