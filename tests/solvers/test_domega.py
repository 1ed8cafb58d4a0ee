"""dOmega, its kernels and its vertex cover search."""

import networkx as nx
import numba
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from oracle import assert_valid, cover_number, optima, planted_graph, small_graphs
from stopping import assert_bracket, debug_only, stopped_results

from nearclique import InputError, max_defective_clique
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import make_arena
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.domega.buss import buss_kernel
from nearclique.solvers.domega.cover import CoverSearch, fold, has_cover
from nearclique.solvers.domega.nemhauser_trotter import nemhauser_trotter_kernel
from nearclique.solvers.naming.registry import find_solver

VARIANTS = [("dOmega", 1), ("dOmega_BS", 1), ("dOmega", 2), ("dOmega_BS", 3)]


def bits(vertices):
    return np.array([sum(1 << v for v in vertices)], np.uint64)


def matrix(graph):
    return np.array([bits(graph[v]) for v in sorted(graph)], np.uint64).reshape(len(graph), 1)


def listed(bitset):
    return {v for v in range(64) if int(bitset[0]) >> v & 1}


def facts_of(graph):
    return find_solver("dOmega").solve(to_graph(graph), Maximum(0), Context()).facts


@settings(max_examples=300)
@given(small_graphs(most=16))
def test_every_variant_agrees_with_exhaustive_search(graph):
    for solver, threads in VARIANTS:
        result = max_defective_clique(graph, 0, solver, threads=threads)
        assert_valid(result, graph, 0)
        assert (result.status, result.size) == ("optimal", optima(graph, 0)[0])


@pytest.mark.parametrize("seed", range(12))
def test_every_variant_agrees_with_networkx_where_subgraphs_take_several_words(seed):
    graph = planted_graph(seed, *[(150, 0.55), (400, 0.25), (60, 0.85)][seed % 3], 20)
    optimum = len(nx.max_weight_clique(graph, None)[0])
    for solver, threads in VARIANTS:
        result = max_defective_clique(graph, 0, solver, threads=threads)
        assert_valid(result, graph, 0)
        assert result.size == optimum


@settings(max_examples=400)
@given(small_graphs(most=12))
@pytest.mark.parametrize("kind", ["Buss", "Nemhauser-Trotter"])
def test_each_kernel_alone_keeps_the_cover_number_and_is_as_small_as_promised(kind, graph):
    number, arena = cover_number(graph), make_arena()
    for k in range(len(graph) + 1):
        alive, cover = bits(graph), bits([])
        if kind == "Buss":
            left = buss_kernel(matrix(graph), alive, k, cover)
        else:
            left = nemhauser_trotter_kernel(matrix(graph), alive, k, cover, arena)
        if left < 0:
            assert number > k
            continue
        rest, taken = graph.subgraph(listed(alive)), listed(cover)
        assert left == k - len(taken)
        assert all(rest.has_edge(*edge) or taken & set(edge) for edge in graph.edges)
        assert min(k + 1, len(taken) + cover_number(rest)) == min(k + 1, number)
        assert len(rest.edges) <= k * left if kind == "Buss" else len(rest) <= 2 * left


@pytest.mark.parametrize(("length", "left"), [(6, 0), (7, 7)])
def test_the_relaxation_is_made_as_integral_as_it_can_be(length, left):
    """All halves is an optimum on any cycle, but the only one on an odd cycle."""
    cycle = nx.cycle_graph(length)
    alive = bits(cycle)
    nemhauser_trotter_kernel(matrix(cycle), alive, length, bits([]), make_arena())
    assert len(listed(alive)) == left


@settings(max_examples=400)
@given(small_graphs(most=12))
def test_a_fold_lowers_the_cover_number_by_one(graph):
    for v in [v for v in graph if graph.degree[v] == 2 and not graph.has_edge(*graph[v])]:
        edges, alive = matrix(graph), bits(graph)
        fold(edges, alive, v, *graph[v])
        folded = nx.Graph({u: listed(edges[u] & alive) for u in listed(alive)})
        assert cover_number(folded) == cover_number(graph) - 1


@numba.njit
def answer_of(search):
    return search.answer.copy()


@settings(max_examples=400)
@given(small_graphs(most=16))
def test_the_search_finds_a_least_cover_and_leaves_the_graph_as_it_was(graph):
    number, edges = cover_number(graph), matrix(graph)
    search = CoverSearch(arena=make_arena(), monitor=Monitor())
    assert not has_cover(search, edges, number - 1)
    assert has_cover(search, edges, number)
    cover = listed(answer_of(search))
    assert len(cover) == number and all(cover & set(edge) for edge in graph.edges)
    assert (edges == matrix(graph)).all()


def test_the_two_linear_cases_generate_at_most_one_subgraph_for_each_component():
    caves = facts_of(nx.connected_caveman_graph(50, 5))
    assert caves["subgraphs"] <= 2
    assert facts_of(nx.lollipop_graph(9, 30))["subgraphs"] == 0
    regular = facts_of(nx.disjoint_union_all([nx.complete_graph(4), *[nx.petersen_graph()] * 9]))
    assert regular["regular_core"] and regular["subgraphs"] <= 11 and not caves["regular_core"]


def test_a_positive_k_is_refused_with_the_reason():
    with pytest.raises(InputError, match=r"needs k = 0.*only cliques"):
        max_defective_clique("soc-karate", 1, "domega")


@debug_only
@pytest.mark.parametrize("solver", ["dOmega", "dOmega_BS"])
def test_a_time_out_keeps_a_clique_and_a_true_upper_bound(solver, monkeypatch):
    graph = nx.gnp_random_graph(20, 0.6, seed=1)
    results = stopped_results(monkeypatch, lambda: max_defective_clique(graph, 0, solver))
    for result in results:
        assert_valid(result, graph, 0)
    assert_bracket(results, optima(graph, 0)[0], len(graph))


def test_the_mirrors_graphs_have_the_published_degeneracy_and_clique_number(mirror, tmp_path):
    library, compared = Library(tmp_path, (str(mirror),), offline=True), 0
    for row in pd.read_csv(mirror.parent / "published" / "domega.csv").itertuples():
        entry = catalogue.find(f"domega/{row.graph}")
        if (mirror / entry.addresses[0].file_name).exists():
            graph = library.benchmark(entry).graph
            outcome = find_solver("dOmega").solve(graph, Maximum(0), Context())
            degeneracy = len(outcome.facts["right_degrees"].split()) - 1
            assert (degeneracy, outcome.answer.size) == (row.d, row.omega)
            compared += 1
    assert compared > 10
