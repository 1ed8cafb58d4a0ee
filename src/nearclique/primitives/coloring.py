"""Greedy colouring: each vertex in turn takes the first colour that its neighbours lack.

The vertices of one colour are a class, which is an independent set. For a given order all the
variants find the same classes, except the one with swaps. They differ in what they are quick at.

    color_by_classes   one class at a time, as a list; the usual way, for any storage
    color_as_bitsets   the same classes as bitsets, in registers if they have one word or two
    extend_class       one word of vertices at a time, for a caller that may stop early: it asks
                       for no row before it needs it
    color_backwards    one vertex at a time, in an order that is not that of their numbers
    color_with_swaps   the same, moving a vertex where that saves a colour
    color_beside       one vertex of a graph on lists
"""

from typing import Any

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.intrinsics import choose, lowest_bit
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    as_matrix,
    checkpoint,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import (
    ONE,
    add,
    assign,
    assign_difference,
    assign_union,
    contains,
    count,
    first_member,
    is_empty,
    remove,
)
from nearclique.primitives.storage.lazy_rows import Rows, row_of
from nearclique.primitives.storage.subgraph import (
    Subgraph,
    add_neighbors,
    assign_neighbors,
    count_neighbors,
    remove_neighbors,
)


class Partition(Struct):
    count: int  # of classes
    vertices: Ids  # class by class
    starts: Ids  # class c is vertices[starts[c] : starts[c + 1]]


@inlined_view
def color_class(partition: Partition, c: int) -> Ids:
    return partition.vertices[partition.starts[c] : partition.starts[c + 1]]


@inlined
def color_by_classes(
    graph: Any, strike: Any, vertices: Bitset, groups: BitMatrix, enough: int, arena: Arena
) -> Partition:
    """It goes through the groups in turn, and through a group by number; each class lists its
    vertices in that order. It stops at `enough` classes.

    `strike(free, graph, v)` takes v's neighbours out of `free`, however the graph is stored.
    """
    words, size = len(vertices), count(vertices)
    listed, starts = new_ids(arena, size), new_ids(arena, size + 1)
    uncolored, free = new_raw_bitset(arena, words), new_raw_bitset(arena, words)
    assign(uncolored, vertices)
    colors = colored = starts[0] = 0
    while colored < size and colors < enough:
        assign(free, uncolored)
        for g in range(len(groups)):
            for word in range(words):
                while free[word] & groups[g, word]:
                    bits = free[word] & groups[g, word]
                    v = word * 64 + lowest_bit(bits)
                    uncolored[word] ^= bits & -bits
                    free[word] ^= bits & -bits
                    strike(free, graph, v)
                    listed[colored] = v
                    colored += 1
        colors += 1
        starts[colors] = colored
    partition = new(arena, Partition)
    partition.count, partition.vertices, partition.starts = colors, listed, starts
    return partition


@inlined
def _strike_row(free: Bitset, adjacency: BitMatrix, v: int) -> None:
    assign_difference(free, free, adjacency[v])


@kernel
def color_in_groups(
    adjacency: BitMatrix, vertices: Bitset, groups: BitMatrix, arena: Arena
) -> Partition:
    return color_by_classes(adjacency, _strike_row, vertices, groups, len(adjacency), arena)


@kernel
def color_in_order(adjacency: BitMatrix, vertices: Bitset, arena: Arena) -> Partition:
    """The greedy colouring of `vertices` by rising number."""
    return color_in_groups(adjacency, vertices, vertices[None, :], arena)


@inlined
def _strike_lazy_row(free: Bitset, rows: Rows, v: int) -> None:
    assign_difference(free, free, row_of(rows, v))


@linked
def color_rows(rows: Rows, among: Bitset, arena: Arena) -> Partition:
    """By rising number."""
    return color_by_classes(rows, _strike_lazy_row, among, among[None, :], len(rows.vertex), arena)


@linked
def color_subgraph(graph: Subgraph, among: Bitset, enough: int, arena: Arena) -> Partition:
    """By rising number, until there are `enough` classes."""
    return color_by_classes(graph, remove_neighbors, among, among[None, :], enough, arena)


@inlined
def count_classes(graph: Subgraph, among: Bitset, enough: int, arena: Arena) -> int:
    saved = checkpoint(arena)
    classes = color_subgraph(graph, among, enough, arena).count
    free_since(arena, saved)
    return classes


@inlined
def _color_narrow(apart: BitMatrix, enough: int, left: BitMatrix, color: Ints, words: int) -> int:
    """For one word or two. The sets stay in registers, and no jump depends on a class's end."""
    low, high, c = left[0, 0], left[0, 1] if words == 2 else np.uint64(0), 0
    free_low, free_high = low, high
    while low | high and c < enough:
        in_low = (words == 1) | (free_low != 0)
        v = np.uint64(choose(in_low, lowest_bit(free_low), 64 + lowest_bit(free_high)))
        rest_low = free_low & (free_low - ONE)
        rest_high = choose(in_low, free_high, free_high & (free_high - ONE))
        low, high = low ^ free_low ^ rest_low, high ^ free_high ^ rest_high
        color[v], left[np.uint64(c + 1), 0], free_low = c, low, rest_low & ~apart[v, 0]
        if words == 2:
            left[np.uint64(c + 1), 1], free_high = high, rest_high & ~apart[v, 1]
        is_full = free_low | free_high == 0
        free_low, free_high = choose(is_full, low, free_low), choose(is_full, high, free_high)
        c += is_full
    return c


@inlined
def _color_wide(apart: BitMatrix, enough: int, left: BitMatrix, color: Ints, words: int) -> int:
    c, free = 0, left[-1]
    while c < enough and not is_empty(left[c]):
        uncolored = left[c + 1]
        assign(uncolored, left[c])
        assign(free, uncolored)
        for word in range(words):
            bits = free[word]
            while bits:
                v = np.uint64(word * 64 + lowest_bit(bits))
                uncolored[word] ^= bits & ~(bits - ONE)
                color[v], bits = c, bits & (bits - ONE) & ~apart[v, word]
                for later in range(word + 1, words):
                    free[later] &= ~apart[v, later]
        c += 1
    return c


@inlined
def color_as_bitsets(
    apart: BitMatrix, layer: Bitset, enough: int, classes: BitMatrix, color: Ints, words: int
) -> int:
    """How many classes it makes, up to `enough`; `apart[v]` may not share v's class. The row of
    `classes` after them holds the vertices that are left, and one more row is scratch."""
    assign(classes[0], layer)  # for now, row c holds what is left before class c
    if words <= 2:
        count = _color_narrow(apart, enough, classes, color, words)
    else:
        count = _color_wide(apart, enough, classes, color, words)
    for c in range(count):
        assign_difference(classes[c], classes[c], classes[c + 1])
    return count


@inlined
def extend_class(rows: Rows, word: int, uncolored: Any, blocked: Bitset, is_new: bool) -> Any:
    """Returns those of one word's uncoloured vertices that join a class. `blocked` holds the
    class's neighbours, and gains theirs; for a new class it may hold anything."""
    free = uncolored if is_new else uncolored & ~blocked[word]
    joined: Any = np.uint64(0)
    while free:
        row = row_of(rows, 64 * word + lowest_bit(free))
        joined |= free & -free
        free &= (free - ONE) & ~row[word]
        assign_union(blocked, row if is_new else blocked, row)
        is_new = False
    return joined


@kernel
def count_colors(rows: Rows, among: Bitset, blocked: BitMatrix, monitor: Monitor) -> int:
    """How many classes it takes by rising number, up to len(blocked), which is scratch."""
    classes = 0
    for word in range(len(among)):
        uncolored, c = among[word], 0
        while uncolored and not stopped(monitor):
            is_new = c == classes
            if is_new:
                classes += 1
                if classes >= len(blocked):
                    return classes
            uncolored ^= extend_class(rows, word, uncolored, blocked[c], is_new)
            c += 1
    return classes


@linked
def color_backwards(graph: Subgraph, vertices: Ids, words: int, color: Ints, arena: Arena) -> int:
    """Colour `vertices` from last to first, and return the number of colours."""
    saved = checkpoint(arena)
    classes, first = 0, new_bitset(arena, words)
    blocked = as_matrix(first, len(vertices) + 1, words)  # by class: its vertices' neighbours
    for v in vertices[::-1]:
        c = 0
        while contains(blocked[c], v):
            c += 1
        if c == classes:
            classes += 1
            new_bitset(arena, words)  # the next row of `blocked`, which grows on the arena's top
        color[v] = c
        add_neighbors(blocked[c], graph, v)
    free_since(arena, saved)
    return classes


@inlined
def _make_room(graph: Subgraph, low: BitMatrix, v: int, color: Ints, scratch: Bitset) -> int:
    """Free a low class for v, by moving v's only neighbour there to another. -1 if it cannot."""
    for c in range(len(low)):
        if count_neighbors(graph, v, low[c]) == 1:
            assign_neighbors(scratch, graph, v, low[c])
            x = first_member(scratch)
            for other in range(len(low)):
                if other != c and count_neighbors(graph, x, low[other]) == 0:
                    remove(low[c], x)
                    add(low[other], x)
                    color[x] = other
                    return c
    return -1


@linked
def color_with_swaps(
    graph: Subgraph, vertices: Ids, words: int, low: int, color: Ints, arena: Arena
) -> int:
    """As `color_backwards`, but it tries to keep to the first `low` colours (Tomita's Re-NUMBER).
    So it holds each class itself, and not the class's neighbours."""
    saved = checkpoint(arena)
    colors, scratch = 0, new_raw_bitset(arena, words)
    classes = as_matrix(new_bitset(arena, words), len(vertices) + 1, words)
    for v in vertices[::-1]:
        c = 0
        while count_neighbors(graph, v, classes[c]):
            c += 1
        if c >= low:
            freed = _make_room(graph, classes[:low], v, color, scratch)
            c = c if freed < 0 else freed
        if c == colors:
            colors += 1
            new_bitset(arena, words)  # the next row of `classes`, which grows on the arena's top
        add(classes[c], v)
        color[v] = c
    free_since(arena, saved)
    return colors


@inlined
def color_beside(v: int, colored: Ids, color: Ints, seen_by: Ints) -> int:
    """Give v the first colour that these neighbours lack, and return how many they have.
    `seen_by` has a place for each colour, and starts as zeros."""
    distinct = 0
    for u in colored:
        distinct += seen_by[color[u]] != v + 1
        seen_by[color[u]] = v + 1
    first = 0
    while seen_by[first] == v + 1:
        first += 1
    color[v] = first
    return distinct
