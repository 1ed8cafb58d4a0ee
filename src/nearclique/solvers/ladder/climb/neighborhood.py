"""The part of the graph around one root: cheap tests first, then bit matrices.

Every function takes `mark`, an array over the vertices that is zero between uses.
"""

from nearclique.compiler.decorators import inlined_view
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import BitMatrix, Ids, Ints
from nearclique.primitives.storage.arena import Arena, new_ids, new_matrix
from nearclique.primitives.storage.bitset import add, words_for
from nearclique.primitives.storage.lists import first_from, neighbors_of
from nearclique.solvers.ladder.ranking import Ranked, earlier


@linked
def has_triangles(graph: Ranked, root: int, common: int, mark: Ints) -> bool:
    """Whether the root can have neighbours in a set that each share `common` neighbours with it.

    All of the last one's are earlier than it, all but one of the next one's, and so on.
    """
    neighbors = earlier(graph, root)
    for u in neighbors:
        mark[u] = 1
    for i in range(len(neighbors) - 1, -1, -1):
        if not 0 < common <= i:
            break
        if graph.earlier_count[neighbors[i]] >= common:
            shared = 0
            for w in earlier(graph, neighbors[i]):
                shared += mark[w]
            common -= shared >= common
    for u in neighbors:
        mark[u] = 0
    return common <= 0


@linked
def _fill_matrix(graph: Ranked, vertices: Ids, mark: Ints, adjacency: BitMatrix, hits: Ids) -> None:
    for i, v in enumerate(vertices):
        mark[v] = i + 1
    for i, v in enumerate(vertices):
        found = 0
        for w in earlier(graph, v):  # without a branch, since most miss
            hits[found] = mark[w]
            found += mark[w] != 0
        for hit in hits[:found]:
            add(adjacency[i], hit - 1)
            add(adjacency[hit - 1], i)
    for v in vertices:
        mark[v] = 0


@inlined_view
def matrix_of(graph: Ranked, vertices: Ids, mark: Ints, arena: Arena) -> BitMatrix:
    adjacency = new_matrix(arena, len(vertices), words_for(len(vertices)))
    _fill_matrix(graph, vertices, mark, adjacency, new_ids(arena, len(vertices) + 1))
    return adjacency


@linked
def add_second_hop(graph: Ranked, listed: Ids, size: int, common: int, mark: Ints) -> int:
    """listed[:size] is some of the root's neighbours, and then the root. Append the earlier
    non-neighbours that have `common` neighbours among them, and return the new size."""
    root, neighbors = listed[size - 1], listed[: size - 1]
    for u in earlier(graph, root):
        mark[u] = common  # so that it is not listed
    for u in neighbors:
        reach = neighbors_of(graph.lists, u)
        for w in reach[: first_from(reach, root)]:
            mark[w] += 1
            if mark[w] == common:
                listed[size] = w
                size += 1
    if root < 256 * len(neighbors):  # clearing everything is the cheaper way
        for w in range(root):
            mark[w] = 0
        return size
    for u in earlier(graph, root):
        mark[u] = 0
    for u in neighbors:
        reach = neighbors_of(graph.lists, u)
        for w in reach[: first_from(reach, root)]:
            mark[w] = 0
    return size
