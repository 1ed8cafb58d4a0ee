"""The core of a given degree: the largest subgraph in which each vertex has that many neighbours.

Unlike the peeling of peeling.py, this finds no order, and so is cheaper. There is one function for
each way in which a graph is stored.
"""

from nearclique.compiler.decorators import inlined_view, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Ids
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, new_ids, new_ints
from nearclique.primitives.storage.bitset import count, count_common, remove
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import Source, neighbors_from, places_of


@inlined_view
def core_of_lists(lists: Lists, degree: int, arena: Arena, monitor: Monitor) -> Ids:
    """Its vertices, in their order."""
    size = len(lists.offsets) - 1
    left, vertices = new_ints(arena, size), new_ids(arena, size + 1)
    gone = done = kept = 0
    for v in range(size):
        left[v] = len(neighbors_of(lists, v))
        vertices[gone] = v
        gone += left[v] < degree
    while done < gone and not stopped(monitor):
        for u in neighbors_of(lists, vertices[done]):
            left[u] -= 1
            vertices[gone] = u
            gone += left[u] == degree - 1
        done += 1
    for v in range(size):
        vertices[kept] = v
        kept += left[v] >= degree
    return vertices[:kept]


@linked
def core_of_matrix(adjacency: BitMatrix, kept: Bitset, degree: int) -> int:
    """Remove from `kept` the vertices with fewer neighbours in it. Returns how many stay."""
    size, before = count(kept), -1
    while size != before and size > degree:
        before = size
        for v in members(kept):
            if count_common(adjacency[v], kept) < degree:
                remove(kept, v)
                size -= 1
    return size if size > degree else 0


@inlined_view
def core_of_neighbors(source: Source, later: Ids, least: int, arena: Arena) -> Ids:
    """The largest part of `later` in which every vertex has this many neighbours."""
    if least <= 0:
        return later
    room, total = 0, 0
    for i, v in enumerate(later):
        source.place[v] = i + 1
        room += min(len(later), source.end[v] - source.start[v])
    degree, left = new_ints(arena, len(later)), new_ids(arena, len(later) + 1)
    first, second = new_ids(arena, room + 1), new_ids(arena, room + 1)  # the ends of the edges
    for i, v in enumerate(later):
        places = places_of(source, neighbors_from(source, v, v))
        degree[i] += len(places)
        for j in places:
            first[total], second[total], total = i, j, total + 1
            degree[j] += 1
    count, before = -1, -2
    while count != before:
        before, count, kept = count, 0, 0
        for i, v in enumerate(later):
            source.place[v], left[count] = 0, v
            count += degree[i] >= least
        if count <= least:
            return left[:0]
        for e in range(total if count != before else 0):
            i, j = first[e], second[e]
            stays = min(degree[i], degree[j]) >= least
            first[kept], second[kept], kept = i, j, kept + stays
            degree[i] -= not stays
            degree[j] -= not stays
        total = kept
    return left[:count]
