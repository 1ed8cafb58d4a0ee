"""Algorithm 2: find a first solution, shrink the graph, and search around one root at a time.

A k-defective clique of k + 2 vertices or more has diameter at most 2. If it is to beat lb, each
of its vertices has lb - k neighbours in it, and each of its edges lb - k - 1 triangles.
"""

import time
from typing import Any

from nearclique.compiler.decorators import kernel, linked
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.degeneracy import core_start, degeneracy_bound, longest_defective_suffix
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import preprocessing_facts
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since
from nearclique.primitives.storage.bitset import add, assign
from nearclique.primitives.storage.degree_queue import DegreeQueue
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.truss import (
    Truss,
    delete_vertex,
    live_neighbors,
    make_truss,
    remaining,
    require_triangles,
)
from nearclique.solvers.dnbk.branching import OWN_STEPS, branch, lower_bound
from nearclique.solvers.dnbk.instance import clone, include
from nearclique.solvers.dnbk.root_subgraph import make_instance, two_hop_subgraph
from nearclique.solvers.parts.guests import GuestList, Guests, Visit


@kernel
def _take_suffix(peeled: DegreeQueue, size: int, monitor: Monitor) -> None:
    for i in range(size):
        monitor.best[i] = peeled.order[len(peeled.order) - size + i]
    monitor.best_size = size


@kernel
def _search_root(truss: Truss, name: Ids, root: int, k: int, guests: Guests) -> bool:
    """Search the sets that contain the root. Returns False if the heuristic raised the lower
    bound instead, so that the graph should shrink first."""
    arena, monitor = truss.arena, truss.monitor
    to_beat = lower_bound(monitor, k)
    subgraph = two_hop_subgraph(truss, name, root, k, to_beat)
    if len(subgraph.name) <= to_beat:
        return True
    peeled = peel(subgraph.lists, arena, monitor)
    if stopped(monitor):
        return False
    suffix = longest_defective_suffix(peeled, k)
    if suffix > to_beat:
        _take_suffix(peeled, suffix, monitor)
        for i in range(suffix):
            monitor.best[i] = subgraph.name[monitor.best[i]]
        return False
    size = len(peeled.order) - core_start(peeled, to_beat - k)
    root = len(peeled.order) - 1 - peeled.position[0]
    if root >= size:
        return True
    instance = make_instance(subgraph, peeled, size, k, arena)
    saved = checkpoint(arena)
    if k > 0:  # I': the root misses an edge
        first = clone(instance)
        first.node.depth = 0
        include(first, root)
        branch(first, guests, monitor)
        free_since(arena, saved)
    node = instance.node  # I'': the root is adjacent to the whole solution
    assign(node.branchable, node.adjacency[root])
    assign(node.candidates, node.adjacency[root])
    add(node.candidates, root)
    branch(instance, guests, monitor)
    return True


class Phases(Struct):
    """What one phase hands to the next."""

    k: int
    arena: Arena
    monitor: Monitor
    peeled: DegreeQueue
    name: Ids
    truss: Truss
    vertex_count: int  # of the truss
    edge_count: int


@linked
def _start(run: Phases, graph: Lists) -> None:
    run.peeled = peeled = peel(graph, run.arena, run.monitor)
    if not stopped(run.monitor):
        run.monitor.upper_bound = degeneracy_bound(peeled, run.k)
        _take_suffix(peeled, longest_defective_suffix(peeled, run.k), run.monitor)


@linked
def _preprocess(run: Phases, graph: Lists) -> None:
    k, arena, monitor, peeled = run.k, run.arena, run.monitor, run.peeled
    if not stopped(monitor) and lower_bound(monitor, k) < monitor.upper_bound:
        run.name = peeled.order[core_start(peeled, lower_bound(monitor, k) - k) :]
        core = induced_lists(graph, run.name, arena, monitor)
        run.truss = truss = make_truss(core, lower_bound(monitor, k) - k - 1, arena, monitor)
        if truss.edges and not stopped(monitor):
            run.edge_count = truss.edges
            for v in remaining(truss):
                run.vertex_count += len(live_neighbors(truss, v)) > 0


@linked
def _search(run: Phases, guests: Guests) -> None:
    if not run.edge_count:
        return
    k, arena, monitor, truss = run.k, run.arena, run.monitor, run.truss
    while truss.edges and lower_bound(monitor, k) < monitor.upper_bound and not stopped(monitor):
        monitor.roots_left = len(remaining(truss))
        root = remaining(truss)[0]
        saved = checkpoint(arena)
        if _search_root(truss, run.name, root, k, guests):
            delete_vertex(truss, root)
        free_since(arena, saved)
        require_triangles(truss, lower_bound(monitor, k) - k - 1)


def solve(
    graph: Lists, k: int, arena: Arena, monitor: Monitor, guests: GuestList
) -> dict[str, Any]:
    """Leave in the monitor a maximum k-defective clique, if there is one of k + 2 vertices."""
    visit = Visit(guests, OWN_STEPS, len(graph.offsets) - 1)
    started, run = time.perf_counter(), Phases(k=k, arena=arena, monitor=monitor)
    _start(run, graph)
    start_seconds = time.perf_counter() - started
    _preprocess(run, graph)
    facts = preprocessing_facts(run, start_seconds, time.perf_counter() - started)
    _search(run, visit.on_thread(arena))
    monitor.finished = not monitor.stop
    return facts | visit.facts()
