"""A test of one root that comes before any bit matrix is built."""

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Ints
from nearclique.solvers.ladder.ranking import Ranked, earlier


@linked
def has_triangles(graph: Ranked, root: int, common: int, mark: Ints) -> bool:
    """Whether the root can have neighbours in a set that each share `common` neighbours with it.

    All of the last one's are earlier than it, all but one of the next one's, and so on. `mark`
    is zero between uses.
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
