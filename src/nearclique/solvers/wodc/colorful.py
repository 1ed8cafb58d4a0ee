"""Section 4.2: the colourful degeneracy order, which gives the initial solution and the core.

The colourful degree of a vertex is the number of colours among its neighbours. In a k-defective
clique of q vertices it is at least q - k - 1 (Lemma 4.1).
"""

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.structs import Ints
from nearclique.primitives.coloring import color_beside
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.degeneracy import core_start, degeneracy_bound
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import Reduced, keep, offer
from nearclique.primitives.storage.arena import Arena, new, new_ints
from nearclique.primitives.storage.buckets import Buckets, erase, insert, new_buckets, pop_least
from nearclique.primitives.storage.degree_queue import DegreeQueue, sort_by_degree
from nearclique.primitives.storage.lists import Lists, first_from, neighbors_of
from nearclique.solvers.wodc.kept_colors import Coloring

ROUNDS = 3
GONE = 1 << 30  # the colourful degree of a vertex that has left


@linked
def color_last_first(graph: Lists, arena: Arena, monitor: Monitor) -> Coloring:
    """Give each vertex the first colour that its later neighbours lack."""
    coloring, size = new(arena, Coloring), len(graph.offsets) - 1
    color, taken_for, colors = new_ints(arena, size), new_ints(arena, size + 1), 0
    for v in range(len(color) - 1, -1, -1):
        if stopped(monitor):
            break
        neighbors = neighbors_of(graph, v)
        color_beside(v, neighbors[first_from(neighbors, v) :], color, taken_for)
        colors = max(colors, color[v] + 1)
    coloring.color, coloring.count = color, colors
    return coloring


@inlined_view
def _count_by_color(graph: Lists, color: Ints, colors: int, colorful: Ints, arena: Arena) -> Ints:
    """[c * size + u]: the neighbours of u that have colour c. It also fills in `colorful`."""
    seen = new_ints(arena, colors * len(color))
    for v in range(len(color)):
        of_color = seen[color[v] * len(color) :]
        for u in neighbors_of(graph, v):
            colorful[u] += of_color[u] == 0
            of_color[u] += 1
    return seen


@inlined
def _open_next_core(colorful: Ints, degree: Ints, ready: Buckets) -> int:
    """Make the vertices of the least colourful degree ready to leave, and return that."""
    core = GONE
    for own in colorful:
        core = min(core, own)
    for v, own in enumerate(colorful):
        if own == core:
            insert(ready, v, degree[v])
    return core


@linked
def colorful_peel(graph: Lists, arena: Arena, monitor: Monitor) -> DegreeQueue:
    """Each vertex is left with its colourful core number as degree. Of the vertices that may leave,
    one of least plain degree does. `graph` is numbered in degeneracy order."""
    size, peeled = len(graph.offsets) - 1, sort_by_degree(graph, arena)
    coloring = color_last_first(graph, arena, monitor)
    color, colorful, degree = coloring.color, new_ints(arena, size), peeled.degree
    seen = _count_by_color(graph, color, coloring.count, colorful, arena)
    ready, core = new_buckets(size, arena), 0
    for i in range(size):
        if stopped(monitor):
            break
        if ready.count == 0:
            core = _open_next_core(colorful, degree, ready)
        v = pop_least(ready)
        peeled.order[i], peeled.position[v], degree[v], colorful[v] = v, i, core, GONE
        of_color = seen[color[v] * size :]
        for u in neighbors_of(graph, v):
            if colorful[u] == GONE:
                continue
            degree[u] -= 1
            if colorful[u] <= core:
                erase(ready, u)
            else:
                of_color[u] -= 1
                colorful[u] -= of_color[u] == 0
            if colorful[u] <= core:
                insert(ready, u, degree[u])
    return peeled


@kernel
def _suffix_start(graph: Lists, peeled: DegreeQueue, k: int) -> int:
    """Where the longest suffix that misses at most k edges begins."""
    size, missing = len(peeled.order), 0
    for i in range(size - 1, -1, -1):
        missing += size - 1 - i
        for u in neighbors_of(graph, peeled.order[i]):
            missing -= peeled.position[u] > i
        if missing > k:
            return i + 1
    return 0


@linked
def keep_colorful_core(reduced: Reduced, q: int) -> None:
    """Keep the colourful (q - k - 1)-core."""
    peeled = colorful_peel(reduced.lists, reduced.arena, reduced.monitor)
    if not stopped(reduced.monitor):
        keep(reduced, peeled.order[core_start(peeled, q - reduced.k - 1) :])


@kernel
def _offer_and_keep(reduced: Reduced, peeled: DegreeQueue) -> None:
    """Offer the order's longest suffix, and keep its core that could hold a larger set."""
    monitor, k = reduced.monitor, reduced.k
    if not stopped(monitor):
        offer(reduced, peeled.order[_suffix_start(reduced.lists, peeled, k) :])
        keep(reduced, peeled.order[core_start(peeled, monitor.best_size - k) :])


@linked
def start_and_reduce(reduced: Reduced) -> None:
    """Lines 1 and 2 of Algorithm 3, without the truss. As in the authors' program, the plain order
    comes before the colourful one, and both are taken again on what is left."""
    arena, monitor = reduced.arena, reduced.monitor
    for turn in range(ROUNDS):
        if stopped(monitor):
            return
        size, plain = reduced.vertex_count, peel(reduced.lists, arena, monitor)
        if turn == 0 and not stopped(monitor):
            monitor.upper_bound = degeneracy_bound(plain, reduced.k)
        _offer_and_keep(reduced, plain)
        if stopped(monitor):
            return
        _offer_and_keep(reduced, colorful_peel(reduced.lists, arena, monitor))
        if reduced.vertex_count in (0, size):
            return
