"""WODC's bound and reductions."""

from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nodes import cases, edges_left, reduced_of
from oracle import maximal_sets, optima, small_graphs

from nearclique.bounds.sorting import sorting
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import keep_core, keep_truss
from nearclique.primitives.storage.arena import make_arena
from nearclique.solvers.wodc.bound import sorting_reaches
from nearclique.solvers.wodc.colorful import keep_colorful_core


@settings(max_examples=1000)
@given(cases(all_branchable=True))
def test_the_bound_on_levels_is_the_sorting_bound(case):
    arena, monitor, size, value = make_arena(), Monitor(), len(case.chosen), sorting(case.node())
    assert value >= case.optimum()
    for need in range(1, 15):
        assert sorting_reaches(case.partial(), need, arena, monitor) == (size + need <= value)


REDUCTIONS = [keep_colorful_core, keep_truss]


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
