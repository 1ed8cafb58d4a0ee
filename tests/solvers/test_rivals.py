"""WODC_S, and the solvers that are declared from parts."""

import csv
import math

import pytest
from conftest import SHARED
from hypothesis import given, settings
from oracle import assert_valid, optima, planted_graph, small_graphs
from stopping import LIMIT, assert_bracket, debug_only, stopped_results, time_out_when

from nearclique import count_maximal_defective_cliques, max_defective_clique, read_graph
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library
from nearclique.solvers import rivals

RIVALS = ["WODC_S", *rivals.RIVALS]
CYCLE = to_graph([(v, (v + 1) % 200_000) for v in range(200_000)])


@settings(max_examples=45)
@given(small_graphs(most=16))
def test_each_agrees_with_exhaustive_search(graph):
    converted = to_graph(graph)
    for k, optimum in enumerate(optima(graph, 9)):
        for solver in RIVALS:
            result = max_defective_clique(converted, k, solver)
            assert_valid(result, graph, k)
            assert (result.status, result.size) == ("optimal", optimum)


@pytest.mark.parametrize("seed", range(20))
def test_each_agrees_with_ladder_where_subproblems_take_several_words(seed):
    size, density = [(100, 0.3), (200, 0.15), (400, 0.06), (150, 0.03), (70, 0.5)][seed % 5]
    graph, k = planted_graph(seed, size, density, 8 + seed % 7), seed % 4
    for solver in RIVALS:
        result = max_defective_clique(graph, k, solver)
        assert_valid(result, graph, k)
        assert result.size == max_defective_clique(graph, k).size


@pytest.mark.parametrize("solver", RIVALS)
def test_built_in_graphs_have_the_published_optima(solver):
    slower = {"KDBB": {1: 500_000, 5: 3000}, "KDClub": {1: 500_000, 5: 3000}, "MADEC+": {1: 20_000}}
    most_edges = slower.get(solver, {1: 500_000, 5: 20_000})  # by k
    for entry in [it for it in catalogue.entries() if it.builtin]:
        graph = read_graph(entry.builtin)
        for k in [k for k in entry.optima if graph.edge_count < most_edges.get(k, 0)]:
            assert max_defective_clique(graph, k, solver).size == entry.optima[k]


@debug_only
@pytest.mark.parametrize("solver", RIVALS)
def test_a_time_out_keeps_a_valid_set_and_a_true_upper_bound(solver, monkeypatch):
    graph = planted_graph(1, 20, 0.4, 8)
    results = stopped_results(monkeypatch, lambda: max_defective_clique(graph, 3, solver))
    for result in results:
        assert_valid(result, graph, 3)
    assert_bracket(results, optima(graph, 3)[3], len(graph))


@pytest.mark.parametrize("solver", RIVALS)
def test_a_search_on_a_large_graph_stops_at_its_limit_with_its_best_set(solver, monkeypatch):
    """The cycle has no reduction at this k, and would need 5 GB as a matrix."""
    time_out_when(monkeypatch, lambda monitor: monitor.best_size > 1)
    result = max_defective_clique(CYCLE, 15, solver, time_limit=LIMIT)
    assert result.status == "timeout" and 1 < result.size <= 7 <= result.upper_bound


@pytest.mark.parametrize(
    "solver", ["kDC", "kDC-2", "KDBB", "KDClub", "MADEC+", "MDC", "Pivot2", "Pivot2+"]
)
def test_the_tree_is_as_large_as_that_of_the_authors_program(solver, mirror, tmp_path):
    library, ratios = Library(tmp_path, (str(mirror),), offline=True), []
    with (SHARED / "rival_nodes.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["solver"] == solver]
    for row in rows:
        graph, k = library.get(row["graph"]).graph, int(row["k"])
        if row["q"]:
            result = count_maximal_defective_cliques(graph, k, int(row["q"]), solver)
            assert result.count == int(row["count"])
        else:
            result = max_defective_clique(graph, k, solver)
            assert result.size == int(row["size"])
        ratios.append(result.nodes / int(row["nodes"]))
    assert 1 / 4 <= min(ratios) <= max(ratios) <= 4
    assert 1 / 2 <= math.prod(ratios) ** (1 / len(ratios)) <= 2
