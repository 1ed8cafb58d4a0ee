"""Leaving out, on adjacency lists, the vertices that cannot join a chosen set."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel, linked
from nearclique.compiler.structs import Flags, Ints, Offsets
from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import induced
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import Reduced, keep_core, keep_truss, unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists, neighbors_of

Weights = NDArray[Any]  # for each candidate, its non-neighbours in the chosen set


@kernel
def _mark_who_may_join(
    graph: Lists,
    weight: Offsets,
    need: int,
    budget: int,
    everyone: Offsets,
    near: Offsets,
    fits: Flags,
) -> None:
    """Whether `need` vertices fit beside each: every other one costs its weight, and one edge more
    if it is no neighbour. This is Packing, for the child that includes that vertex.
    `everyone` counts the candidates by weight, and `near` is as long."""
    for v in range(len(weight)):
        near[:] = 0
        for u in neighbors_of(graph, v):
            near[weight[u]] += 1
        short, cost, far = need - 1, weight[v], 0
        for price in range(len(everyone)):
            taken = min(short, near[price] + far)
            short, cost = short - taken, cost + price * taken
            far = everyone[price] - near[price] - (price == weight[v])
        fits[v] = short == 0 and cost <= budget


def _may_join(graph: Graph, weight: Weights, need: int, budget: int) -> Flags:
    lists, fits = (
        Lists(offsets=graph.offsets, neighbors=graph.neighbors),
        np.zeros(len(weight), bool),
    )
    everyone = np.bincount(weight, minlength=weight.max() + 2)
    _mark_who_may_join(lists, weight, need, budget, everyone, np.zeros_like(everyone), fits)
    return fits


def narrowed(graph: Graph, weight: Weights, need: int, budget: int) -> tuple[Graph, Weights]:
    """The candidates that could be among `need` more vertices, which may miss `budget` edges."""
    is_kept = weight <= budget
    while True:
        graph, weight = induced(graph, is_kept), weight[is_kept]
        if not len(weight):
            return graph, weight
        is_kept = _may_join(graph, weight, need, budget)
        if is_kept.mean() > 0.95:
            return induced(graph, is_kept), weight[is_kept]


@linked
def _mark_truss(reduced: Reduced, size: int, is_kept: Ints) -> None:
    if size - 2 - reduced.k > 0:
        keep_core(reduced, size - 1 - reduced.k)
        keep_truss(reduced, size)
    for v in reduced.name:
        is_kept[v] = True


def in_enough_triangles(
    graph: Graph, need: int, budget: int, arena: Arena, monitor: Monitor
) -> Any:
    """For each vertex, whether it could be among `need` that miss at most `budget` edges: each of
    their edges lies in need - 2 - budget triangles."""
    reduced = unreduced(
        Lists(offsets=graph.offsets, neighbors=graph.neighbors), budget, arena, monitor
    )
    is_kept = np.zeros(graph.vertex_count, np.int32)
    _mark_truss(reduced, need, is_kept)
    return is_kept > 0
