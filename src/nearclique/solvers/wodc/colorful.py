"""Section 4.2: the colourful degeneracy order, which gives the initial solution and the core.

The colourful degree of a vertex is the number of colours among its neighbours. In a k-defective
clique of q vertices it is at least q - k - 1 (Lemma 4.1).
"""

from nearclique.compiler.decorators import kernel, linked
from nearclique.compiler.structs import Ints
from nearclique.primitives.coloring import color_beside
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.degeneracy import core_start, degeneracy_bound
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import Reduced, keep, offer
from nearclique.primitives.storage.arena import Arena, new_ints
from nearclique.primitives.storage.degree_queue import DegreeQueue, lower_degree, make_queue
from nearclique.primitives.storage.lists import Lists, first_from, neighbors_of

ROUNDS = 3


@kernel
def _color_last_first(graph: Lists, color: Ints, arena: Arena, monitor: Monitor) -> int:
    """Give each vertex the first colour that its later neighbours lack; returns how many."""
    taken_for, colors = new_ints(arena, len(color) + 1), 0
    for v in range(len(color) - 1, -1, -1):
        if stopped(monitor):
            break
        neighbors = neighbors_of(graph, v)
        color_beside(v, neighbors[first_from(neighbors, v) :], color, taken_for)
        colors = max(colors, color[v] + 1)
    return colors


@linked
def colorful_peel(graph: Lists, arena: Arena, monitor: Monitor) -> DegreeQueue:
    """Each vertex is left with its colourful degree among the later ones. `graph` is numbered in
    degeneracy order."""
    size = len(graph.offsets) - 1
    color, degree = new_ints(arena, size), new_ints(arena, size)
    colors = _color_last_first(graph, color, arena, monitor)
    seen = new_ints(arena, colors * size)  # [c * size + u]: the neighbours of u that have colour c
    for v in range(size):
        if stopped(monitor):
            break
        of_color = seen[color[v] * size :]
        for u in neighbors_of(graph, v):
            degree[u] += of_color[u] == 0
            of_color[u] += 1
    queue = make_queue(degree, arena)
    for i in range(size):
        if stopped(monitor):
            break
        of_color = seen[color[queue.order[i]] * size :]
        for u in neighbors_of(graph, queue.order[i]):
            of_color[u] -= 1
            if of_color[u] == 0 and queue.position[u] > i:
                lower_degree(queue, u, i + 1)
    return queue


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
