"""MDC's decomposition (Dai, Li, Cui and Wang, 2024): roots.py, with each subproblem coloured once
for reductions/root_coloring.py. While lb <= k, a root takes all later vertices.

It is sound as roots.py is. The colouring goes backwards through the subproblem's degeneracy order,
and tries to keep to the first lb - k + 1 colours, as Tomita's Re-NUMBER does.
"""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.structs import Ids
from nearclique.primitives.coloring import color_with_swaps
from nearclique.primitives.control.roots import next_root, rising_roots
from nearclique.primitives.peeling import degeneracy_order
from nearclique.primitives.reduced import keep_core
from nearclique.primitives.storage.arena import (
    new_ids,
    new_raw_ints,
)
from nearclique.primitives.storage.source import listed
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.instance import Instance, Search, open_search, subproblem
from nearclique.solvers.parts.kinds import decomposition
from nearclique.solvers.parts.moves import include
from nearclique.solvers.parts.search import explore, goes_on


@inlined_view
def all_from(search: Search, root: int) -> Ids:
    """The later vertices, last first, and then the root."""
    vertices = new_ids(search.reduced.arena, search.reduced.vertex_count - root)
    for i in range(len(vertices)):
        vertices[i] = search.reduced.vertex_count - 1 - i
    return vertices


@inlined
def _color(node: Instance) -> None:
    words, low = len(node.candidates), max(0, node.lower_bound - node.k + 1)
    order = degeneracy_order(node, node.candidates, node.arena).vertices
    node.color = new_raw_ints(node.search.stack, len(order))
    node.color_count = color_with_swaps(node, order, words, low, node.color, node.arena)


@decomposition
def colored_roots(search: Search) -> None:
    reduced, monitor, arena = search.reduced, search.monitor, search.reduced.arena
    keep_core(reduced, monitor.best_size - reduced.k)
    open_search(search)
    roots = rising_roots(reduced.vertex_count, arena, monitor)
    while goes_on(search) and next_root(roots):
        root = roots.current
        least = monitor.best_size - reduced.k
        if len(listed(search.later, root)) < least:
            continue
        if least > 0:
            vertices = near_root(search.graph, root, least, False, arena).vertices
        else:
            vertices = all_from(search, root)
        if len(vertices) > monitor.best_size:
            node = subproblem(search, vertices)
            _color(node)
            include(node, len(vertices) - 1)
            explore(node)
