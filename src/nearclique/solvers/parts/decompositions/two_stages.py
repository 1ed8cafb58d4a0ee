"""kDC-2's decomposition (Chang, 2024): one search for each root, last to first, on the core of the
later vertices within two hops of it. If that finds no set of k + 1, the whole graph is searched.

It is sound as roots.py is. The first stage finds every set of k + 2 vertices or more, whatever the
order of the vertices; the second is left with the smaller ones.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Ids
from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.storage.bitset import last_common
from nearclique.primitives.storage.source import listed
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.decompositions.whole_graph import search_for_small_sets
from nearclique.solvers.parts.instance import Instance, Search, open_search, subproblem
from nearclique.solvers.parts.kinds import decomposition
from nearclique.solvers.parts.moves import include, release
from nearclique.solvers.parts.reductions.degree import keep_degrees_from
from nearclique.solvers.parts.search import examine, explore, goes_on


@inlined
def _place_of_root(node: Instance, root: int) -> int:
    """It is the last candidate, if it is still one; otherwise -1."""
    last = last_common(node.candidates, node.candidates)
    return last if last >= 0 and node.name[last] == root else -1


@inlined
def _search_root(search: Search, vertices: Ids) -> None:
    """The first node has the root in C, and its only child includes it."""
    node, root = subproblem(search, vertices), vertices[-1]
    keep_degrees_from(node, node.lower_bound - node.k)
    if _place_of_root(node, root) < 0 or not examine(node):
        release(node)
    elif _place_of_root(node, root) >= 0:
        include(node, _place_of_root(node, root))
        explore(node)
    elif node.chosen_count:  # a reduction has moved vertices to S, perhaps the root among them
        explore(node)
    else:
        release(node)


@decomposition
def two_stages(search: Search) -> None:
    reduced, monitor, arena = search.reduced, search.monitor, search.reduced.arena
    open_search(search)
    roots = falling_roots(reduced.vertex_count, arena, monitor)
    while goes_on(search) and next_root(roots):
        root = roots.current
        least, later = monitor.best_size - reduced.k, reduced.vertex_count - 1 - root
        if later >= monitor.best_size and len(listed(search.later, root)) >= least:
            nearby = near_root(search.graph, root, max(1, least), False, arena)
            _search_root(search, nearby.vertices)
    search_for_small_sets(search)
