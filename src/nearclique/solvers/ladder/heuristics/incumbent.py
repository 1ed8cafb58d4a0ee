"""The best set known of each size, and the greedy moves that spread a find to other sizes."""

import numpy as np

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import IdMatrix, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.lists import Lists, neighbors_of

INSIDE = -(1 << 30)  # added to the links of a member, so that it is never the best to add


class Incumbent(Struct):
    allowed: Offsets  # by size: how many edges may be missing
    missing: Offsets  # by size: the fewest missing edges found, or one more than is allowed
    witness: IdMatrix  # by size: that set, for the largest clique and above
    size: int  # the largest within its allowance
    version: int  # rises with each improvement
    is_private: int  # whether its sets are kept from the monitor


def new_incumbent(allowed: Offsets) -> Incumbent:
    missing, largest = allowed + 1, len(allowed) - 1
    missing[0] = 0
    witness = np.empty((largest + 1, largest), np.uint32)
    return Incumbent(allowed=allowed, missing=missing, witness=witness)


class Walk(Struct):
    """A set that gains and loses one vertex at a time."""

    graph: Lists
    members: Ids
    fixed: int  # how many of the first members must stay
    size: int
    missing: int
    links: Ints  # each vertex's neighbours in the set
    touched: Ids  # every vertex that has had a link
    touched_count: int
    is_touched: Ints


@linked
def new_walk(graph: Lists, arena: Arena) -> Walk:
    walk, size = new(arena, Walk), len(graph.offsets) - 1
    walk.graph, walk.size, walk.missing, walk.touched_count = graph, 0, 0, 0
    walk.fixed = 0
    walk.members, walk.touched = new_ids(arena, size), new_ids(arena, size + 1)
    walk.links, walk.is_touched = new_ints(arena, size), new_ints(arena, size)
    return walk


@linked
def add_member(walk: Walk, v: int) -> None:
    links = walk.links
    touched = walk.touched
    is_touched = walk.is_touched
    count = walk.touched_count
    walk.missing += walk.size - links[v]
    walk.members[walk.size] = v
    walk.size += 1
    links[v] += INSIDE
    for u in neighbors_of(walk.graph, v):
        links[u] += 1
        touched[count] = u
        count += 1 - is_touched[u]
        is_touched[u] = 1
    walk.touched_count = count


@linked
def remove_member(walk: Walk, place: int) -> None:
    links, members, v = walk.links, walk.members, walk.members[place]
    walk.size -= 1
    for i in range(place, walk.size):
        members[i] = members[i + 1]
    links[v] -= INSIDE
    walk.missing -= walk.size - links[v]
    for u in neighbors_of(walk.graph, v):
        links[u] -= 1


@inlined
def _remove_worst(walk: Walk) -> None:
    """Of equals the oldest goes, so that the walk moves on."""
    links, members, worst = walk.links, walk.members, walk.fixed
    for i in range(walk.fixed, walk.size):
        if links[members[i]] < links[members[worst]]:
            worst = i
    remove_member(walk, worst)


@linked
def clear_walk(walk: Walk) -> None:
    for v in walk.touched[: walk.touched_count]:
        walk.links[v] = walk.is_touched[v] = 0
    for v in walk.members[: walk.size]:
        walk.links[v] = 0
    walk.size = walk.missing = walk.touched_count = 0


@linked
def add_best(walk: Walk) -> None:
    links, best = walk.links, 0
    while links[best] < 0:
        best += 1
    most = links[best]
    for v in walk.touched[: walk.touched_count]:
        if links[v] > most:
            best, most = v, links[v]
    add_member(walk, best)


@inlined
def improves(best: Incumbent, size: int, missing: int) -> bool:
    return size < len(best.missing) and missing < best.missing[size]


@linked
def record(best: Incumbent, walk: Walk) -> None:
    if improves(best, walk.size, walk.missing):
        best.missing[walk.size] = walk.missing
        for i in range(walk.size):
            best.witness[walk.size, i] = walk.members[i]
        if walk.missing == 0:
            for smaller in range(walk.size):
                best.missing[smaller] = 0
        best.size = max(best.size, walk.size)
        best.version += 1


@linked
def offer(best: Incumbent, vertices: Ids, walk: Walk, name: Ids, monitor: Monitor) -> None:
    """Record a set, grow it past its allowance and shrink it to a clique, for as long as that
    improves some size."""
    for v in vertices:
        add_member(walk, v)
    version, room = -1, min(len(walk.members), len(best.allowed))
    while version != best.version:
        version = best.version
        record(best, walk)
        while walk.size < room and walk.missing <= best.allowed[walk.size]:
            add_best(walk)
            record(best, walk)
        while walk.missing and walk.size > walk.fixed:
            _remove_worst(walk)
            record(best, walk)
    clear_walk(walk)
    if best.size > monitor.best_size and not best.is_private:
        for i in range(best.size):
            monitor.best[i] = name[best.witness[best.size, i]]
        monitor.best_size = best.size
