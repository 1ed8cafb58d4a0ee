"""Small graphs, and exhaustive search on them. Nothing here shares code with the solvers."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import strategies as st


@st.composite
def small_graphs(draw, most=14):
    """Empty, sparse, dense and disconnected graphs."""
    size = draw(st.integers(0, most))
    density = draw(st.sampled_from([0, 0.15, 0.3, 0.5, 0.65, 0.8, 0.9, 1]))
    split = draw(st.sampled_from([0, 0, 0, size // 2, size // 3]))
    graph = nx.gnp_random_graph(size, density, seed=draw(st.integers(0, 10**6)))
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u < split <= v])
    return graph


def planted_graph(seed, size, density, near_clique):
    """A random graph with a denser part, at shuffled places."""
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(size, density, seed=seed)
    part = rng.sample(range(size), near_clique)
    graph.add_edges_from(pair for pair in combinations(part, 2) if rng.random() < 0.85)
    return graph


def with_twins(graph, count, rng):
    """Each further vertex is a copy of another, and mostly adjacent to it."""
    for _ in range(count):
        original, twin = rng.randrange(len(graph)), len(graph)
        graph.add_node(twin)
        graph.add_edges_from(
            (twin, v) for v in [*graph[original], *[original] * (rng.random() < 0.8)]
        )
    return graph


def missing_by_subset(graph):
    """The number of missing edges of every subset of the vertices 0..n-1, by its bit mask."""
    missing = np.zeros(1, int)
    for v in range(len(graph)):
        strangers = sum(1 << u for u in range(v) if not graph.has_edge(u, v))
        added = np.bitwise_count(np.arange(len(missing)) & strangers)
        missing = np.concatenate([missing, missing + added])
    return missing


def optima(graph, most_k):
    """The size of the largest k-defective clique, for each k up to `most_k`."""
    missing = missing_by_subset(graph)
    sizes = np.bitwise_count(np.arange(len(missing)))
    return [int(sizes[missing <= k].max()) for k in range(most_k + 1)]


def missing_pairs(graph, vertices):
    return {frozenset(pair) for pair in combinations(vertices, 2) if not graph.has_edge(*pair)}


def assert_valid(result, graph, k):
    missing = missing_pairs(graph, result.vertices)
    assert result.size == len(set(result.vertices)) == len(result.vertices)
    assert set(result.vertices) <= set(graph)
    assert len(missing) <= k
    assert {frozenset(pair) for pair in result.missing_edges} == missing


def maximal_sets(graph, k, q):
    """Every maximal k-defective clique of at least q vertices, sorted."""
    fits = missing_by_subset(graph) <= k
    masks = np.arange(len(fits))
    maximal = fits & (np.bitwise_count(masks) >= q)
    for v in range(len(graph)):
        maximal &= (masks >> v & 1 == 1) | ~fits[masks | 1 << v]
    return sorted([v for v in range(len(graph)) if mask >> v & 1] for mask in masks[maximal])


def cover_number(graph):
    return len(graph) - optima(nx.convert_node_labels_to_integers(nx.complement(graph)), 0)[0]


def fewest_missing_within_two_hops(graph):
    """By size: the fewest edges that a set of diameter 2 misses; None if there is no such set."""
    missing = missing_by_subset(graph)
    masks = np.arange(len(missing))
    close = np.ones(len(masks), bool)
    for u, v in nx.non_edges(graph):
        between = sum(1 << w for w in nx.common_neighbors(graph, u, v))
        close &= (masks >> u & masks >> v & 1 == 0) | (masks & between != 0)
    by_size = [missing[close & (np.bitwise_count(masks) == size)] for size in range(len(graph) + 1)]
    return [int(it.min()) if len(it) else None for it in by_size]


def dense_optimum(fewest, f):
    sizes = [i for i, it in enumerate(fewest) if it is not None and i * (i - 1) // 2 - it >= f(i)]
    return max(sizes, default=0)


def assert_dense(result, graph, f):
    found = graph.subgraph(result.vertices)
    assert result.size == len(found) == len(result.vertices)
    assert not result.size or (
        found.number_of_edges() >= f(result.size) and nx.diameter(found) <= 2
    )
