"""Each part alone, and any combination of parts, on matrices and on lists."""

import pkgutil
import random
from dataclasses import replace
from importlib import import_module
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nodes import edges_left, reduced_of
from oracle import maximal_sets, missing_pairs, optima, planted_graph, small_graphs

from nearclique import max_defective_clique
from nearclique.bounds.loading import BUILT_IN
from nearclique.graphs.convert import to_graph
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.parts.assembly import Assembly, solve
from nearclique.solvers.parts.declaration import PACKAGES, Declaration
from nearclique.solvers.parts.instance import MATRIX_LIMIT
from nearclique.solvers.rivals import RIVALS


def names_in(field):
    return [it.name for it in pkgutil.iter_modules(import_module(PACKAGES[field]).__path__)]


PARTS = {field: names_in(field) for field in PACKAGES if field not in ("bounds", "filters")}
PARTS["bounds"] = [module.rpartition(".")[2] for module in BUILT_IN.values()]
PARTS["bounds"] += ["degeneracy_sorting", "color_count", "kd_club"]
ALONE = [
    Declaration(**{field: name if field == "decomposition" else (name,)})
    for field in ("starts", "preprocessing", "decomposition", "reductions", "bounds", "branching")
    for name in PARTS[field]
]


def search(graph, k, declaration, to_beat=0, matrix_limit=MATRIX_LIMIT):
    """The monitor afterwards. The search is told that a set of `to_beat` vertices is known."""
    converted = to_graph(graph)
    lists = Lists(offsets=converted.offsets, neighbors=converted.neighbors)
    best = np.zeros(len(graph), np.uint32)
    monitor = Monitor(best=best, best_size=to_beat, upper_bound=len(graph))
    solve(lists, k, make_arena(), monitor, Assembly(declaration), matrix_limit)
    assert monitor.finished
    if monitor.best_size > to_beat:
        found = set(best[: monitor.best_size].tolist())
        assert len(found) == monitor.best_size and len(missing_pairs(graph, found)) <= k
    return monitor


@pytest.mark.debug
@pytest.mark.parametrize(
    "declaration", ALONE, ids=lambda it: "+".join(m.split(".")[-1] for m in it.modules())
)
def test_a_part_alone_loses_no_solution(declaration):
    """Starting one below the optimum shows a rule that is off by one."""
    rng = random.Random(1)
    for graph, optimum_by_k in SMALL:
        for k, optimum in enumerate(optimum_by_k):
            to_beat = max(0, optimum - rng.choice([1, 1, 1, 2, 99]))
            assert search(graph, k, declaration, to_beat).best_size == optimum


def _small(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(0, 13), rng.uniform(0.05, 0.95), seed=seed)
    return graph, optima(graph, 6)


SMALL = [_small(seed) for seed in range(60)]


@st.composite
def declarations(draw):
    most = {"upkeep": 1, "late_reductions": 2, "reductions": 4}
    several = {
        field: tuple(draw(st.lists(st.sampled_from(names), max_size=most.get(field, 3))))
        for field, names in PARTS.items()
        if field != "decomposition"
    }
    return Declaration(decomposition=draw(st.sampled_from(PARTS["decomposition"])), **several)


@settings(max_examples=800)
@given(small_graphs(), declarations(), st.sampled_from([0, 1, 2, 99]), st.booleans())
def test_any_combination_agrees_with_exhaustive_search(graph, declaration, below, on_lists):
    for k, optimum in enumerate(optima(graph, 6)):
        limit = 0 if on_lists else MATRIX_LIMIT
        monitor = search(graph, k, declaration, max(0, optimum - below), limit)
        assert monitor.best_size == optimum


@settings(max_examples=60)
@given(st.integers(0, 10**6), declarations())
def test_any_combination_agrees_with_ladder_on_graphs_of_several_words(seed, declaration):
    graph, k = planted_graph(seed, 65 + seed % 80, 0.06, 9), seed % 3
    optimum = max_defective_clique(graph, k).size
    guarded = replace(declaration, bounds=(*declaration.bounds, "degeneracy_sorting"))
    assert search(graph, k, guarded, optimum - 1, [0, 90, 999][seed % 3]).best_size == optimum


@pytest.mark.parametrize("name", RIVALS)
@pytest.mark.parametrize(("size", "density"), [(60, 0.5), (600, 0.03)])
def test_the_storage_does_not_change_the_tree(name, size, density):
    graph, k = nx.gnp_random_graph(size, density, seed=size), 1 if name == "MADEC+" else 2
    declaration = replace(RIVALS[name], preprocessing=())
    monitors = [search(graph, k, declaration, 0, limit) for limit in (0, 100, MATRIX_LIMIT)]
    assert len({(it.nodes, it.best[: it.best_size].tobytes()) for it in monitors}) == 1
    assert monitors[0].nodes > 10 or (declaration.decomposition != "whole_graph" and size > 60)


def test_a_search_on_a_whole_large_graph_needs_no_matrix_of_it(monkeypatch):
    """That would take 50 MB."""

    def small_arena():
        return Arena(words=np.zeros(10**7 // 8, np.uint64), used=0)

    monkeypatch.setattr("nearclique.solvers.parts.assembly.make_arena", small_arena)
    monkeypatch.setitem(globals(), "make_arena", small_arena)
    monitor = search(nx.cycle_graph(20_000), 1, RIVALS["KDBB"])
    assert monitor.best_size == 3 and monitor.nodes > 20_000


def preprocessing(name):
    return getattr(import_module(f"{PACKAGES['preprocessing']}.{name}"), name)


@settings(max_examples=400)
@given(
    small_graphs(), st.integers(0, 4), st.integers(0, 2), st.sampled_from(PARTS["preprocessing"])
)
def test_preprocessing_keeps_every_edge_of_every_large_set(graph, k, below, name):
    q = max(1, optima(graph, k)[k] - below)
    reduced = reduced_of(graph, k, q - 1)
    preprocessing(name)(reduced)
    used = {pair for it in maximal_sets(graph, k, q) for pair in combinations(it, 2)}
    assert used & set(graph.edges) <= set(edges_left(reduced))


@pytest.mark.parametrize(("name", "edges"), [("core", 81), ("truss", 0), ("club_passes", 0)])
def test_what_preprocessing_leaves_of_a_bipartite_graph(name, edges):
    reduced = reduced_of(nx.complete_bipartite_graph(9, 9), 1, 4)
    preprocessing(name)(reduced)
    assert len(edges_left(reduced)) == 2 * edges
