"""Peeling: vertices leave a graph one by one, always one of least degree (Matula and Beck, 1983).

The order in which they leave is a degeneracy order. The variants break ties differently, and the
ties shape a solver's tree, so one cannot stand in for another.

    peel                    lists, with a bucket queue, as the papers' programs have it
    order_by_core           lists, a core at a time: quicker, but not always by least degree
    sort_densest_first      a small matrix, where a scan is cheaper than a queue
    densest_first_by_rows   a subgraph whose rows are made on demand, with the bucket queue
    peel_until_dense        the same storage; it ends as soon as what is left is dense
    degeneracy_order        a Subgraph; of equal degrees the lowest number goes
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.intrinsics import (
    HIGHEST,
    lanes,
    least_lane,
    members,
    members_of_both,
    prefetch,
    set_lanes,
    where,
)
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_offsets,
    new_raw_ints,
)
from nearclique.primitives.storage.bitset import (
    ONE,
    assign,
    contains,
    count,
    count_common,
    remove,
    words_for,
)
from nearclique.primitives.storage.degree_queue import (
    DegreeQueue,
    lower_degree,
    make_queue,
    sort_by_degree,
)
from nearclique.primitives.storage.key_tree import lower_key, new_keys, recompute_key
from nearclique.primitives.storage.lazy_rows import Rows, borrow_rows, return_rows, row_of
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import Source, listed
from nearclique.primitives.storage.subgraph import Subgraph, count_neighbors, is_matrix

AHEAD = 6  # vertices, for prefetching


NARROW = 512  # vertices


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


@linked
def order_by_core(graph: Lists, order: Ids, core: Ints, arena: Arena, monitor: Monitor) -> None:
    """Fill `order` from its end by removing, level by level, the vertices of at most that degree.

    No vertex then has more earlier neighbours than its core number. Not keeping the vertices
    sorted by degree makes this several times faster than `peel`.
    """
    size = len(order)
    saved = checkpoint(arena)
    degree, rest = new_ints(arena, size), new_ids(arena, size)
    for v in range(size):
        degree[v], rest[v] = len(neighbors_of(graph, v)), v
    removed = queued = size
    level = 0
    while removed and not stopped(monitor):
        kept = 0
        for v in rest:
            rest[kept] = v
            kept += degree[v] > level
            if degree[v] == level:
                queued -= 1
                order[queued] = v
        rest = rest[:kept]
        while removed > queued and not stopped(monitor):
            removed -= 1
            core[removed] = level
            if removed - 2 * AHEAD >= queued:  # on a large graph, the time goes to cache misses
                prefetch(graph.offsets, order[removed - 2 * AHEAD])
                prefetch(graph.neighbors, graph.offsets[order[removed - AHEAD]])
                prefetch(graph.neighbors, graph.offsets[order[removed - AHEAD] + 1])
            for u in neighbors_of(graph, order[removed]):
                degree[u] -= 1
                if degree[u] == level:
                    queued -= 1
                    order[queued] = u
        level += 1
    free_since(arena, saved)


@linked
def sort_densest_first(adjacency: BitMatrix, kept: Bitset, order: Ids, arena: Arena) -> None:
    """Fill `order` with the vertices of `kept` in reverse degeneracy order."""
    degree, rest = new_ints(arena, len(adjacency)), new_bitset(arena, len(kept))
    assign(rest, kept)
    for i, v in enumerate(members(kept)):
        order[i], degree[v] = v, count_common(adjacency[v], kept)
    for last in range(len(order) - 1, 0, -1):
        lowest = 1 << 62
        for i in range(last + 1):
            lowest = min(lowest, degree[order[i]] << 32 | (last - i))
        worst = last - (lowest & 0xFFFFFFFF)
        v = order[worst]
        order[worst], order[last] = order[last], v
        remove(rest, v)
        for u in members_of_both(adjacency[v], rest):
            degree[u] -= 1


@inlined_view
def densest_first_by_rows(source: Source, vertices: Ids, arena: Arena, monitor: Monitor) -> Ids:
    """In reverse degeneracy order of the subgraph that they induce."""
    ordered = new_ids(arena, len(vertices))
    saved = checkpoint(arena)
    rows = borrow_rows(source, vertices, arena)
    degree = new_ints(arena, len(vertices))
    for v in range(len(vertices)):
        degree[v] = 0 if stopped(monitor) else count(row_of(rows, v))
    queue = make_queue(degree, arena)
    for i in range(len(vertices)):
        ordered[-1 - i] = vertices[queue.order[i]]
        if not stopped(monitor):
            for u in members(row_of(rows, queue.order[i])):
                if queue.position[u] > i:
                    lower_degree(queue, u, i + 1)
    return_rows(rows)
    free_since(arena, saved)
    return ordered


@inlined
def is_dense(allowed: Offsets, size: int, missing: int) -> bool:
    return size < len(allowed) and missing <= allowed[size]


@kernel
def peel_until_dense(
    rows: Rows, allowed: Offsets, to_beat: int, left: Bitset, arena: Arena
) -> bool:
    """Whether what is left makes, with the root, a dense set of more than `to_beat` vertices."""
    size, degree = len(rows.vertex), new_ints(arena, len(rows.vertex))
    twice_missing = size * (size - 1)
    for v in range(size):
        degree[v] = count(row_of(rows, v))
        twice_missing -= degree[v]
    while not is_dense(allowed, size + 1, twice_missing // 2):
        if size <= to_beat:
            return False
        weakest, fewest = 0, size
        for v in members(left):
            if degree[v] < fewest:
                weakest, fewest = v, degree[v]
        remove(left, weakest)
        size -= 1
        twice_missing -= 2 * (size - fewest)
        for v in members_of_both(left, row_of(rows, weakest)):
            degree[v] -= 1
    return True


class Order(Struct):
    vertices: Ids
    later: Ints  # by position: how many neighbours come after it


@inlined
def _scan(graph: Subgraph, left: Bitset, order: Order, arena: Arena) -> None:
    """A key is a degree with the vertex in its low bits, so the least key names the next one."""
    vertices, later, adjacency = order.vertices, order.later, graph.adjacency
    keys, least, size = new_keys(len(left), arena), HIGHEST, len(vertices)
    for v in members(left):
        keys[v] = count_neighbors(graph, v, left) * NARROW + v
        least = min(least, keys[v])
    for step in range(size):
        v, degree = least & NARROW - 1, least // NARROW
        if degree == size - step - 1:  # the rest is a clique
            for i, u in enumerate(members(left)):
                vertices[step + i], later[step + i] = u, degree - i
            return
        vertices[step], later[step], least = v, degree, HIGHEST
        for i in range(len(left)):
            left[i] &= ~(ONE << np.uint64(v & 63)) if i == v >> 6 else left[i]
            lowered = lanes(keys, i) - where(adjacency[v, i], NARROW, 0)
            set_lanes(keys, i, lowered)
            least = min(least, least_lane(where(left[i], lowered, HIGHEST)))


@inlined_view
def _neighbors_left(graph: Subgraph, v: int, left: Bitset, found: Ids) -> Ids:
    total = 0
    if is_matrix(graph):
        for u in members_of_both(left, graph.adjacency[v]):
            found[total] = u
            total += 1
    else:
        for u in listed(graph.lists, v):  # without a branch, which would be hard to predict
            found[total] = u
            total += contains(left, u)
    return found[:total]


@inlined
def _climb_tree(graph: Subgraph, left: Bitset, order: Order, arena: Arena) -> None:
    floors, height, words, total = new_offsets(arena, 8), 0, len(left), 0
    while True:
        floors[height], height, total = 64 * total, height + 1, total + words
        if words == 1:
            break
        words = words_for(words)
    floors, keys, near = floors[:height], new_keys(total, arena), new_ids(arena, 64 * len(left))
    for v in members(left):
        keys[v] = count_neighbors(graph, v, left) << 6 | v & 63
    for floor in range(1, height):
        for block in range((floors[floor] - floors[floor - 1]) >> 6):
            recompute_key(keys, floors, floor, block)
    for step in range(len(order.vertices)):
        v = 0
        for first in floors[::-1]:
            v = 64 * v + (least_lane(lanes(keys, (first >> 6) + v)) & 63)
        order.vertices[step], order.later[step], keys[v] = v, keys[v] >> 6, HIGHEST
        remove(left, v)
        for floor in range(1, height):
            recompute_key(keys, floors, floor, v >> 6 * floor)
        for u in _neighbors_left(graph, v, left, near):
            lower_key(keys, floors, u)


@linked
def degeneracy_order(graph: Subgraph, among: Bitset, arena: Arena) -> Order:
    """A narrow matrix is scanned whole at each step; anything else gets a tree of minima."""
    order, size = new(arena, Order), count(among)
    order.vertices, order.later = new_ids(arena, size), new_raw_ints(arena, size)
    saved = checkpoint(arena)
    left = copy_of(arena, among)
    if is_matrix(graph) and 64 * len(left) <= NARROW:
        _scan(graph, left, order, arena)
    else:
        _climb_tree(graph, left, order, arena)
    free_since(arena, saved)
    return order
