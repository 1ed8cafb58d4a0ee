"""WODC_S, kDC and KDClub, with their bounds and reductions."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nearclique.solvers.kdc import kdc, kdclub
from nearclique.solvers.kdc.club_reduction import reduce_by_club
from nearclique.solvers.kdc.roots import Search
from nodes import cases
from oracle import assert_valid, maximal_sets, missing_pairs, optima, planted_graph, small_graphs

from nearclique import max_defective_clique, read_graph
from nearclique.bounds.club import club
from nearclique.bounds.sorting import sorting
from nearclique.graphs import catalogue
from nearclique.graphs.convert import to_graph
from nearclique.kernels.arena import make_arena
from nearclique.kernels.jit import compiled
from nearclique.kernels.level_bounds import club_reaches, sorting_reaches
from nearclique.kernels.lists import Lists, neighbors_of
from nearclique.kernels.monitor import Monitor
from nearclique.kernels.reduced import keep_core, keep_truss, unreduced
from nearclique.solvers.wodc.colorful import keep_colorful_core

RIVALS = ["WODC_S", "kDC", "KDClub"]


@settings(max_examples=300)
@given(small_graphs(most=16))
def test_each_agrees_with_exhaustive_search(graph):
    converted = to_graph(graph)
    for k, optimum in enumerate(optima(graph, 12)):
        for solver in RIVALS:
            result = max_defective_clique(converted, k, solver)
            assert_valid(result, graph, k)
            assert (result.status, result.size) == ("optimal", optimum)


@pytest.mark.parametrize("seed", range(30))
def test_each_agrees_with_ladder_where_subproblems_take_several_words(seed):
    size, density = [(100, 0.35), (200, 0.25), (400, 0.12), (150, 0.03), (70, 0.6)][seed % 5]
    graph, k = planted_graph(seed, size, density, 4 + seed % 7), seed % 6
    for solver in RIVALS:
        result = max_defective_clique(graph, k, solver)
        assert_valid(result, graph, k)
        assert result.size == max_defective_clique(graph, k).size


@pytest.mark.parametrize("solver", RIVALS)
def test_built_in_graphs_have_the_published_optima(solver):
    for entry in [it for it in catalogue.entries() if it.builtin]:
        graph = read_graph(entry.builtin)
        for k in entry.optima.keys() & {1, 5}:
            assert max_defective_clique(graph, k, solver).size == entry.optima[k]


@pytest.mark.parametrize("solver", RIVALS)
@pytest.mark.parametrize("graph", [nx.gnp_random_graph(300, 0.7, seed=1), nx.cycle_graph(200_000)])
def test_a_time_out_keeps_a_valid_set_and_a_true_upper_bound(solver, graph):
    """The cycle has no reduction at this k, and would need 5 GB as a matrix."""
    result = max_defective_clique(graph, 15, solver, time_limit=0.3)
    assert result.status == "timeout"
    assert_valid(result, graph, 15)
    assert 1 < result.size < result.upper_bound


@settings(max_examples=1000)
@given(cases(all_branchable=True))
def test_the_bounds_on_levels_are_the_sorting_and_club_bounds(case):
    arena, monitor, size = make_arena(), Monitor(), len(case.chosen)
    for reaches, bound in (sorting_reaches, sorting), (club_reaches, club):
        value = bound(case.node())
        assert value >= case.optimum()
        for need in range(1, 15):
            assert reaches(case.partial(), need, arena, monitor) == (size + need <= value)


def reduced_of(graph, k, best_size):
    lists = to_graph(graph)
    monitor = Monitor(best=np.zeros(len(graph), np.uint32), best_size=best_size)
    return unreduced(
        Lists(offsets=lists.offsets, neighbors=lists.neighbors), k, make_arena(), monitor
    )


@settings(max_examples=1500)
@given(cases(all_branchable=True), st.sampled_from([kdc, kdclub]))
def test_the_rules_at_a_node_lose_no_solution(case, solver):
    """Here no heuristic finds the answer first."""
    reduced = reduced_of(case.graph, case.k, case.lower_bound)
    chosen = np.array(case.chosen + [0] * len(case.graph), np.uint32)
    solver.branch(Search(reduced=reduced, chosen=chosen, enough=99), case.partial())
    monitor = reduced.monitor
    assert monitor.best_size == max(case.lower_bound, case.optimum())
    if monitor.best_size > case.lower_bound:
        found = set(monitor.best[: monitor.best_size].tolist())
        assert len(found) == monitor.best_size and len(missing_pairs(case.graph, found)) <= case.k


@compiled
def edges_left(reduced):
    edges = []
    for v in range(reduced.vertex_count):
        for u in neighbors_of(reduced.lists, v):
            edges.append((reduced.name[v], reduced.name[u]))
    return edges


REDUCTIONS = [keep_colorful_core, keep_truss, lambda reduced, q: reduce_by_club(reduced)]


@settings(max_examples=600)
@given(small_graphs(), st.integers(0, 4), st.integers(0, 2), st.sampled_from(REDUCTIONS))
def test_a_reduction_keeps_every_edge_of_every_large_set(graph, k, below, reduction):
    q = max(1, optima(graph, k)[k] - below)
    reduced = reduced_of(graph, k, q - 1)
    keep_core(reduced, 0)
    reduction(reduced, q)
    used = {pair for it in maximal_sets(graph, k, q) for pair in combinations(it, 2)}
    assert used & set(graph.edges) <= set(edges_left(reduced))


@pytest.mark.parametrize("reduction", REDUCTIONS)
def test_a_reduction_removes_a_bipartite_graph_that_the_plain_core_keeps(reduction):
    reduced = reduced_of(nx.complete_bipartite_graph(9, 9), 1, 4)
    keep_core(reduced, 3)
    assert len(edges_left(reduced)) == 2 * 81
    reduction(reduced, 5)
    assert not edges_left(reduced)
