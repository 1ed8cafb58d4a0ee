"""Ladder_plain, the short solver that is a second opinion on Ladder."""

import re
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from oracle import assert_valid, optima, planted_graph, small_graphs
from stopping import LIMIT, assert_bracket, debug_only, stopped_results, time_out_when

from nearclique import max_defective_clique, read_graph
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources import catalogue
from nearclique.solvers.ladder import plain


def solved(graph, k, **options):
    return max_defective_clique(graph, k, "Ladder_plain", **options)


def honeycomb(size):
    """The edges of a graph of degree 3 whose shortest cycles have six vertices."""
    ring = [(v, (v + 1) % size) for v in range(size)]
    chords = [(v, (v + 21) % size) for v in range(0, size, 2)]
    return ring + chords


@settings(max_examples=150)
@given(small_graphs(most=16))
def test_it_agrees_with_exhaustive_search(graph):
    converted = to_graph(graph)
    expected = optima(graph, 120)
    for k in *range(10), 14, 25, 60, 120:
        result = solved(converted, k)
        assert_valid(result, graph, k)
        assert (result.status, result.size) == ("optimal", expected[k])


@pytest.mark.parametrize("seed", range(20))
def test_it_agrees_with_ladder_where_candidates_take_several_words(seed):
    size, density = [(100, 0.3), (200, 0.15), (400, 0.06), (150, 0.03), (90, 0.6)][seed % 5]
    graph = planted_graph(seed, size, density, 8 + seed % 7)
    k = seed % 8
    result = solved(graph, k)
    assert_valid(result, graph, k)
    assert result.size == max_defective_clique(graph, k).size


def test_built_in_graphs_have_the_published_optima():
    for entry in [it for it in catalogue.entries() if it.builtin]:
        graph = read_graph(entry.builtin)
        assert {k: solved(graph, k).size for k in entry.optima} == entry.optima, entry.name


def test_a_disconnected_optimum_is_found():
    diamond = nx.diamond_graph()
    graph = nx.disjoint_union_all([diamond, diamond, nx.Graph(honeycomb(100))])
    assert solved(graph, 18).vertices == list(range(8))


def test_a_set_of_diameter_3_is_found_among_too_many_candidates_to_color():
    """A triangle with a tail, whose end comes after a large matching in the order."""
    graph = nx.path_graph(5)
    graph.add_edge(2, 4)
    graph.add_edges_from((v, v + 1) for v in range(5, plain.MOST_TO_COLOR + 100, 2))
    result = solved(graph, 5)
    assert result.vertices == list(range(5)) and result.nodes > 0


def test_a_huge_k_takes_the_whole_graph():
    assert solved(nx.grid_2d_graph(20, 20), 10**30).size == 400


@debug_only
def test_a_time_out_keeps_a_valid_set_and_a_true_upper_bound(monkeypatch):
    graph = planted_graph(1, 20, 0.4, 8)
    results = stopped_results(monkeypatch, lambda: solved(graph, 8))
    for result in results:
        assert_valid(result, graph, 8)
    assert_bracket(results, optima(graph, 8)[8], len(graph))


def test_a_search_on_a_large_graph_stops_at_its_limit_with_its_best_set(monkeypatch):
    """No rung here promises a diameter of 2, and the graph would need 5 GB as a matrix."""
    graph = to_graph(honeycomb(200_000))
    time_out_when(monkeypatch, lambda monitor: monitor.nodes > 0)
    result = solved(graph, 30, time_limit=LIMIT)
    assert result.status == "timeout" and 1 < result.size <= 9 <= result.upper_bound


def test_it_imports_nothing_from_another_solver():
    assert "nearclique.solvers" not in Path(plain.__file__).read_text()


def test_each_function_of_the_pseudocode_is_in_the_file():
    page = (Path(__file__).parents[2] / "docs/ladder.md").read_text()
    section = page.partition("## Ladder in plain words")[2].partition("\n## ")[0]
    names = re.findall(r"^(\w+)\(.*\):", section, re.MULTILINE)
    assert names and set(names) <= set(vars(plain))
