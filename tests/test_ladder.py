import os
import random
import signal
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given, settings
from oracle import assert_valid, missing_pairs, optima, planted_graph, small_graphs
from stopping import debug_only, stopped_results

from nearclique import defective_clique_profile, max_defective_clique
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library

SETTINGS = {
    "as shipped": {},
    "no seeds": {"patience": 0},
    "on lists": {"patience": 0, "small_prefix": 0},
    "filtered": {"filter_from": 1, "first_edges": 0},
    "a rung at a time": {"patience": 0, "nodes_before_pause": -(10**9), "first_edges": 0},
}


@pytest.fixture(params=SETTINGS)
def every_path(request, monkeypatch):
    """Small graphs fall to the heuristic, or take one path only; these settings force the rest."""
    for name, value in SETTINGS[request.param].items():
        monkeypatch.setattr(f"nearclique.solvers.ladder.climb.{name.upper()}", value)


@settings(max_examples=800)
@given(graph=small_graphs(most=16))
def test_a_profile_agrees_with_exhaustive_search(every_path, graph):
    k = random.Random(graph.number_of_edges()).choice([2, 6, 12, 25, 60])
    profile = defective_clique_profile(graph, k, threads=1 + len(graph) % 2)
    assert profile.status == "optimal"
    assert profile.sizes == profile.upper_bounds == optima(graph, k)
    for value, witness in enumerate(profile.witnesses):
        assert len(set(witness)) == profile.sizes[value]
        assert len(missing_pairs(graph, witness)) <= value


@settings(max_examples=200)
@given(small_graphs(most=16))
def test_each_k_alone_agrees_with_exhaustive_search(graph):
    for k, optimum in enumerate(optima(graph, 10)):
        result = max_defective_clique(graph, k, threads=1 + k % 3)
        assert_valid(result, graph, k)
        assert (result.status, result.size, result.upper_bound) == ("optimal", optimum, optimum)


def medium_graph(seed):
    """Subproblems of one to seven words, which repack as they shrink."""
    rng = random.Random(seed)
    size = rng.randint(60, 400)
    density = rng.uniform(0.5, 1) * (0.6 if size < 100 else 0.35 if size < 200 else 0.2)
    planted = rng.randint(0, 16)  # without a large one, a large k takes DnBk long
    return planted_graph(seed, size, density, planted), rng.randint(0, 5 if planted > 12 else 2)


@pytest.mark.parametrize(
    "seeds", [range(start, start + 50) for start in range(0, 200, 50)], ids=str
)
def test_it_agrees_with_dnbk_on_medium_graphs(seeds, monkeypatch):
    for seed in seeds:
        graph, k = medium_graph(seed)
        converted = to_graph(graph)
        monkeypatch.setattr("nearclique.solvers.ladder.climb.PATIENCE", seed % 2 * 16)
        ours = max_defective_clique(converted, k, threads=1 + seed % 3)
        theirs = max_defective_clique(converted, k, "DnBk")
        assert_valid(ours, graph, k)
        assert ours.size == theirs.size or (theirs.status == "none" and ours.size < k + 2), seed


@pytest.mark.parametrize("seed", range(20))
def test_the_list_search_agrees_with_the_matrix_search_on_sparse_graphs(seed, monkeypatch):
    graph = nx.gnm_random_graph(120, 60 + 15 * seed, seed=seed)
    on_matrix = defective_clique_profile(graph, 20)
    monkeypatch.setattr("nearclique.solvers.ladder.climb.SMALL_PREFIX", 0)
    monkeypatch.setattr("nearclique.solvers.ladder.climb.PATIENCE", 0)
    assert defective_clique_profile(graph, 20).sizes == on_matrix.sizes


def test_a_disconnected_optimum_is_found_in_a_large_graph():
    graph = nx.Graph((2 * i, 2 * i + 1) for i in range(3000))
    graph.add_edges_from([(2000, 2002), (2001, 2002), (5000, 5002), (5001, 5002)])
    graph.remove_nodes_from([2003, 5003])
    assert max_defective_clique(graph, 9).vertices == [2000, 2001, 2002, 5000, 5001, 5002]


@pytest.mark.parametrize(
    "graph",
    [[(v, v + 60_000) for v in range(60_000)], [(0, v) for v in range(120_000)]],
    ids=["matching", "star"],
)
def test_the_first_part_of_a_large_graph_may_hold_no_edge(graph):
    assert max_defective_clique(graph, 0).size == 2


def test_it_runs_where_the_address_space_is_limited():
    code = "import nearclique as n; print(n.max_defective_clique([(1, 2)], 0, threads=6).size)"
    command = ["sh", "-c", 'ulimit -v 6000000 && exec "$0" -c "$1"', sys.executable, code]
    assert subprocess.check_output(command, text=True, timeout=600) == "2\n"


def test_a_huge_k_takes_the_whole_graph():
    assert max_defective_clique(nx.path_graph(300), 10**30).size == 300


@debug_only
def test_a_time_out_brackets_the_optimum(every_path, monkeypatch):
    graph = nx.gnp_random_graph(20, 0.5, seed=3)
    exact = optima(graph, 8)
    stopped = stopped_results(monkeypatch, lambda: defective_clique_profile(graph, 8))
    for early in stopped:
        for low, optimum, high in zip(early.sizes, exact, early.upper_bounds, strict=True):
            assert low <= optimum <= high
    assert any(early.sizes[8] < early.upper_bounds[8] < 20 for early in stopped)


def test_ctrl_c_returns_the_best_set_and_a_bound_from_the_settled_rungs(monkeypatch):
    def interrupt_above_the_clique_rung(_ticker, line):
        if int(line.partition("rung ")[2].partition(",")[0] or 0) >= 18:
            interrupts.append(line)
            os.kill(os.getpid(), signal.SIGINT)

    graph, interrupts = nx.gnp_random_graph(200, 0.6, seed=1), []
    monkeypatch.setattr("nearclique.solvers.ladder.climb.NODES_BEFORE_PAUSE", -(10**9))
    monkeypatch.setattr("nearclique.support.progress.Ticker.tick", interrupt_above_the_clique_rung)
    result = max_defective_clique(graph, 60)
    assert_valid(result, graph, 60)
    assert result.status == "timeout" and len(interrupts) == 1
    assert result.size <= result.upper_bound < 60  # the colouring alone gives more


def test_every_published_optimum_of_the_mirror_is_reached(mirror, tmp_path):
    library, compared = Library(tmp_path, (str(mirror),), offline=True), 0
    for entry in catalogue.entries():
        if entry.optima and (mirror / entry.addresses[0].file_name).exists():
            sizes = defective_clique_profile(
                library.benchmark(entry).graph, max(entry.optima)
            ).sizes
            assert {k: sizes[k] for k in entry.optima} == entry.optima, entry.name
            compared += len(entry.optima)
    assert compared > 300
