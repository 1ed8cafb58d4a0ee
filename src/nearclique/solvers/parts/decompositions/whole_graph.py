"""No decomposition: one search, which starts with S empty on the whole reduced graph.

kDC, KDBB, KD-Club and MADEC+ search in this way. Its one subproblem holds every set.
"""

from nearclique.compiler.decorators import linked
from nearclique.primitives.storage.arena import new_ids
from nearclique.solvers.parts.instance import Search, open_search, subproblem
from nearclique.solvers.parts.kinds import decomposition
from nearclique.solvers.parts.search import explore


@decomposition
def whole_graph(search: Search) -> None:
    open_search(search)
    vertices = new_ids(search.reduced.arena, search.reduced.vertex_count)
    for v in range(len(vertices)):
        vertices[v] = v
    explore(subproblem(search, vertices))


@linked
def search_for_small_sets(search: Search) -> None:
    """If lb <= k, search the whole graph until it finds k + 1 vertices. Only larger sets are sure
    to lie within two hops of a root."""
    reduced, enough = search.reduced, search.reduced.enough
    if search.monitor.best_size <= reduced.k:
        reduced.enough = min(enough, reduced.k + 1)
        whole_graph(search)
        reduced.enough = enough
