"""A bucket queue of vertices, by a degree that only falls."""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Ids, Ints, Struct
from nearclique.primitives.storage.arena import Arena, new, new_ids, new_ints
from nearclique.primitives.storage.lists import Lists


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
