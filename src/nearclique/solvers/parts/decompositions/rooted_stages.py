"""BBRes's decomposition (Yang, Yu, Liu and Gu, 2026, Algorithm 2): two_stages.py, but each search
starts with its root in S. It is sound for the same reason."""

from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.storage.source import listed
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.decompositions.whole_graph import search_for_small_sets
from nearclique.solvers.parts.instance import Search, open_search, subproblem
from nearclique.solvers.parts.kinds import decomposition
from nearclique.solvers.parts.moves import include
from nearclique.solvers.parts.search import explore, goes_on


@decomposition
def rooted_stages(search: Search) -> None:
    reduced, monitor, arena = search.reduced, search.monitor, search.arena
    open_search(search)
    roots = falling_roots(reduced.vertex_count, arena, monitor)
    while goes_on(search) and next_root(roots):
        least = monitor.best_size - reduced.k
        if len(listed(search.later, roots.current)) >= least:
            vertices = near_root(search.graph, roots.current, max(1, least), False, arena).vertices
            if len(vertices) > monitor.best_size:
                node = subproblem(search, vertices)
                include(node, len(vertices) - 1)
                explore(node)
    search_for_small_sets(search)
