"""The graph numbered densest first, in one order that serves the whole climb.

A set's root is its last vertex. Only a prefix of the order is ever built: the vertices whose core
number is high enough for some rung.
"""

from nearclique.compiler.decorators import inlined_view
from nearclique.compiler.instructions import prefetch
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_ids,
    new_ints,
)
from nearclique.primitives.storage.lists import Lists, induced_lists, neighbors_of

AHEAD = 6


class Ranked(Struct):
    lists: Lists  # sorted
    name: Ids  # each vertex's number in the input graph
    core: Ints  # never rises along the order
    earlier_count: Ints
    color: Ints  # greedy, in this order
    earlier_colors: Ints  # how many colours the earlier neighbours have


@inlined_view
def earlier(graph: Ranked, v: int) -> Ids:
    start = graph.lists.offsets[v]
    return graph.lists.neighbors[start : start + graph.earlier_count[v]]


@linked
def order_by_core(graph: Lists, order: Ids, core: Ints, arena: Arena, monitor: Monitor) -> None:
    """Fill `order` from its end by removing, level by level, the vertices of at most that degree.

    No vertex then has more earlier neighbours than its core number. Not keeping the vertices
    sorted by degree makes this several times faster than `ordering.peel`.
    """
    size = len(order)
    saved = checkpoint(arena)
    degree, rest = new_ints(arena, size), new_ids(arena, size)
    for v in range(size):
        degree[v], rest[v] = len(neighbors_of(graph, v)), v
    removed = queued = size
    level = 0
    while removed and not stopped(monitor):
        kept = 0
        for v in rest:
            rest[kept] = v
            kept += degree[v] > level
            if degree[v] == level:
                queued -= 1
                order[queued] = v
        rest = rest[:kept]
        while removed > queued and not stopped(monitor):
            removed -= 1
            core[removed] = level
            if removed - 2 * AHEAD >= queued:  # on a large graph, the time goes to cache misses
                prefetch(graph.offsets, order[removed - 2 * AHEAD])
                prefetch(graph.neighbors, graph.offsets[order[removed - AHEAD]])
                prefetch(graph.neighbors, graph.offsets[order[removed - AHEAD] + 1])
            for u in neighbors_of(graph, order[removed]):
                degree[u] -= 1
                if degree[u] == level:
                    queued -= 1
                    order[queued] = u
        level += 1
    free_since(arena, saved)


@linked
def rank(graph: Lists, order: Ids, name: Ids, core: Ints, arena: Arena) -> Ranked:
    """The subgraph on `order`, a prefix of the whole order."""
    unstopped = new(arena, Monitor)  # an upper bound is read off the colours, so they must be whole
    unstopped.stop = 0
    size, lists = len(order), induced_lists(graph, order, arena, unstopped)
    earlier_count, color = new_ints(arena, size), new_ints(arena, size)
    earlier_colors, seen_by = new_ints(arena, size), new_ints(arena, core[0] + 1)
    for v in range(size):
        before = colors = 0
        for u in neighbors_of(lists, v):
            if u > v:
                break
            before += 1
            colors += seen_by[color[u]] != v + 1
            seen_by[color[u]] = v + 1
        while seen_by[color[v]] == v + 1:
            color[v] += 1
        earlier_count[v], earlier_colors[v] = before, colors
    ranked = new(arena, Ranked)
    ranked.lists, ranked.name, ranked.core = lists, name, core
    ranked.earlier_count, ranked.color, ranked.earlier_colors = earlier_count, color, earlier_colors
    return ranked
