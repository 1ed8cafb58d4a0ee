"""WODC's bound and reductions."""

from itertools import accumulate, combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nodes import bitset, cases, edges_left, elements, reduced_of
from oracle import maximal_sets, optima, small_graphs
from stopping import stop_at_once

from nearclique import count_maximal_defective_cliques, max_defective_clique
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import keep_core, keep_truss
from nearclique.primitives.storage.arena import make_arena
from nearclique.solvers.wodc.bound import sorting_reaches
from nearclique.solvers.wodc.colorful import keep_colorful_core
from nearclique.solvers.wodc.kept_colors import Coloring, color_common, room_by_colors
from nearclique.solvers.wodc.thinning import drop_heavy


def greedy(graph, vertices):
    return nx.greedy_color(graph.subgraph(vertices), lambda *_: vertices)


def by_weight(case):
    """The weights, the candidates of weight 0, and the others by rising weight."""
    weight = case.node().weight
    rising = sorted(case.candidates, key=lambda v: weight[v])
    return weight, [v for v in rising if not weight[v]], [v for v in rising if weight[v]]


def how_many_fit(case, color):
    weight, common, heavy = by_weight(case)
    order = common + heavy
    costs = [weight[v] + [color[u] for u in order[:i]].count(color[v]) for i, v in enumerate(order)]
    most = sum(total <= case.node().budget for total in accumulate(sorted(costs)))
    assert len(case.chosen) + most >= case.optimum()
    return most


@settings(max_examples=500)
@given(cases(all_branchable=True))
def test_the_bound_is_sorting_with_the_common_candidates_apart(case):
    arena, (_, common, heavy) = make_arena(), by_weight(case)
    color = greedy(case.graph, heavy) | {v: -1 - c for v, c in greedy(case.graph, common).items()}
    most = how_many_fit(case, color)
    for need in range(1, 15):
        assert sorting_reaches(case.partial(), need, arena, Monitor()) == (need <= most)


@settings(max_examples=300)
@given(cases(all_branchable=True), st.booleans())
def test_kept_colours_give_the_sorting_bound_of_their_classes(case, has_own):
    arena, node, (_, common, _) = make_arena(), case.partial(), by_weight(case)
    color = greedy(case.graph, list(case.graph)[::-1])
    whole = Coloring(color=np.int32([color[v] for v in case.graph]), count=len(set(color.values())))
    own = np.zeros(64 if has_own else 0, np.int32)
    if has_own:
        color_common(node, bitset(common), own, arena)
        color |= {v: -1 - c for v, c in greedy(case.graph, common).items()}
    most = how_many_fit(case, color)
    for need in range(1, 15):
        room = room_by_colors(node, need, whole, own, arena)
        assert room <= most and (need <= room) == (need <= most)


@settings(max_examples=300)
@given(cases(all_branchable=True))
def test_no_larger_solution_holds_a_vertex_that_is_dropped_as_heavy(case):
    node, solutions = case.partial(), case.solutions()
    drop_heavy(node, case.lower_bound + 1 - len(case.chosen))
    used = np.bitwise_or.reduce(solutions[np.bitwise_count(solutions) > case.lower_bound])
    assert elements(np.uint64([used])) <= elements(node.candidates) | set(case.chosen)


def test_the_nodes_are_about_the_recursive_calls_of_the_authors_program():
    assert 0.8 < max_defective_clique("polblogs", 10, "WODC_S").nodes / 15_684 < 1.25
    assert (
        0.8 < count_maximal_defective_cliques("as-22july06", 1, 10, "WODC_E").nodes / 120_979 < 1.25
    )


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


def test_a_run_that_is_stopped_before_its_search_does_not_begin_it(monkeypatch):
    """With no set found yet, that search would be on the whole graph."""
    stop_at_once(monkeypatch)
    result = max_defective_clique(nx.karate_club_graph(), 5, "WODC_S")
    assert (result.status, result.nodes) == ("timeout", 0)
