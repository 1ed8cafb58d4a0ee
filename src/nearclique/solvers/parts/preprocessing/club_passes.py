"""KD-Club's preprocessing (Jin, Zheng and He, 2024): passes over vertices and edges, which delete
those whose CLUB bound is too low. As in the program, they stop short of a fixed point.

With S a vertex or an edge, the bound is |S| + k + the colours of S's common neighbours. It is sound
because those give one free vertex for each colour, and every further vertex costs an edge or more.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.coloring import count_colors
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.reduced import Reduced, adopt, delete_weak_edges, keep_core_in_order
from nearclique.primitives.storage.arena import (
    checkpoint,
    copy_of,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import add, assign_common, fill, remove, words_for
from nearclique.primitives.storage.lazy_rows import Rows, borrow_rows, return_rows, row_of
from nearclique.primitives.truss import (
    Truss,
    delete_edge,
    delete_vertex,
    drop_deleted,
    live_neighbors,
    make_truss,
)
from nearclique.solvers.parts.kinds import preprocessing


class Passes(Struct):
    reduced: Reduced
    graph: Truss  # it asks for no triangles, so it deletes only what it is told to
    in_best: Ints  # the first solution's vertices and edges are never deleted
    has_lost: Ints  # whether a vertex has lost a neighbour in this pass
    waiting: Ids  # a ring of the vertices to test
    is_waiting: Ints
    first: int
    last: int


@inlined
def _enqueue(passes: Passes, v: int) -> None:
    if not passes.is_waiting[v]:
        passes.is_waiting[v], passes.waiting[passes.last % len(passes.waiting)] = 1, v
        passes.last += 1


@inlined
def _dequeue(passes: Passes) -> int:
    v = passes.waiting[passes.first % len(passes.waiting)]
    passes.is_waiting[v], passes.first = 0, passes.first + 1
    return v


@linked
def _rows_around(passes: Passes, u: int) -> Rows:
    neighbors = copy_of(passes.graph.arena, live_neighbors(passes.graph, u))
    drop_deleted(passes.graph, neighbors)
    return borrow_rows(passes.graph, neighbors, passes.graph.arena)


@linked
def _test_vertex(passes: Passes, u: int, colors: int) -> bool:
    """Delete u if its neighbours take fewer colours than this."""
    if passes.in_best[u] or colors <= 0 or passes.graph.queue.degree[u] == 0:
        return False
    rows, arena = _rows_around(passes, u), passes.graph.arena
    everyone = new_bitset(arena, words_for(len(rows.vertex)))
    fill(everyone, len(rows.vertex))
    blocked = new_rows(arena, colors, len(everyone))
    is_weak = count_colors(rows, everyone, blocked, passes.graph.monitor) < colors
    return_rows(rows)
    if is_weak:
        delete_vertex(passes.graph, u)
        for v in rows.vertex:
            passes.has_lost[v] = 1
            _enqueue(passes, v)
    return is_weak


@linked
def _test_edges(passes: Passes, u: int, colors: int) -> bool:
    """Delete each edge of u whose ends' common neighbours take fewer colours than this."""
    rows, arena, monitor = _rows_around(passes, u), passes.graph.arena, passes.graph.monitor
    words, deleted = words_for(len(rows.vertex)), False
    left = new_bitset(arena, words)
    weak = new_bitset(arena, words)
    common = new_bitset(arena, words)
    blocked = new_rows(arena, colors, words)
    fill(left, len(rows.vertex))
    for i, v in enumerate(rows.vertex):
        if not ((passes.in_best[u] and passes.in_best[v]) or stopped(monitor)):
            assign_common(common, left, row_of(rows, i))
            if count_colors(rows, common, blocked, monitor) < colors:
                remove(left, i)
                add(weak, i)
    return_rows(rows)
    for i in members(weak):
        delete_edge(passes.graph, u, rows.vertex[i])
        passes.has_lost[u], passes.has_lost[rows.vertex[i]], deleted = 1, 1, True
        _enqueue(passes, u)
        _enqueue(passes, rows.vertex[i])
    return deleted


@linked
def _run_pass(passes: Passes, of_edges: bool) -> bool:
    """Start at the vertices that lost a neighbour in the last pass, and spread from each deletion.
    Returns whether anything went. A vertex's first test is milder: its bound must be below lb."""
    arena, monitor = passes.graph.arena, passes.graph.monitor
    colors, deleted = monitor.best_size - passes.reduced.k, False
    saved = checkpoint(arena)
    for v in range(len(passes.has_lost)):
        if passes.has_lost[v]:
            passes.has_lost[v] = 0
            _enqueue(passes, v)
    while passes.first < passes.last and not stopped(monitor):
        v = _dequeue(passes)
        free_since(arena, saved)
        if of_edges:
            deleted |= _test_edges(passes, v, colors - 1)
        else:
            deleted |= _test_vertex(passes, v, colors - 1 + passes.has_lost[v])
    return deleted


@inlined
def _take_over(passes: Passes, triangles: int) -> None:
    reduced, arena = passes.reduced, passes.reduced.arena
    delete_weak_edges(reduced, triangles)
    passes.graph = make_truss(reduced.lists, 0, arena, reduced.monitor)


@inlined
def _start_passes(reduced: Reduced) -> Passes:
    arena, size, monitor = reduced.arena, reduced.vertex_count, reduced.monitor
    passes, is_best = new(arena, Passes), new_ints(arena, len(monitor.best))
    passes.reduced, passes.first, passes.last = reduced, 0, 0
    passes.waiting, passes.is_waiting = new_ids(arena, size), new_ints(arena, size)
    passes.has_lost, passes.in_best = new_ints(arena, size), new_ints(arena, size)
    for v in monitor.best[: monitor.best_size]:
        is_best[v] = 1
    for v in range(size):
        passes.has_lost[v], passes.in_best[v] = 1, is_best[reduced.name[v]]
    return passes


@preprocessing
def club_passes(reduced: Reduced) -> None:
    least = reduced.monitor.best_size - reduced.k
    if least < 2:
        return
    keep_core_in_order(reduced, 1)  # which also makes a copy that may be changed
    passes = _start_passes(reduced)
    _take_over(passes, 0)
    _run_pass(passes, False)
    adopt(reduced, passes.graph)
    degree = passes.graph.queue.degree
    _take_over(passes, least - 1)
    for v in range(len(degree)):
        passes.has_lost[v] = passes.graph.queue.degree[v] < degree[v]
    while _run_pass(passes, False) and _run_pass(passes, True):
        pass
    adopt(reduced, passes.graph)
    keep_core_in_order(reduced, 1)
