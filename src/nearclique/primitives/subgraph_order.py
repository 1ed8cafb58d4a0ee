"""The degeneracy order of some vertices of a Subgraph. Of equal degrees, the lowest number goes.

A vertex's key is its degree, with its place in the low bits, so that the least key names the
next vertex. A narrow matrix is scanned whole at each step; anything else gets a tree of minima.
"""

import numpy as np

from nearclique.compiler.bit_loops import members, members_of_both
from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.lanes import HIGHEST, lanes, least_lane, set_lanes, where
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_ids,
    new_offsets,
    new_raw_ints,
)
from nearclique.primitives.storage.bitset import ONE, contains, count, remove, words_for
from nearclique.primitives.storage.subgraph import Subgraph, count_neighbors, is_matrix, listed

NARROW = 512  # vertices


class Order(Struct):
    vertices: Ids
    later: Ints  # by position: how many neighbours come after it


@inlined_view
def _new_keys(words: int, arena: Arena) -> Ints:
    keys = new_raw_ints(arena, 64 * words)
    for i in range(words):
        set_lanes(keys, i, HIGHEST)
    return keys


@inlined
def _scan(graph: Subgraph, left: Bitset, order: Order, arena: Arena) -> None:
    vertices, later, adjacency = order.vertices, order.later, graph.adjacency
    keys, least, size = _new_keys(len(left), arena), HIGHEST, len(vertices)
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


@inlined
def _lower(keys: Ints, floors: Offsets, v: int) -> None:
    """Take one off v's degree, in each floor of the tree where v then has the least key."""
    key = keys[v] - 64
    keys[v] = key
    for first in floors[1:]:
        v >>= 6
        key = key & ~63 | v & 63
        keys[first + v] = min(keys[first + v], key)


@inlined
def _recompute(keys: Ints, floors: Offsets, floor: int, block: int) -> None:
    least = least_lane(lanes(keys, (floors[floor - 1] >> 6) + block))
    keys[floors[floor] + block] = least & ~63 | block & 63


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
    """Floor 0 has the vertices' keys, and each further one the least of each 64 below it."""
    floors, height, words, total = new_offsets(arena, 8), 0, len(left), 0
    while True:
        floors[height], height, total = 64 * total, height + 1, total + words
        if words == 1:
            break
        words = words_for(words)
    floors, keys, near = floors[:height], _new_keys(total, arena), new_ids(arena, 64 * len(left))
    for v in members(left):
        keys[v] = count_neighbors(graph, v, left) << 6 | v & 63
    for floor in range(1, height):
        for block in range((floors[floor] - floors[floor - 1]) >> 6):
            _recompute(keys, floors, floor, block)
    for step in range(len(order.vertices)):
        v = 0
        for first in floors[::-1]:
            v = 64 * v + (least_lane(lanes(keys, (first >> 6) + v)) & 63)
        order.vertices[step], order.later[step], keys[v] = v, keys[v] >> 6, HIGHEST
        remove(left, v)
        for floor in range(1, height):
            _recompute(keys, floors, floor, v >> 6 * floor)
        for u in _neighbors_left(graph, v, left, near):
            _lower(keys, floors, u)


@linked
def degeneracy_order(graph: Subgraph, among: Bitset, arena: Arena) -> Order:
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
