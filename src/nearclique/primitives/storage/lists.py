"""A graph as adjacency lists."""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.structs import Ids, Offsets, Struct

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


@inlined
def last_clique_start(graph: Lists) -> int:
    """The first vertex from which on all are adjacent. The lists are sorted."""
    start = size = len(graph.offsets) - 1
    while start:
        neighbors = neighbors_of(graph, start - 1)
        if len(neighbors) - first_from(neighbors, start) < size - start:
            break
        start -= 1
    return start
