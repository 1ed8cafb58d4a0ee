import os
import random
import signal
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache

import networkx as nx
import pytest
from hypothesis import given, settings
from oracle import assert_valid, missing_pairs, optima, planted_graph, small_graphs, with_twins
from stopping import debug_only, stopped_results

from nearclique import defective_clique_profile, max_defective_clique
from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.ladder.thresholds import DEFAULTS, NEVER, WITHOUT
from nearclique.solvers.ladder.tuning import RULES
from nearclique.solvers.naming.registry import find_solver
from nearclique.solvers.running.supervise import supervise

# Small graphs fall to the heuristic, and are below every threshold; these settings force the rest.
EAGER = {"patience": 0, "nodes_before_pause": -(10**9), "first_edges": 0, "optimism": 0}
EAGER |= {"dominance_after": 0, "sorting_above": 0, "sorting_from": 1, "repack_from": 0}
BREAKS = {"nodes_a_break": 1, "coloring_effort": 1000, "order_within": 100}
SETTINGS = {
    "as shipped": {},
    "no seeds": {"patience": 0},
    "on lists": {"patience": 0, "small_prefix": 0},
    "filtered": {"filter_from": 1, "first_edges": 0},
    "every rule": EAGER | BREAKS,
    "every rule but tabu": EAGER | {"tabu_effort": 0, "reduce_within": -99, "refresh_after": 1},
}


def tune(monkeypatch, thresholds):
    for name, value in thresholds.items():
        assert name in DEFAULTS
        monkeypatch.setitem(DEFAULTS, name, value)


@pytest.fixture(params=SETTINGS)
def every_path(request, monkeypatch):
    tune(monkeypatch, SETTINGS[request.param])


def climbed(graph, k, threads=1):
    """The fewest missing edges by size, and how often each rule had an effect."""
    ladder = replace(find_solver("Ladder"), arguments={"every_k": True})
    climb = supervise(ladder, graph, Maximum(k), Context(threads=threads)).value
    sizes = [len(climb.best_set(min(value, climb.k))) for value in range(k + 1)]
    return sizes, Counter(dict(zip(RULES, climb.fired.tolist(), strict=True)))


@cache
def exhausted(seed):
    rng = random.Random(seed)
    graph = with_twins(
        nx.gnp_random_graph(rng.randint(14, 18), rng.uniform(0.3, 0.9), seed=seed), seed % 3, rng
    )
    return to_graph(graph), optima(graph, 12)


GRAPHS = 40 if os.environ.get("NEARCLIQUE_DEBUG") else 150
NO_RULE = {"sorting_above": NEVER} | {
    name: it for own in WITHOUT.values() for name, it in own.items()
}
ALONE = {
    "interior": {"interior": True},
    "sorting": {"sorting_above": 0},
    "recoloring": {"stragglers": 2},
    "sets": {"sets": True},
    "propagation": {"sets": True, "propagate_from": 2},
    "dominance": {"dominance_after": 0},
    "twins": {"dominance_after": 0},
    "tabu": {"tabu_effort": 60, "nodes_a_break": 1},
    "colorings": BREAKS | {"order_within": -NEVER},
    "color_order": BREAKS,
}


@pytest.mark.debug
@pytest.mark.parametrize(
    "others", [NO_RULE | {"reduce_within": -99}, {}], ids=["alone", "together"]
)
@pytest.mark.parametrize("rule", ALONE)
def test_a_rule_has_an_effect_and_loses_no_solution(rule, others, monkeypatch):
    tune(monkeypatch, EAGER | {"tabu_effort": 0, "coloring_effort": 0} | others | ALONE[rule])
    fired = Counter()
    for seed in range(GRAPHS):
        graph, expected = exhausted(seed)
        for threads in 1, 2 + seed % 2:
            sizes, own = climbed(graph, 12, threads)
            assert sizes == expected, seed
            fired += own
    assert fired[rule] > 0


@pytest.mark.debug
@pytest.mark.parametrize("others", [{"tabu_effort": 0}, BREAKS], ids=["alone", "together"])
@pytest.mark.parametrize(
    "turns", [{"stepping_nodes": 0, "leaps": NEVER}, {"stepping_nodes": 1, "leaps": 2}]
)
def test_leaps_have_an_effect_and_lose_no_solution(others, turns, monkeypatch):
    """Without a start, the best size rises while the climb leaps."""
    tune(monkeypatch, EAGER | others | turns | {"nodes_a_break": 1})
    leaps = 0
    for seed in range(GRAPHS // 2):
        graph, expected = exhausted(seed)
        for k in range(seed % 3, 13, 3):
            context = Context(threads=1 + seed % 2)
            climb = supervise(find_solver("Ladder"), graph, Maximum(k), context).value
            assert climb.best.size == climb.upper_bound(k) == expected[k], seed
            assert all(climb.upper_bound(it) >= expected[it] for it in range(k)), seed
            leaps += climb.fired[RULES.index("leaps")]
    assert leaps > 0


@pytest.mark.parametrize("threads", [2, 5])
def test_threads_that_share_a_root_lose_no_solution(threads, monkeypatch):
    """Without a start or a tabu search, sets are found while roots are shared. Whether a thread
    comes to help is up to the system, so graphs are tried until that has happened often."""
    tune(monkeypatch, {"patience": 0, "tabu_effort": 0, "nodes_before_pause": 500})
    helped = 0
    for seed in range(10_000):
        graph = to_graph(nx.gnp_random_graph(70, 0.75, seed=seed))
        sizes, fired = climbed(graph, 8, threads)
        assert sizes == climbed(graph, 8)[0]
        helped += fired["sharing"] > 0
        if helped == 20:
            break
    assert helped == 20


def test_each_ablation_has_the_same_answer_and_its_own_tree():
    graph = to_graph(with_twins(nx.gnp_random_graph(100, 0.7, seed=1), 10, random.Random(1)))
    results = {it: max_defective_clique(graph, 12, f"Ladder/{it}".rstrip("/")) for it in WITHOUT}
    assert len({it.size for it in results.values()}) == 1
    assert {idea for idea, it in results.items() if it.nodes == results[""].nodes} <= {
        "",
        "sharing",
        "tabu",
        "colorings",
        "color_order",
    }


def test_the_nodes_of_the_rung_without_missing_edges_are_counted():
    assert max_defective_clique(nx.gnp_random_graph(150, 0.7, seed=1), 0).nodes > 100


@settings(max_examples=400)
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
        tune(monkeypatch, {"patience": seed % 2 * 16})
        ours = max_defective_clique(converted, k, threads=1 + seed % 3)
        theirs = max_defective_clique(converted, k, "DnBk")
        assert_valid(ours, graph, k)
        assert ours.size == theirs.size or (theirs.status == "none" and ours.size < k + 2), seed


@pytest.mark.parametrize("seed", range(20))
def test_the_list_search_agrees_with_the_matrix_search_on_sparse_graphs(seed, monkeypatch):
    graph = nx.gnm_random_graph(120, 60 + 15 * seed, seed=seed)
    on_matrix = defective_clique_profile(graph, 20)
    tune(monkeypatch, SETTINGS["on lists"])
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
    tune(monkeypatch, {"nodes_before_pause": -(10**9)})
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
