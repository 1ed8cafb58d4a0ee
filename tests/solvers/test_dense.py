"""Dense subgraphs of diameter 2: MfDS's solvers and bounds, and Ladder."""

import math
import random
import threading
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numba
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import (
    assert_dense,
    dense_optimum,
    fewest_missing_within_two_hops,
    planted_graph,
    small_graphs,
)
from stopping import LIMIT, assert_bracket, debug_only, stopped_results, time_out_when

from nearclique import InputError, max_dense_subgraph
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources.library import Library
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import unreduced
from nearclique.primitives.storage.arena import make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.problems.dense import Dense, check
from nearclique.problems.one_set import LargestSet
from nearclique.solvers.contract import Context
from nearclique.solvers.ladder.thresholds import DEFAULTS
from nearclique.solvers.mfds.two_hop_order import keep_two_hop_order
from nearclique.solvers.naming.registry import find_solver

SEARCHES = ["Ladder", "TwoDeg-BnB", "Deg-BnB", "BnB", "TwoDeg-BnB/ub"]
MIPS = ["TwoDeg-MIP", "Deg-MIP", "MIP"]


def share(gamma):
    return lambda i: Fraction(str(gamma)) * math.comb(i, 2)


def densities(seed):
    """The arguments of each, and its f. The last ones are neither hereditary nor monotone."""
    rng = random.Random(seed)
    erratic = [rng.randint(0, math.comb(i, 2) + 1) * (i > 0) for i in range(30)]
    own = [
        lambda i: 0,
        lambda i: 2 * i,
        lambda i: math.comb(i, 2) - math.log(i + 1),
        lambda i: math.comb(i, 2) - max(0, 8 - i),
        erratic.__getitem__,
    ]
    return [
        *(({"gamma": gamma}, share(gamma)) for gamma in (1, 0.9, 0.8, "2/3", 0.6, 0.5)),
        *(({"defects": s}, lambda i, s=s: math.comb(i, 2) - s) for s in (1, 3, 8)),
        *(({"f": f}, f) for f in own),
    ]


def assert_agree(graph, seed, solvers, chosen):
    fewest, converted = fewest_missing_within_two_hops(graph), to_graph(graph)
    for arguments, f in chosen:
        for solver in solvers:
            result = max_dense_subgraph(converted, **arguments, solver=solver, seed=seed)
            assert_dense(result, graph, f)
            assert (result.status, result.size) == ("optimal", dense_optimum(fewest, f)), solver


@settings(max_examples=100)
@given(small_graphs(most=14), st.integers(0, 999))
def test_every_search_agrees_with_exhaustive_search(graph, seed):
    assert_agree(graph, seed, SEARCHES, densities(seed))


@settings(max_examples=100)
@given(small_graphs(most=14), st.integers(0, 999))
def test_the_load_bound_and_the_clique_bound_lose_no_solution(monkeypatch, graph, seed):
    monkeypatch.setitem(DEFAULTS, "largest_cap", -1)
    monkeypatch.setitem(DEFAULTS, "clique_bound_from", 1)
    graph.add_edges_from(combinations(list(graph)[: seed % 10], 2))
    assert_agree(graph, seed, ["Ladder"], densities(seed))


def test_a_large_clique_in_noise_needs_no_search():
    graph = nx.compose(nx.complete_graph(300), nx.gnm_random_graph(3000, 12_000, seed=1))
    result = max_dense_subgraph(graph, 0.98)
    assert_dense(result, graph, share(0.98))
    assert (result.status, result.size, result.nodes) == ("optimal", 303, 0)


@settings(max_examples=25)
@given(small_graphs(most=11), st.integers(0, 999))
def test_every_mip_agrees_with_exhaustive_search(graph, seed):
    assert_agree(graph, seed, MIPS, random.Random(seed).sample(densities(seed), 4))


@settings(max_examples=60)
@given(small_graphs(most=12), st.integers(0, 999))
def test_no_bound_is_below_the_optimum_and_each_refines_the_one_before(graph, seed):
    fewest = fewest_missing_within_two_hops(graph)
    for arguments, f in random.Random(seed).sample(densities(seed), 5):
        simple, sort, lp = (
            find_solver(name).solve(to_graph(graph), Dense(**arguments), Context()).answer
            for name in ("Simple-bound", "SortBound", "LP-bound")
        )
        assert simple.upper_bound >= sort.upper_bound >= lp.upper_bound >= dense_optimum(fewest, f)


@pytest.mark.parametrize("seed", range(24))
def test_ladder_and_the_papers_search_agree_on_larger_graphs(seed):
    graph = planted_graph(seed, *[(90, 0.12), (200, 0.04), (45, 0.3)][seed % 3], 8 + seed % 5)
    gamma = [0.95, 0.9, 0.85, 0.8][seed % 4]
    results = [
        max_dense_subgraph(graph, gamma, solver=solver, threads=threads)
        for solver, threads in [("Ladder", 1), ("Ladder", 2), ("TwoDeg-BnB", 1), ("Deg-BnB", 1)]
    ]
    for result in results:
        assert_dense(result, graph, share(gamma))
        assert result.size == results[0].size


@pytest.mark.parametrize("seed", range(8))
def test_ladder_and_the_mip_agree_on_clustered_graphs_at_a_low_gamma(seed):
    graph, gamma = nx.relaxed_caveman_graph(9, 6 + seed % 3, 0.12, seed), [0.5, 0.6][seed % 2]
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    result = max_dense_subgraph(graph, gamma)
    assert_dense(result, graph, share(gamma))
    assert result.size == max_dense_subgraph(graph, gamma, solver="TwoDeg-MIP").size


@pytest.mark.parametrize("solver", SEARCHES + MIPS)
def test_the_densest_large_set_is_passed_over_if_it_has_diameter_three(solver):
    two_cliques = nx.barbell_graph(5, 0)  # 21 of its 45 pairs are edges
    assert max_dense_subgraph(two_cliques, gamma=0.45, solver=solver).size == 6


@pytest.mark.parametrize("solver", SEARCHES + MIPS)
def test_gamma_is_exact_and_a_dense_set_need_not_have_dense_subsets(solver):
    graph = nx.complete_graph(5)
    graph.remove_edge(0, 1)
    for arguments in {"gamma": 0.9}, {"gamma": "9/10"}, {"f": lambda i: 0.3 * 3 * math.comb(i, 2)}:
        assert max_dense_subgraph(graph, **arguments, solver=solver).size == 5
    assert max_dense_subgraph(graph, gamma="0.9000001", solver=solver).size == 4


@numba.njit
def names_of(reduced):
    return reduced.name.copy()


@settings(max_examples=200)
@given(small_graphs(most=30))
def test_the_two_hop_order_always_takes_a_vertex_with_the_fewest_within_two_hops(graph):
    converted, rest = to_graph(graph), graph.copy()
    lists = Lists(offsets=converted.offsets, neighbors=converted.neighbors)
    reduced = unreduced(lists, 0, make_arena(), Monitor())
    keep_two_hop_order(reduced)
    for v in converted.labels[names_of(reduced)].tolist():
        within = {u: len(nx.single_source_shortest_path_length(rest, u, 2)) for u in rest}
        assert within[v] == min(within.values())
        rest.remove_node(v)
    assert not rest


def test_the_seed_decides_the_tree_and_not_the_answer():
    results = [max_dense_subgraph("polbooks", 0.8, solver="Deg-BnB", seed=it) for it in (1, 1, 2)]
    assert results[0].nodes == results[1].nodes != results[2].nodes
    assert len({result.size for result in results}) == 1


@debug_only
@pytest.mark.parametrize("solver", SEARCHES + MIPS)
def test_a_time_out_keeps_a_valid_set_and_a_true_upper_bound(solver, monkeypatch):
    graph = planted_graph(1, 18, 0.25, 6)
    results = stopped_results(monkeypatch, lambda: max_dense_subgraph(graph, 0.6, solver=solver))
    for result in results:
        assert_dense(result, graph, share(0.6))
    optimum = dense_optimum(fewest_missing_within_two_hops(graph), share(0.6))
    assert_bracket(results, optimum, len(graph))


def test_a_model_too_large_for_the_memory_is_a_memout_and_is_not_built(monkeypatch):
    monkeypatch.delattr("nearclique.solvers.mfds.model.sparse.block_array")
    monkeypatch.setattr("nearclique.solvers.running.supervise.warm_up", lambda _: None)
    result = max_dense_subgraph(nx.path_graph(300_000), 0.5, solver="MIP")
    assert (result.status, result.size) == ("memout", 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "exactly one"),
        ({"gamma": 0.9, "defects": 1}, "exactly one"),
        *(({"gamma": it}, "above 0 and at most 1") for it in (0, 90, "high", math.nan, "1/0")),
        ({"defects": -1}, "whole number"),
        ({"f": 3}, "function"),
        ({"f": lambda i: None}, r"f\(0\) must be a number"),
        ({"gamma": 0.9, "seed": -1}, "seed"),
        ({"gamma": 0.9, "solver": "DnBk"}, "nearclique solve"),
        ({"gamma": 0.9, "solver": "SortBound"}, "finds no set"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        max_dense_subgraph("soc-karate", **arguments)


@pytest.mark.parametrize(
    ("density", "labels", "fault"),
    [
        ({"gamma": "2/3"}, [0, 1, 2], ""),
        ({"gamma": "0.67"}, [0, 1, 2], "have 2 edges, and need 3"),
        ({"defects": 0}, [0, 1, 2], "have 2 edges, and need 3"),
        ({"gamma": "0.5"}, [0, 1, 2, 3], "0 is more than two hops from 3"),
        ({"defects": 5}, [0, 2], "0 is more than two hops from 2"),
        ({"defects": 5}, [0, 9], "not in the graph"),
    ],
)
def test_the_check_covers_density_and_diameter(density, labels, fault):
    found = check(to_graph(nx.path_graph(4)), Dense(**density), LargestSet(len(labels), labels))
    assert fault in found and bool(found) == bool(fault)


def test_the_mirrors_graphs_have_the_published_optima_and_two_hop_degeneracy(mirror, tmp_path):
    library = Library(tmp_path, (str(mirror),), offline=True)
    rows = pd.read_csv(mirror.parent / "published" / "mfds.csv").query("solver == 'TwoDeg-BnB'")
    rows = rows[np.array([(mirror / f"{name}.zip").exists() for name in rows["graph"]])]
    assert len(rows) == 36
    for row in rows.itertuples():
        graph = library.get(f"ndr/{row.graph}").graph
        given = (
            {"gamma": row.parameter} if row.function == "gamma" else {"defects": int(row.parameter)}
        )
        assert max_dense_subgraph(graph, **given).size == row.opt
        if row.seconds < 2:
            outcome = find_solver("TwoDeg-BnB").solve(graph, Dense(**given), Context())
            assert outcome.answer.size == row.opt
            assert outcome.facts["largest_subgraph"] == row.two_hop_degeneracy + 1


def test_the_model_allows_the_best_size_so_far_as_in_the_paper(monkeypatch):
    least = []
    monkeypatch.setattr("nearclique.solvers.mfds.mip.solve_model", lambda *it: least.append(it[2]))
    assert max_dense_subgraph(nx.complete_graph(6), 0.9, solver="TwoDeg-MIP").size == 6
    assert least[-1] == 6


def test_a_mip_that_overruns_its_limit_is_left_behind_and_its_best_set_kept(monkeypatch):
    import highspy

    graph, usual = nx.gnp_random_graph(30, 0.3, seed=4), highspy.Highs.run
    best = max_dense_subgraph(graph, 0.5, solver="MIP").size
    overrunning, released = threading.Event(), threading.Event()

    def run(highs):
        usual(highs)
        if highs.getNumCol() > 30:  # not the model of the warm-up
            overrunning.set()
            released.wait(300)

    monkeypatch.setattr(highspy.Highs, "run", run)
    monkeypatch.setattr("nearclique.solvers.mfds.framework.peel_each_neighborhood", lambda *_: None)
    time_out_when(monkeypatch, lambda _: overrunning.is_set())
    result = max_dense_subgraph(graph, 0.5, solver="MIP", time_limit=LIMIT)
    released.set()
    assert (result.status, result.size) == ("timeout", best)
