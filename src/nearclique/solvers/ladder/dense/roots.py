"""A search for each vertex, over the sets in which it comes first in degeneracy order."""

from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Ids, Offsets
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.diameter import has_diameter_two
from nearclique.primitives.first_sets import peel_each_neighborhood, peel_neighborhood
from nearclique.primitives.peeling import densest_first_by_rows
from nearclique.primitives.reduced import Reduced, keep_core, offer
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_bitset,
)
from nearclique.primitives.storage.bitset import assign_union, count, fill, words_for
from nearclique.primitives.storage.lazy_rows import borrow_rows, return_rows
from nearclique.primitives.storage.source import Source, listed, neighbors_from, source_of
from nearclique.primitives.two_hops import last_first, within_two_hops
from nearclique.solvers.ladder.dense.node import DenseNode, Goal, fewest_neighbors, include
from nearclique.solvers.ladder.dense.search import reduce, search

MOST_AT_ONCE = 20_000  # vertices
CENTERS = 8
WIDEST = 8  # times the size of the best set


@linked
def offer_if_close(reduced: Reduced, vertices: Ids) -> None:
    """Offer a dense set if it has diameter 2."""
    arena = reduced.arena
    saved = checkpoint(arena)
    rows = borrow_rows(source_of(reduced.lists, arena), vertices, arena)
    everyone = new_bitset(arena, words_for(len(vertices)))
    fill(everyone, len(vertices))
    if has_diameter_two(rows, everyone, arena):
        offer(reduced, vertices)
    free_since(arena, saved)


@linked
def peel_around_best(reduced: Reduced, allowed: Offsets) -> None:
    """The whole neighbourhoods of some vertices of the best set. Beside a large clique, a dense set
    has a few outsiders, and these need a neighbour in common. The graph must be the input."""
    arena, monitor = reduced.arena, reduced.monitor
    source, best = (
        source_of(reduced.lists, arena),
        copy_of(arena, monitor.best[: monitor.best_size]),
    )
    saved = checkpoint(arena)
    for v in best[:: 1 + len(best) // CENTERS]:
        if monitor.best_size <= len(listed(source, v)) <= WIDEST * len(best) and not stopped(
            monitor
        ):
            peel_neighborhood(reduced, source, v, listed(source, v), allowed)
            free_since(arena, saved)


@kernel
def _thresholds(goal: Goal) -> tuple[int, int]:
    """The least degree, and the least degeneracy, of any better set."""
    degree = degeneracy = len(goal.allowed)
    beyond = 0  # past the first d + 1 vertices, the j-th misses at least j edges
    for size in range(goal.reduced.monitor.best_size + 1, len(goal.allowed)):
        if goal.allowed[size] >= 0:
            while beyond * (beyond + 1) // 2 <= goal.allowed[size]:
                beyond += 1
            degree = min(degree, fewest_neighbors(goal, size))
            degeneracy = min(degeneracy, size - beyond)
    return degree, degeneracy


@inlined
def _core_start(source: Source, degeneracy: int, start: int) -> int:
    while start < len(source.end) and len(neighbors_from(source, start, start)) < degeneracy:
        start += 1
    return start


@inlined
def _start(node: DenseNode, source: Source, vertices: Ids, arena: Arena) -> None:
    words = words_for(len(vertices))
    node.rows, node.size, node.missing = borrow_rows(source, vertices, arena), 0, 0
    node.chosen, node.candidates = new_bitset(arena, words), new_bitset(arena, words)
    fill(node.candidates, len(vertices))


@kernel
def _settles_without_roots(goal: Goal, source: Source) -> bool:
    """If the rules choose some vertices in the whole graph, one search around those is enough."""
    arena, saved = goal.reduced.arena, checkpoint(goal.reduced.arena)
    node = new(arena, DenseNode)
    node.lowest, node.highest = 1, len(goal.allowed) - 1
    _start(node, source, last_first(source, arena), arena)
    is_alive = reduce(goal, node)
    is_settled = not is_alive or node.size > 0
    if is_alive and is_settled:
        search(goal, node)
    return_rows(node.rows)
    free_since(arena, saved)
    return is_settled


@kernel
def _search_root(goal: Goal, source: Source, root: int, vertices: Ids) -> None:
    """While the rules remove many vertices, the rest is put in order again."""
    arena, monitor = goal.reduced.arena, goal.reduced.monitor
    node = new(arena, DenseNode)
    node.lowest, node.highest = 1, len(goal.allowed) - 1
    while len(vertices) > monitor.best_size and not stopped(monitor):
        vertices, left = densest_first_by_rows(source, vertices, arena, monitor), 0
        saved = checkpoint(arena)
        _start(node, source, vertices, arena)
        include(node, source.place[root] - 1)
        alive = reduce(goal, node)
        if alive and 4 * (node.size + count(node.candidates)) > 3 * len(vertices):
            search(goal, node)
            alive = False
        return_rows(node.rows)
        assign_union(node.chosen, node.chosen, node.candidates)
        for v in members(node.chosen):
            vertices[left] = vertices[v]
            left += alive
        vertices = vertices[:left]
        free_since(arena, saved)


@linked
def search_roots(goal: Goal) -> None:
    reduced, arena, monitor = goal.reduced, goal.reduced.arena, goal.reduced.monitor
    keep_core(reduced, _thresholds(goal)[0])
    if stopped(monitor):
        return
    peel_each_neighborhood(reduced, goal.allowed)
    source = source_of(reduced.lists, arena)
    may_force = (
        monitor.best_size >= goal.clique_bound_from and 0 < reduced.vertex_count <= MOST_AT_ONCE
    )
    if may_force and _settles_without_roots(goal, source):
        return
    known, degree, degeneracy, core = -1, 0, 0, 0
    roots = falling_roots(reduced.vertex_count, arena, monitor)
    while monitor.best_size < monitor.upper_bound and next_root(roots):
        root = roots.current
        if known != monitor.best_size:
            known = monitor.best_size
            degree, degeneracy = _thresholds(goal)
            core = _core_start(source, degeneracy, core)
        if len(neighbors_from(source, root, root)) < degree:
            continue
        if root >= core or len(within_two_hops(source, root, core, arena)) > degeneracy + 1:
            _search_root(goal, source, root, within_two_hops(source, root, root, arena))
