"""A solver for the maximum k-defective clique, in any Python.

    snakemake --cores 8 --config solver_files=[my_solver.py]

The vertices are 0 to graph.vertex_count - 1. Those adjacent to v are, in rising order,
graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]. Every answer is checked.

Count the search's nodes in context.nodes. Once context.stopped is true, the time is up.
"""

from collections.abc import Iterator
from typing import Any

from nearclique import Graph

LEAST_K = 0  # no run with a smaller k is planned; LARGEST_K works likewise


def solve(graph: Graph, k: int, context: Any) -> Iterator[list[int]]:
    """Return a largest set; or yield ever larger ones, so that a time-out keeps the best."""
    lists = (
        graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]] for v in range(graph.vertex_count)
    )
    near = [set(it.tolist()) for it in lists]
    best = 0

    def grow(chosen: list[int], weights: dict[int, int], budget: int) -> Iterator[list[int]]:
        """`weights` has each candidate's number of non-neighbours among the chosen."""
        nonlocal best
        context.nodes += 1
        if len(chosen) > best:
            best = len(chosen)
            yield chosen
        while len(chosen) + len(weights) > best and not context.stopped:
            v, weight = weights.popitem()
            left = budget - weight
            raised = {u: it + (u not in near[v]) for u, it in weights.items()}
            yield from grow([*chosen, v], {u: it for u, it in raised.items() if it <= left}, left)

    yield from grow([], dict.fromkeys(sorted(range(len(near)), key=lambda v: len(near[v])), 0), k)
