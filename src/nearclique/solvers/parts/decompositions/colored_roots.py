"""MDC's decomposition (Dai, Li, Cui and Wang, 2024): roots.py, with each subproblem coloured once
for reductions/root_coloring.py. While lb <= k, a root takes all later vertices.

It is sound as roots.py is. The colouring goes backwards through the subproblem's degeneracy order,
and tries to keep to the first lb - k + 1 colours, as Tomita's Re-NUMBER does.
"""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids
from nearclique.primitives.peeling import degeneracy_order
from nearclique.primitives.reduced import keep_core
from nearclique.primitives.storage.arena import (
    as_matrix,
    checkpoint,
    free_since,
    new_bitset,
    new_ids,
    new_raw_bitset,
    new_raw_ints,
)
from nearclique.primitives.storage.bitset import add, first_member, remove
from nearclique.primitives.storage.source import listed
from nearclique.primitives.storage.subgraph import assign_neighbors, count_neighbors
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
def _make_room(node: Instance, low: BitMatrix, v: int, scratch: Bitset) -> int:
    """Free a low class for v, by moving v's only neighbour there to another. -1 if it cannot."""
    for c in range(len(low)):
        if count_neighbors(node, v, low[c]) == 1:
            assign_neighbors(scratch, node, v, low[c])
            x = first_member(scratch)
            for other in range(len(low)):
                if other != c and count_neighbors(node, x, low[other]) == 0:
                    remove(low[c], x)
                    add(low[other], x)
                    node.color[x] = other
                    return c
    return -1


@linked
def _color(node: Instance) -> None:
    arena, words, low = node.arena, len(node.candidates), max(0, node.lower_bound - node.k + 1)
    order, scratch = degeneracy_order(node, node.candidates, arena), new_raw_bitset(arena, words)
    node.color = new_raw_ints(node.search.stack, len(order.vertices))
    classes = as_matrix(new_bitset(arena, words), len(order.vertices) + 1, words)
    for v in order.vertices[::-1]:
        c = 0
        while count_neighbors(node, v, classes[c]):
            c += 1
        if c >= low:
            freed = _make_room(node, classes[:low], v, scratch)
            c = c if freed < 0 else freed
        if c == node.color_count:
            node.color_count += 1
            new_bitset(arena, words)  # the next row of `classes`, which grows on the arena's top
        add(classes[c], v)
        node.color[v] = c


@decomposition
def colored_roots(search: Search) -> None:
    reduced, monitor, arena = search.reduced, search.monitor, search.reduced.arena
    keep_core(reduced, monitor.best_size - reduced.k)
    open_search(search)
    saved = checkpoint(arena)
    for root in range(reduced.vertex_count):
        monitor.roots_left = reduced.vertex_count - root
        free_since(arena, saved)
        least = monitor.best_size - reduced.k
        if not goes_on(search) or len(listed(search.later, root)) < least:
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
