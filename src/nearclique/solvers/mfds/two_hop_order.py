"""Algorithm 3: vertices leave the graph one by one, always one with the fewest within two hops."""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Ids, Ints
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.reduced import Reduced, keep
from nearclique.primitives.storage.arena import new_ids, new_ints
from nearclique.primitives.storage.degree_queue import DegreeQueue, lower_degree, make_queue
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.two_hops import stamp_two_hops

GONE = 0x7FFFFFFF  # as a mark, it is above every other


@inlined
def _has_marked_neighbor(graph: Lists, v: int, beside: Ints, stamp: int) -> bool:
    for u in neighbors_of(graph, v)[::-1]:  # noqa: SIM110
        if beside[u] == stamp:
            return True
    return False


@kernel
def _part_neighbors(
    graph: Lists, neighbors: Ids, mark: Ints, beside: Ints, queue: DegreeQueue, frozen: int
) -> None:
    """Lines 15 and 16, without a new search from each neighbour of the vertex that has gone: two
    of them lose each other unless they are adjacent or have another common neighbour."""
    for i, v in enumerate(neighbors[:-1]):
        for u in neighbors_of(graph, v):
            beside[u] = v + 1 if mark[u] != GONE else 0
        for w in neighbors[i + 1 :]:
            if beside[w] != v + 1 and not _has_marked_neighbor(graph, w, beside, v + 1):
                lower_degree(queue, v, frozen)
                lower_degree(queue, w, frozen)


@kernel
def keep_two_hop_order(reduced: Reduced) -> None:
    """Renumber the graph in two-hop degeneracy order."""
    graph, size, arena = reduced.lists, reduced.vertex_count, reduced.arena
    mark, reached, within = new_ints(arena, size), new_ids(arena, size + 1), new_ints(arena, size)
    for v in range(size):
        if stopped(reduced.monitor):
            return
        within[v] = stamp_two_hops(graph, v, mark, v + 1, reached)[1]
    queue, mark, beside = make_queue(within, arena), new_ints(arena, size), new_ints(arena, size)
    for i in range(size):
        if stopped(reduced.monitor):
            return
        near, total = stamp_two_hops(graph, queue.order[i], mark, i + 1, reached)
        mark[queue.order[i]] = GONE
        for u in reached[:total]:
            lower_degree(queue, u, i + 1)
        _part_neighbors(graph, reached[:near], mark, beside, queue, i + 1)
    keep(reduced, queue.order)
