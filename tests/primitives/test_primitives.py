import networkx as nx
import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nodes import bitset, elements
from oracle import missing_pairs, optima, planted_graph, small_graphs

from nearclique.compiler.intrinsics import members, members_of_both
from nearclique.graphs.convert import to_graph
from nearclique.primitives import degeneracy as ordering
from nearclique.primitives import truss
from nearclique.primitives.clique import maximum_clique
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.peeling import peel
from nearclique.primitives.repacking import pack, squeezed
from nearclique.primitives.storage.arena import Arena, make_arena, new_ints
from nearclique.primitives.storage.bitset import count_common, words_for
from nearclique.primitives.storage.lists import Lists


def lists_of(graph):
    converted = to_graph(graph)
    return Lists(offsets=converted.offsets, neighbors=converted.neighbors)


@numba.njit
def listed(first, second):
    return list(members(first)), list(members_of_both(first, second))


@given(st.integers(1, 5), st.data())
def test_bitsets_behave_as_sets(words, data):
    first, second = (data.draw(st.sets(st.integers(0, 64 * words - 1))) for _ in range(2))
    second = data.draw(st.sampled_from([second, set(range(64 * words)) - second]))
    bits, kept = bitset(first, words), bitset(second, words)
    assert listed(bits, kept) == (sorted(first), sorted(first & second))
    assert count_common(bits, kept) == len(first & second)
    packed = bitset([], words_for(len(second)))
    pack(packed, bits, kept)
    assert elements(packed) == {i for i, v in enumerate(sorted(second)) if v in first}


def test_a_full_arena_raises_a_memory_error():
    with pytest.raises(MemoryError):
        new_ints(Arena(words=np.zeros(10, np.uint64), used=0), 21)


@numba.njit
def peeling_facts(lists, k, arena, monitor):
    peeled = peel(lists, arena, monitor)
    suffix, limit = (
        ordering.longest_defective_suffix(peeled, k),
        ordering.degeneracy_bound(peeled, k),
    )
    return peeled.order.copy(), suffix, limit, ordering.core_start(peeled, k)


@settings(max_examples=300)
@given(small_graphs(), st.integers(0, 10))
def test_the_degeneracy_order_and_what_is_read_off_it(graph, k):
    order, suffix, limit, core = peeling_facts(lists_of(graph), k, make_arena(), Monitor())
    order = order.tolist()
    for i, v in enumerate(order):
        degrees = dict(graph.subgraph(order[i:]).degree)
        assert degrees[v] == min(degrees.values())
    fitting = [i for i in range(len(order) + 1) if len(missing_pairs(graph, order[i:])) <= k]
    assert suffix == len(order) - fitting[0] <= optima(graph, k)[k] <= limit
    assert set(order[core:]) == set(nx.k_core(graph, k))


@numba.njit
def shrink(lists, least, deleted, then_least, arena, monitor):
    graph = truss.make_truss(lists, least, arena, monitor)
    for v in deleted:
        truss.delete_vertex(graph, v)
    truss.require_triangles(graph, then_least)
    return [(u, v) for u in truss.remaining(graph) for v in truss.live_neighbors(graph, u)]


@settings(max_examples=200)
@given(
    st.integers(0, 10**6), st.sampled_from([0.02, 0.1, 0.3]), st.integers(0, 4), st.integers(0, 3)
)
def test_the_truss_is_the_one_that_networkx_finds(seed, density, least, rise):
    graph = planted_graph(seed, 150, density, 14)
    graph.add_edges_from((70, v) for v in range(150) if v != 70)  # a hub, which is searched
    deleted = np.random.default_rng(seed).choice(150, 8, replace=False)
    arcs = shrink(lists_of(graph), least, deleted, least + rise, make_arena(), Monitor())
    graph.remove_nodes_from(deleted)
    assert sorted(arcs) == sorted(nx.k_truss(graph, least + rise + 2).to_directed().edges)


@numba.njit
def arcs_of_a_subgraph(lists, vertices, arena, monitor):
    subgraph = induced_lists(lists, vertices, arena, monitor)
    return subgraph.offsets.copy(), len(subgraph.neighbors)


def test_a_subgraph_or_a_truss_that_is_stopped_has_no_edges():
    graph, vertices = nx.complete_graph(5), np.array([4, 0, 2], np.uint32)
    for stop, degree in (0, 2), (1, 0):
        monitor = Monitor(stop=stop)
        offsets, arcs = arcs_of_a_subgraph(lists_of(graph), vertices, make_arena(), monitor)
        assert offsets.tolist() == [0, degree, 2 * degree, arcs]
        assert (
            len(shrink(lists_of(graph), 1, vertices[:0], 1, make_arena(), monitor)) == 10 * degree
        )


@numba.njit
def clique_of(adjacency, candidates, arena, monitor):
    search = maximum_clique(adjacency, candidates, 0, arena, monitor)
    return search.best[: search.best_size].copy()


@given(st.integers(0, 10**6), st.sampled_from([(10, 0.8), (40, 0.6), (90, 0.4), (200, 0.15)]))
def test_the_clique_is_as_large_as_that_of_networkx(seed, shape):
    graph, words = nx.gnp_random_graph(*shape, seed=seed), words_for(shape[0])
    rows = np.array([bitset(graph[v], words) for v in graph])
    clique = clique_of(rows, bitset(graph, words), make_arena(), Monitor()).tolist()
    assert not missing_pairs(graph, clique)
    assert len(set(clique)) == max(map(len, nx.find_cliques(graph)))


@numba.njit
def _squeezed_copy(source, rows, kept, arena):
    return squeezed(source, rows, len(rows), kept, arena).copy()


@settings(max_examples=200)
@given(st.lists(st.sets(st.integers(0, 255)), min_size=2, max_size=9), st.booleans())
def test_squeezing_renumbers_each_row_by_rank(sets, mostly_kept):
    def words(members, length):
        return np.frombuffer(sum(1 << v for v in members).to_bytes(8 * length, "little"), np.uint64)

    kept = sorted(set(range(256)) - sets[0] if mostly_kept else sets[0])
    source, rows = np.array([words(it, 4) for it in sets]), np.arange(1, len(sets), dtype=np.uint32)
    found = _squeezed_copy(source, rows, words(kept, 4).copy(), make_arena())
    for row, own in zip(found, sets[1:], strict=True):
        assert (row == words([i for i, v in enumerate(kept) if v in own], len(row))).all()
