"""A greedy clique from each vertex, in the order of their numbers.

A clique is given up as soon as it cannot beat the best so far, which changes no result.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.roots import next_root, rising_roots
from nearclique.primitives.degeneracy import degeneracy_bound
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import Reduced, offer
from nearclique.primitives.storage.arena import (
    checkpoint,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_ints,
)
from nearclique.primitives.storage.bitset import assign_common, count, count_common, fill, words_for
from nearclique.primitives.storage.lazy_rows import borrow_rows, return_rows, row_of
from nearclique.primitives.storage.lists import holds, neighbors_of
from nearclique.primitives.storage.source import Source, source_of
from nearclique.primitives.truss import make_truss


class Growing(Struct):
    reduced: Reduced
    source: Source
    order: Ids  # by degeneracy
    core: Ints  # a clique with v has at most core[v] + 1 vertices, or else at most lb
    clique: Ids


@linked
def start_growing(reduced: Reduced) -> Growing:
    """Also gives the monitor an upper bound to report."""
    arena, monitor = reduced.arena, reduced.monitor
    peeled, growing, core = peel(reduced.lists, arena, monitor), new(arena, Growing), 0
    growing.reduced, growing.source = reduced, source_of(reduced.lists, arena)
    growing.order, growing.core = peeled.order, new_ints(arena, reduced.vertex_count)
    growing.clique = new_ids(arena, reduced.vertex_count)
    if not stopped(monitor):
        monitor.upper_bound = max(monitor.best_size, degeneracy_bound(peeled, reduced.k))
        for v in peeled.order:
            growing.core[v] = core = max(core, peeled.degree[v])
    return growing


@linked
def rule_out_by_triangles(growing: Growing) -> None:
    """Lower `core` by the truss, since each edge of a larger clique is in lb - 1 triangles."""
    reduced, order = growing.reduced, growing.order
    arena, monitor, first = reduced.arena, reduced.monitor, 0
    while first < len(order) and growing.core[order[first]] < monitor.best_size:
        first += 1
    saved = checkpoint(arena)
    core = induced_lists(reduced.lists, order[first:], arena, monitor)
    degree = make_truss(core, max(0, monitor.best_size - 1), arena, monitor).queue.degree
    for i, v in enumerate(order[first:]):
        growing.core[v] = min(growing.core[v], degree[i])
    free_since(arena, saved)


@inlined
def _grow_by_degree_in_graph(growing: Growing, candidates: Ids) -> int:
    """Returns the size of the clique, or 0 if it was given up."""
    lists, to_beat, size = growing.reduced.lists, growing.reduced.monitor.best_size, 1
    while len(candidates):
        best, most = 0, -1
        for v in candidates:
            if len(neighbors_of(lists, v)) > most:
                best, most = v, len(neighbors_of(lists, v))
        if size + len(candidates) <= to_beat or growing.core[best] < to_beat:
            return 0
        growing.clique[size], size, kept = best, size + 1, 0
        for v in candidates:
            candidates[kept] = v
            kept += holds(neighbors_of(lists, best), v)
        candidates = candidates[:kept]
    return size


@inlined
def _grow_by_degree_among_candidates(growing: Growing, candidates: Ids) -> int:
    arena, monitor, size = growing.reduced.arena, growing.reduced.monitor, 1
    rows = borrow_rows(growing.source, candidates, arena)
    left = new_bitset(arena, words_for(len(candidates)))
    fill(left, len(candidates))
    while size and count(left):
        best, most = 0, -1
        for v in members(left):
            degree = count_common(left, row_of(rows, v))
            if degree > most:
                best, most = v, degree
            if stopped(monitor):
                break
        growing.clique[size], size = candidates[best], size + 1
        assign_common(left, left, row_of(rows, best))
        if size + most <= monitor.best_size or growing.core[candidates[best]] < monitor.best_size:
            size = 0
    return_rows(rows)
    return size


@linked
def grow_cliques(growing: Growing, margin: int, among_candidates: bool) -> None:
    """Only vertices of degree lb + `margin` or more take part. The next vertex of a clique has the
    highest degree: in the graph, or among the candidates that are left."""
    reduced = growing.reduced
    lists, arena, monitor = reduced.lists, reduced.arena, reduced.monitor
    roots = rising_roots(reduced.vertex_count, arena, monitor)
    while next_root(roots):
        root = roots.current
        least, neighbors = monitor.best_size + margin, neighbors_of(lists, root)
        if len(neighbors) < least or growing.core[root] < monitor.best_size:
            continue
        candidates, total = new_ids(arena, len(neighbors)), 0
        for v in neighbors:
            candidates[total] = v
            total += len(neighbors_of(lists, v)) >= least
        growing.clique[0] = root
        if among_candidates:
            size = _grow_by_degree_among_candidates(growing, candidates[:total])
        else:
            size = _grow_by_degree_in_graph(growing, candidates[:total])
        offer(reduced, growing.clique[:size])
