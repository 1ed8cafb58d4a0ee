"""A graph as adjacency lists."""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Ids, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_ids,
    new_ints,
    new_offsets,
)

LOPSIDED = 16  # search a list, rather than scan it, when it is this many times the longer


class Lists(Struct):
    """Vertex v has neighbors[offsets[v] : offsets[v + 1]]."""

    offsets: Offsets
    neighbors: Ids


@inlined_view
def neighbors_of(graph: Lists, v: int) -> Ids:
    return graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]


@inlined
def first_from(values: Ids, value: int) -> int:
    """The first place in a sorted array that holds `value` or more."""
    low, high = 0, len(values)
    while low < high:
        middle = (low + high) >> 1
        if values[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low


@inlined
def holds(values: Ids, value: int) -> bool:
    """Whether a sorted array has this value."""
    at = first_from(values, value)
    return at < len(values) and values[at] == value


@linked
def induced_lists(graph: Lists, vertices: Ids, arena: Arena, monitor: Monitor) -> Lists:
    """The subgraph on `vertices`, numbered by their place there, with sorted lists. If the monitor
    stops it, it has no edges."""
    number = new_ints(arena, len(graph.offsets) - 1)  # one more than the place
    for i, v in enumerate(vertices):
        number[v] = i + 1
    offsets = new_offsets(arena, len(vertices) + 1)
    total = offsets[0] = 0
    for i, v in enumerate(vertices):
        offsets[i + 1] = total  # the filling below moves it to the end of the list
        if stopped(monitor):
            break
        for u in neighbors_of(graph, v):
            total += number[u] != 0
    neighbors = new_ids(arena, total)
    saved = checkpoint(arena)
    inside = new_ids(arena, len(vertices) + 1)
    for i, v in enumerate(vertices):
        if stopped(monitor):
            offsets[:], neighbors = 0, neighbors[:0]
            break
        count = 0
        for u in neighbors_of(graph, v):  # without a branch, which would be hard to predict
            inside[count] = number[u]
            count += number[u] != 0
        for place in inside[:count]:
            neighbors[offsets[place]] = i
            offsets[place] += 1
    free_since(arena, saved)
    lists = new(arena, Lists)
    lists.offsets, lists.neighbors = offsets, neighbors
    return lists
