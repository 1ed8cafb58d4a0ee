"""The graph numbered densest first, in one order that serves the whole climb.

A set's root is its last vertex. Only a prefix of the order is ever built: the vertices whose core
number is high enough for some rung.
"""

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.structs import Ids, Ints, Offsets, Struct
from nearclique.primitives.coloring import color_beside
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.storage.arena import (
    Arena,
    new,
    new_ints,
    new_offsets,
)
from nearclique.primitives.storage.lists import Lists, first_from, neighbors_of
from nearclique.primitives.storage.source import Source, make_source


class Ranked(Struct):
    lists: Lists  # sorted
    name: Ids  # each vertex's number in the input graph
    core: Ints  # never rises along the order
    earlier_count: Ints
    earlier_end: Offsets  # where the earlier neighbours end in the lists
    color: Ints  # greedy, in this order
    earlier_colors: Ints  # how many colours the earlier neighbours have


@inlined_view
def earlier(graph: Ranked, v: int) -> Ids:
    return graph.lists.neighbors[graph.lists.offsets[v] : graph.earlier_end[v]]


@inlined
def earlier_source(graph: Ranked, arena: Arena) -> Source:
    """It lists each edge at its later end."""
    return make_source(graph.lists.offsets, graph.earlier_end, graph.lists.neighbors, arena)


@linked
def rank(graph: Lists, order: Ids, name: Ids, core: Ints, arena: Arena) -> Ranked:
    """The subgraph on `order`, a prefix of the whole order."""
    unstopped = new(arena, Monitor)  # an upper bound is read off the colours, so they must be whole
    unstopped.stop = 0
    size, lists = len(order), induced_lists(graph, order, arena, unstopped)
    earlier_count, color = new_ints(arena, size), new_ints(arena, size)
    earlier_colors, seen_by = new_ints(arena, size), new_ints(arena, core[0] + 1)
    earlier_end = new_offsets(arena, size)
    for v in range(size):
        neighbors = neighbors_of(lists, v)
        earlier_count[v] = first_from(neighbors, v)
        earlier_end[v] = lists.offsets[v] + earlier_count[v]
        earlier_colors[v] = color_beside(v, neighbors[: earlier_count[v]], color, seen_by)
    ranked = new(arena, Ranked)
    ranked.lists, ranked.name, ranked.core = lists, name, core
    ranked.earlier_count, ranked.color, ranked.earlier_colors = earlier_count, color, earlier_colors
    ranked.earlier_end = earlier_end
    return ranked
