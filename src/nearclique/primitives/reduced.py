"""A graph that a solver shrinks step by step before it searches."""

from typing import Any

import numpy as np

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.cores import core_of_lists
from nearclique.primitives.degeneracy import core_start, degeneracy_bound
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.peeling import peel
from nearclique.primitives.storage.arena import Arena, new, new_offsets, picked
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.truss import Truss, final_truss, live_neighbors


class Reduced(Struct):
    lists: Lists
    name: Ids  # each vertex's number in the input graph
    vertex_count: int
    edge_count: int
    largest: int  # no k-defective clique in it is larger; known after a core is kept
    enough: int  # a best size at which the solver's own upper bound ends its search
    is_copy: int  # whether the lists may be changed; they start as the input graph's
    k: int
    arena: Arena
    monitor: Monitor


def unreduced(graph: Lists, k: int, arena: Arena, monitor: Monitor) -> Reduced:
    size, edges = len(graph.offsets) - 1, len(graph.neighbors) // 2
    name = np.arange(size, dtype=np.uint32)
    return Reduced(
        lists=graph,
        name=name,
        vertex_count=size,
        edge_count=edges,
        enough=size,
        k=k,
        arena=arena,
        monitor=monitor,
    )


@linked
def offer(reduced: Reduced, vertices: Ids) -> None:
    """Make this k-defective clique the best set, if it is larger."""
    monitor = reduced.monitor
    if len(vertices) > monitor.best_size:
        for i, v in enumerate(vertices):
            monitor.best[i] = reduced.name[v]
        monitor.best_size = len(vertices)


@linked
def keep(reduced: Reduced, vertices: Ids) -> None:
    """Keep these vertices, numbered in this order."""
    name = picked(reduced.name, vertices, reduced.arena)
    reduced.lists = induced_lists(reduced.lists, vertices, reduced.arena, reduced.monitor)
    reduced.name, reduced.is_copy = name, True
    reduced.vertex_count, reduced.edge_count = len(name), len(reduced.lists.neighbors) // 2


@linked
def keep_core(reduced: Reduced, degree: int) -> None:
    """Keep the largest subgraph of this minimum degree, numbered in degeneracy order."""
    peeled = peel(reduced.lists, reduced.arena, reduced.monitor)
    if not stopped(reduced.monitor):
        reduced.largest = degeneracy_bound(peeled, reduced.k)
        keep(reduced, peeled.order[core_start(peeled, degree) :])


@linked
def keep_core_in_order(reduced: Reduced, degree: int) -> None:
    """As `keep_core`, but the vertices stay in the order that they have."""
    core = core_of_lists(reduced.lists, degree, reduced.arena, reduced.monitor)
    if len(core) < reduced.vertex_count or not reduced.is_copy:
        keep(reduced, core)


@linked
def adopt(reduced: Reduced, truss: Truss) -> None:
    """Take back the lists that a truss has taken over, without its deleted edges."""
    offsets, neighbors = new_offsets(reduced.arena, len(truss.end) + 1), truss.neighbor
    total = offsets[0] = 0
    for v in range(len(truss.end)):
        for u in live_neighbors(truss, v):
            neighbors[total] = u
            total += 1
        offsets[v + 1] = total
    reduced.lists = new(reduced.arena, Lists)
    reduced.lists.offsets, reduced.lists.neighbors = offsets, neighbors[:total]
    reduced.edge_count = total // 2


@linked
def delete_weak_edges(reduced: Reduced, triangles: int) -> None:
    if triangles > 0 and not stopped(reduced.monitor):
        adopt(reduced, final_truss(reduced.lists, triangles, reduced.arena, reduced.monitor))


@linked
def keep_truss(reduced: Reduced, q: int) -> None:
    """Keep, in degeneracy order, what a set of q vertices could use: it gives each of its edges
    q - k - 2 triangles. The lists must be a copy, as they are after `keep`."""
    delete_weak_edges(reduced, q - reduced.k - 2)
    keep_core(reduced, q - reduced.k - 1)


def preprocessing_facts(reduced: Any, start_seconds: float, seconds: float) -> dict[str, float]:
    """`seconds` is all the time so far, with the start. Nothing, if the time ran out first."""
    if reduced.monitor.stop:
        return {}
    return {
        "start_seconds": start_seconds,
        "preprocess_seconds": seconds,
        "initial_size": reduced.monitor.best_size,
        "reduced_vertices": reduced.vertex_count,
        "reduced_edges": reduced.edge_count,
    }
