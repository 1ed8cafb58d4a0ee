"""The independent check of an answer: plain code, on the graph as it was read."""

import math
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph


def fault_of(graph: Graph, k: int, labels: list[Any], size: int) -> str:
    """Why `labels` is not a k-defective clique of `size` vertices; empty if it is one."""
    if len(set(labels)) != size or len(labels) != size:
        return f"it claims {size} vertices, but lists {len(labels)}, {len(set(labels))} distinct"
    vertices = set(np.flatnonzero(np.isin(graph.labels, labels)).tolist())
    if len(vertices) != size:
        return "it lists vertices that are not in the graph"
    ends = 0
    for v in vertices:
        neighbors = graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]
        ends += len(vertices.intersection(neighbors.tolist()))
    missing = size * (size - 1) // 2 - ends // 2
    return f"its {size} vertices miss {missing} edges, more than k = {k}" if missing > k else ""


def fault_of_dense(graph: Graph, density: dict[str, Any], labels: list[Any], size: int) -> str:
    """Why `labels` are not `size` vertices of diameter 2, with that `gamma` or `defects`."""
    pairs = size * (size - 1) // 2
    if fault := fault_of(graph, pairs, labels, size):
        return fault
    vertices = set(np.flatnonzero(np.isin(graph.labels, labels)).tolist())
    near = {
        v: vertices.intersection(graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]].tolist())
        for v in vertices
    }
    edges = sum(map(len, near.values())) // 2
    needed = (
        Fraction(density["gamma"]) * pairs if "gamma" in density else pairs - density["defects"]
    )
    if edges < needed:
        return f"its {size} vertices have {edges} edges, and need {math.ceil(needed)}"
    for u, v in combinations(sorted(vertices), 2):
        if v not in near[u] and near[u].isdisjoint(near[v]):
            return f"within the set, {graph.labels[u]} is more than two hops from {graph.labels[v]}"
    return ""


def fault_of_sample(graph: Graph, k: int, q: int, sample: list[list[Any]], count: int) -> str:
    """Why these are not some of `count` maximal k-defective cliques of at least q vertices."""
    if len(sample) > count or (count and not sample):
        return f"it counts {count} sets, but its sample has {len(sample)}"
    for labels in sample:
        if len(labels) < q:
            return f"it lists {labels}, which has fewer than q = {q} vertices"
        if fault := fault_of(graph, k, labels, len(labels)):
            return f"in the set {labels}, {fault}"
        vertices = np.flatnonzero(np.isin(graph.labels, labels))
        ends = [graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]] for v in vertices]
        near, adjacent = np.unique(np.concatenate(ends), return_counts=True)
        inside = np.isin(near, vertices)
        missing = len(labels) * (len(labels) - 1) // 2 - adjacent[inside].sum() // 2
        # With q > k, a vertex that could join has a neighbour in the set.
        joining = near[~inside & (missing + len(labels) - adjacent <= k)]
        if len(joining):
            return f"the set {labels} is not maximal: {graph.labels[joining[0]]} could join it"
    return ""
