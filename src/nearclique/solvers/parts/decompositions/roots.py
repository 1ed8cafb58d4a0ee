"""Our own decomposition, which no paper's kDC or KD-Club has: one search for each root of a new
degeneracy order, first to last. S is the root, and C is the later vertices that have enough
neighbours in common with it.

It is sound because every set has a first vertex, and one larger than lb > k gives each two of its
vertices lb - k common neighbours, or one fewer if they are adjacent.
"""

from nearclique.primitives.control.roots import next_root, rising_roots
from nearclique.primitives.reduced import keep_core
from nearclique.primitives.storage.source import listed
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.decompositions.whole_graph import search_for_small_sets
from nearclique.solvers.parts.instance import Search, open_search, subproblem
from nearclique.solvers.parts.kinds import decomposition
from nearclique.solvers.parts.moves import include
from nearclique.solvers.parts.search import explore, goes_on


@decomposition
def roots(search: Search) -> None:
    reduced, monitor, arena = search.reduced, search.monitor, search.reduced.arena
    search_for_small_sets(search)
    if monitor.best_size <= reduced.k:
        return
    keep_core(reduced, monitor.best_size - reduced.k)
    open_search(search)
    loop = rising_roots(reduced.vertex_count, arena, monitor)
    while goes_on(search) and next_root(loop):
        root = loop.current
        least = monitor.best_size - reduced.k
        if len(listed(search.later, root)) >= least:
            vertices = near_root(search.graph, root, least, False, arena).vertices
            node = subproblem(search, vertices)
            include(node, len(vertices) - 1)
            explore(node)
