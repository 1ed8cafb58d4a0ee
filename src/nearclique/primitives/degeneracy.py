"""The degeneracy order, and what can be read off it: cores, a large set and an upper bound.

Vertices leave the graph one by one, always one of least degree (Matula and Beck, 1983).
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.lists import Lists, neighbors_of


class DegreeQueue(Struct):
    """Vertices sorted by a degree that only falls."""

    order: Ids
    position: Ids  # of each vertex in `order`
    degree: Ints
    first: Ints  # first[d] is the position of the first vertex of degree d or more


@linked
def make_queue(degree: Ints, arena: Arena) -> DegreeQueue:
    size, largest = len(degree), 0
    for d in degree:
        largest = max(largest, d)
    first = new_ints(arena, largest + 2)
    for d in degree:
        first[d] += 1
    for d in range(1, len(first)):
        first[d] += first[d - 1]
    order, position = new_ids(arena, size), new_ids(arena, size)
    for v in range(size - 1, -1, -1):
        first[degree[v]] -= 1
        position[v] = first[degree[v]]
        order[position[v]] = v
    queue = new(arena, DegreeQueue)
    queue.order, queue.position, queue.degree, queue.first = order, position, degree, first
    return queue


@linked
def sort_by_degree(graph: Lists, arena: Arena) -> DegreeQueue:
    degree = new_ints(arena, len(graph.offsets) - 1)
    for v in range(len(degree)):
        degree[v] = graph.offsets[v + 1] - graph.offsets[v]
    return make_queue(degree, arena)


@inlined
def lower_degree(queue: DegreeQueue, v: int, frozen: int) -> None:
    """Take one off v's degree and restore the order, leaving its first `frozen` places alone."""
    degree = queue.degree[v]
    front = max(queue.first[degree], frozen)
    other, place = queue.order[front], queue.position[v]
    queue.order[place], queue.position[other] = other, place
    queue.order[front], queue.position[v] = v, front
    queue.first[degree] = front + 1
    queue.degree[v] = degree - 1


@linked
def peel(graph: Lists, arena: Arena, monitor: Monitor) -> DegreeQueue:
    """The degeneracy order. Each vertex is left with its number of later neighbours as degree."""
    queue = sort_by_degree(graph, arena)
    order, position = queue.order, queue.position
    for i in range(len(order)):
        if stopped(monitor):
            break
        for u in neighbors_of(graph, order[i]):
            if position[u] > i:
                lower_degree(queue, u, i + 1)
    return queue


@kernel
def degeneracy(peeled: DegreeQueue) -> int:
    largest = 0
    for degree in peeled.degree:
        largest = max(largest, degree)
    return largest


@kernel
def degeneracy_of(graph: Lists, arena: Arena, monitor: Monitor) -> int:
    return degeneracy(peel(graph, arena, monitor))


@kernel
def core_start(peeled: DegreeQueue, degree: int) -> int:
    """The position from which the order holds the largest subgraph of this minimum degree."""
    start = 0
    while start < len(peeled.order) and peeled.degree[peeled.order[start]] < degree:
        start += 1
    return start


@kernel
def longest_defective_suffix(peeled: DegreeQueue, k: int) -> int:
    """How many vertices at the end of the order miss at most k edges among them."""
    size, missing = 0, 0
    for v in peeled.order[::-1]:
        missing += size - peeled.degree[v]
        if missing > k:
            break
        size += 1
    return size


@kernel
def degeneracy_bound(peeled: DegreeQueue, k: int) -> int:
    """An upper bound on any k-defective clique: going backwards through the order, the j-th
    vertex past the first d + 1 misses at least j edges, where d is the degeneracy."""
    size, extra = len(peeled.order), 0
    while extra < size and (extra + 1) * (extra + 2) // 2 <= k:
        extra += 1
    return min(size, degeneracy(peeled) + 1 + extra)
