"""Gathering the vertices within two hops of a root.

In a k-defective clique of q vertices, two vertices have q - k - 1 common neighbours, or one fewer
if they are adjacent. So for q >= k + 2 a set lies within two hops of each of its vertices. The
order in which a function lists them shapes the tree, so one cannot stand in for another.

    within_two_hops   all of them, for a graph numbered in the order of its roots
    second_hop        the non-neighbours with enough common neighbours, as they are found
    near_root         the same test after a peeling, sorted by their common neighbours
    stamp_two_hops    all of them in a graph that loses vertices, without clearing its marks
"""

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.cores import core_of_neighbors
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import (
    Source,
    forget_places,
    neighbors_below,
    neighbors_from,
)

CLEARED_A_LIST = (
    256  # clearing this many marks in a row costs about as much as going through a list
)


@inlined_view
def last_first(source: Source, arena: Arena) -> Ids:
    vertices = new_ids(arena, len(source.end))
    for i in range(len(vertices)):
        vertices[i] = len(vertices) - 1 - i
    return vertices


@inlined_view
def within_two_hops(source: Source, root: int, lowest: int, arena: Arena) -> Ids:
    """The root, and the vertices from `lowest` on that it reaches in one hop or two, through
    later ones. Each list is read backwards: with the densest first, they colour well."""
    vertices, seen, total = new_ids(arena, len(source.end) + 1), source.place, 1
    vertices[0], seen[root] = root, 1
    for v in neighbors_from(source, root, lowest)[::-1]:
        vertices[total], seen[v] = v, 1
        total += 1
    for v in neighbors_from(source, root, root)[::-1]:
        for u in neighbors_from(source, v, lowest)[::-1]:
            vertices[total] = u
            total += 1 - seen[u]
            seen[u] = 1
    for v in vertices[:total]:
        seen[v] = 0
    return vertices[:total]


@linked
def second_hop(source: Source, root: int, through: Ids, end: int, common: int, found: Ids) -> int:
    """List the root's non-neighbours below `end` that have `common` neighbours in `through`, each
    as soon as it has them. Returns how many there are."""
    mark, total = source.place, 0
    mark[root] = common  # so that it is not listed, nor are its neighbours
    for u in neighbors_below(source, root, end):
        mark[u] = common
    for u in through:
        for w in neighbors_below(source, u, end):
            mark[w] += 1
            if mark[w] == common:
                found[total] = w
                total += 1
    mark[root] = 0
    if end < CLEARED_A_LIST * len(through):
        for w in range(end):
            mark[w] = 0
    else:
        forget_places(source, neighbors_below(source, root, end))
        for u in through:
            forget_places(source, neighbors_below(source, u, end))
    return total


@inlined
def _count_common(source: Source, root: int, lowest: int, strong: Ids, reached: Ids) -> int:
    """List the vertices near the root. Each gets in `place` its number of neighbours in `strong`,
    plus one if it is adjacent to the root."""
    common, total = source.place, 0
    for v in neighbors_from(source, root, lowest):
        reached[total], common[v] = v, 1
        total += 1
    for v in strong:
        for w in neighbors_from(source, v, lowest):
            reached[total] = w
            total += common[w] == 0
            common[w] += 1
    return total


class Nearby(Struct):
    vertices: Ids  # the later ones, then the earlier ones, then the root
    later_count: int


@linked
def near_root(source: Source, root: int, least: int, with_earlier: bool, arena: Arena) -> Nearby:
    """The later vertices that a set of `least` + k + 1 with this root could use. With
    `with_earlier`, also the earlier vertices that could extend such a set.

    They are listed by falling number of common neighbours, which colours well.
    """
    later, lowest = neighbors_from(source, root, root), 0 if with_earlier else root + 1
    common, most = source.place, len(later) + 1
    strong, reached = core_of_neighbors(source, later, least - 1, arena), source.hits
    reached = reached[: _count_common(source, root, lowest, strong, reached)]
    common[root] = 0
    ends = new_ints(arena, 2 * most + 2)  # a counting sort: the later vertices, then the earlier
    for v in reached:
        if common[v] >= least + (v < root):
            ends[(2 * most if v < root else most) - common[v] + 1] += 1
    for group in range(1, len(ends)):
        ends[group] += ends[group - 1]
    nearby, vertices = new(arena, Nearby), new_ids(arena, ends[-1] + 1)
    nearby.vertices, nearby.later_count = vertices, ends[most]
    for v in reached:
        if common[v] >= least + (v < root):
            group = (2 * most if v < root else most) - common[v]
            vertices[ends[group]] = v
            ends[group] += 1
        common[v] = 0
    vertices[-1] = root
    return nearby


@kernel
def stamp_two_hops(graph: Lists, v: int, mark: Ints, stamp: int, reached: Ids) -> tuple[int, int]:
    """List v's neighbours, then those two hops away; returns where each part ends. It passes
    over the vertices whose mark is above `stamp`, and no mark may equal that."""
    mark[v], total = stamp, 0
    for u in neighbors_of(graph, v):
        if mark[u] < stamp:
            mark[u], reached[total] = stamp, u
            total += 1
    near = total
    for u in reached[:near]:
        for w in neighbors_of(graph, u):  # without a branch, which would be hard to predict
            reached[total] = w
            total += mark[w] < stamp
            mark[w] = max(mark[w], stamp)
    return near, total
