"""A graph that shrinks to its truss: every edge that stays is in `least` triangles or more.

Each edge keeps its number of triangles. An edge that falls short is doomed, and deleting it
lowers the counts of the edges that shared a triangle with it. When much of the graph is doomed
at once, it is cheaper to drop those edges unexamined and count again. The result is the same.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.structs import Ids, Ints
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_ids,
    new_ints,
    new_offsets,
)
from nearclique.primitives.storage.degree_queue import DegreeQueue, lower_degree, sort_by_degree
from nearclique.primitives.storage.lists import LOPSIDED, Lists, first_from, last_clique_start
from nearclique.primitives.storage.source import Source, listed, set_source

DELETED, PLENTY = -1, 1 << 30  # in place of a count
RECOUNT_SHARE = 8  # count again when more than one edge in this many is doomed


class Truss(Source):
    """A list may still hold deleted edges, until `live_neighbors` has been asked for it."""

    edge: Ids  # beside `neighbor`: the edge's number
    triangles: Ints  # by edge, or DELETED
    edges: int  # how many are left
    queue: DegreeQueue
    least: int
    sure_from: int  # the edges among the vertices from this one on stay, and so are not counted
    # Vertices that have doomed edges to delete. Every doomed edge has one end among them.
    pending: Ids
    pending_count: int
    is_pending: Ints
    doomed: int
    arena: Arena
    monitor: Monitor


@inlined_view
def remaining(truss: Truss) -> Ids:
    """The vertices that still have an edge, least degree first."""
    return truss.queue.order[truss.queue.first[1] :]


@inlined_view
def _edges_of(truss: Truss, v: int) -> Ids:
    return truss.edge[truss.start[v] : truss.end[v]]


@linked
def _compact(truss: Truss, v: int) -> None:
    neighbors, edges = listed(truss, v), _edges_of(truss, v)
    triangles, kept = truss.triangles, 0
    for i, edge in enumerate(edges):
        neighbors[kept], edges[kept] = neighbors[i], edge
        kept += triangles[edge] != DELETED
    truss.end[v] = truss.start[v] + kept


@inlined_view
def live_neighbors(truss: Truss, v: int) -> Ids:
    if truss.end[v] - truss.start[v] > truss.queue.degree[v]:
        _compact(truss, v)
    return listed(truss, v)


@inlined
def drop_deleted(truss: Truss, vertices: Ids) -> None:
    """Make these vertices' lists fit to be read as a Source's."""
    for v in vertices:
        live_neighbors(truss, v)


@linked
def _count_triangles(truss: Truss) -> None:
    """Find each triangle u < v < w once. The inner loop has no branch to mispredict."""
    arena, neighbor, edge, end = truss.arena, truss.neighbor, truss.edge, truss.end
    triangles, mark = truss.triangles, truss.place
    saved = checkpoint(arena)
    higher, reached = new_offsets(arena, len(end)), new_ids(arena, len(end))
    for u in remaining(truss):
        higher[u] = truss.start[u] + first_from(live_neighbors(truss, u), u)
        for e in edge[higher[u] : end[u]]:
            triangles[e] = PLENTY if u >= truss.sure_from else 0
    for u in remaining(truss):
        if stopped(truss.monitor):
            break
        if u >= truss.sure_from:
            continue
        above, edges = neighbor[higher[u] : end[u]], edge[higher[u] : end[u]]
        for v in above:
            mark[v], reached[v] = 1, 0
        for i, v in enumerate(above):
            found = reached[v]  # complete, since only lower vertices reach v
            for slot in range(np.uint64(higher[v]), np.uint64(end[v])):
                w = neighbor[slot]
                closes = mark[w]
                triangles[edge[slot]] += closes
                reached[w] += 1
                found += closes
            triangles[edges[i]] += found
        for v in above:
            mark[v] = 0
    free_since(arena, saved)


@inlined
def _doom(truss: Truss, u: int, v: int) -> None:
    """Leave the edge u-v to the end of lower degree, so that a hub is not visited for each."""
    truss.doomed += 1
    owner = u if truss.queue.degree[u] <= truss.queue.degree[v] else v
    if not truss.is_pending[owner]:
        truss.is_pending[owner] = 1
        truss.pending[truss.pending_count] = owner
        truss.pending_count += 1


@linked
def _doom_weak_edges(truss: Truss) -> None:
    truss.doomed = 0
    for u in remaining(truss):
        neighbors, edges = live_neighbors(truss, u), _edges_of(truss, u)
        for i in range(first_from(neighbors, u), len(neighbors)):
            if truss.triangles[edges[i]] < truss.least:
                _doom(truss, u, neighbors[i])


@inlined
def _unlink(truss: Truss, u: int, v: int, edge: int) -> None:
    truss.triangles[edge] = DELETED
    truss.edges -= 1
    lower_degree(truss.queue, u, 0)
    lower_degree(truss.queue, v, 0)


@inlined
def _lose_triangle(truss: Truss, u: int, v: int, edge: int) -> None:
    truss.triangles[edge] -= 1
    if truss.triangles[edge] == truss.least - 1:
        _doom(truss, u, v)


@linked
def _break_triangles(truss: Truss, u: int, v: int) -> None:
    """Update the other two edges of each triangle on u-v. `mark` holds u's edges, plus one."""
    mark, triangles = truss.place, truss.triangles
    if truss.queue.degree[v] <= LOPSIDED * truss.queue.degree[u]:
        neighbors, edges = listed(truss, v), _edges_of(truss, v)
        for i, w in enumerate(neighbors):
            if mark[w] and triangles[edges[i]] != DELETED:
                _lose_triangle(truss, u, w, mark[w] - 1)
                _lose_triangle(truss, v, w, edges[i])
        return
    neighbors, edges = listed(truss, v), _edges_of(truss, v)
    for w in listed(truss, u):
        i = first_from(neighbors, w)
        if mark[w] and i < len(edges) and neighbors[i] == w and triangles[edges[i]] != DELETED:
            _lose_triangle(truss, u, w, mark[w] - 1)
            _lose_triangle(truss, v, w, edges[i])


@linked
def _delete_edges_of(truss: Truss, u: int, every: bool) -> None:
    """Delete u's doomed edges, or every edge of u."""
    neighbors, edges = live_neighbors(truss, u), _edges_of(truss, u)
    for i, v in enumerate(neighbors):
        truss.place[v] = edges[i] + 1
    for i, v in enumerate(neighbors):
        triangles = truss.triangles[edges[i]]
        if every or triangles < truss.least:
            truss.doomed -= triangles < truss.least
            truss.place[v] = 0
            if triangles > 0:
                _break_triangles(truss, u, v)
            _unlink(truss, u, v, edges[i])
    for v in neighbors:
        truss.place[v] = 0


@linked
def _drop_edges_of(truss: Truss, u: int, every: bool) -> None:
    """As `_delete_edges_of`, but leaving the other edges' counts out of date."""
    neighbors, edges = live_neighbors(truss, u), _edges_of(truss, u)
    for i, v in enumerate(neighbors):
        if every or truss.triangles[edges[i]] < truss.least:
            _unlink(truss, u, v, edges[i])


@inlined
def _next_pending(truss: Truss) -> int:
    truss.pending_count -= 1
    u = truss.pending[truss.pending_count]
    truss.is_pending[u] = 0
    return u


@linked
def _delete_doomed(truss: Truss) -> None:
    while truss.pending_count and not stopped(truss.monitor):
        if truss.doomed * RECOUNT_SHARE <= truss.edges:
            _delete_edges_of(truss, _next_pending(truss), False)
            continue
        while truss.pending_count:
            _drop_edges_of(truss, _next_pending(truss), False)
        while truss.edges and truss.queue.degree[remaining(truss)[0]] <= truss.least:
            _drop_edges_of(truss, remaining(truss)[0], True)
        _count_triangles(truss)
        _doom_weak_edges(truss)


@linked
def _truss_of(graph: Lists, least: int, sure_from: int, arena: Arena, monitor: Monitor) -> Truss:
    size = len(graph.offsets) - 1
    truss = new(arena, Truss)
    set_source(truss, graph.offsets, copy_of(arena, graph.offsets[:size]), graph.neighbors, arena)
    truss.edge, truss.edges = new_ids(arena, len(graph.neighbors)), 0
    for u in range(size):  # end[u] has by now passed u's lower neighbours
        if stopped(monitor):  # leave a graph without edges
            truss.start[:] = truss.end[:] = truss.edges = 0
            break
        for slot in range(truss.end[u], truss.start[u + 1]):
            v = truss.neighbor[slot]
            truss.edge[slot] = truss.edge[truss.end[v]] = truss.edges
            truss.end[v] += 1
            truss.edges += 1
        truss.end[u] = truss.start[u + 1]
    truss.triangles = new_ints(arena, truss.edges)
    truss.queue, truss.least = sort_by_degree(graph, arena), least
    truss.pending, truss.is_pending = new_ids(arena, size), new_ints(arena, size)
    truss.pending_count = truss.doomed = 0
    truss.arena, truss.monitor, truss.sure_from = arena, monitor, sure_from
    if least > 0:
        _count_triangles(truss)
        _doom_weak_edges(truss)
        _delete_doomed(truss)
    return truss


@linked
def make_truss(graph: Lists, least: int, arena: Arena, monitor: Monitor) -> Truss:
    """Takes over `graph`, whose lists are sorted. It is fastest in degeneracy order."""
    return _truss_of(graph, least, len(graph.offsets), arena, monitor)


@linked
def final_truss(graph: Lists, least: int, arena: Arena, monitor: Monitor) -> Truss:
    """As `make_truss`, if it is to shrink no further. A large clique at the end of the order then
    keeps its edges by itself, and its triangles, which may be billions, need no counting."""
    size, start = len(graph.offsets) - 1, last_clique_start(graph)
    return _truss_of(graph, least, start if size - start - 2 >= least else size, arena, monitor)


@linked
def delete_vertex(truss: Truss, v: int) -> None:
    _delete_edges_of(truss, v, True)
    _delete_doomed(truss)


@linked
def delete_edge(truss: Truss, u: int, v: int) -> None:
    """Nothing happens if it has gone already."""
    neighbors, edges = live_neighbors(truss, u), _edges_of(truss, u)
    for i, w in enumerate(neighbors):
        truss.place[w] = edges[i] + 1
    edge, truss.place[v] = truss.place[v] - 1, 0
    if edge >= 0:
        if truss.triangles[edge] > 0:
            _break_triangles(truss, u, v)
        _unlink(truss, u, v, edge)
    for w in neighbors:
        truss.place[w] = 0
    _delete_doomed(truss)


@linked
def require_triangles(truss: Truss, least: int) -> None:
    """Raise the threshold."""
    if least > truss.least:
        if truss.least == 0:  # the counts were not needed until now
            _count_triangles(truss)
        truss.least = least
        _doom_weak_edges(truss)
        _delete_doomed(truss)
