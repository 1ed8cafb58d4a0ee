"""The node that starts the search around a root, in a graph numbered in the order of its roots.

In a k-defective clique of q vertices, two vertices have q - k - 1 common neighbours, or one fewer
if they are adjacent. So for q >= k + 2 a set lies within two hops of its first vertex.
"""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.cores import core_of_neighbors
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.source import Source, neighbors_from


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
