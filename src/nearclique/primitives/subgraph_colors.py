"""Greedy colouring of some vertices of a Subgraph, each taking the first colour that is free."""

from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.linking import linked
from nearclique.compiler.structs import Bitset, Ids, Ints
from nearclique.primitives.storage.arena import (
    Arena,
    as_matrix,
    checkpoint,
    copy_of,
    free_since,
    new_bitset,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import ONE, assign, contains, is_empty
from nearclique.primitives.storage.subgraph import Subgraph, add_neighbors, remove_neighbors


@linked
def count_classes(graph: Subgraph, among: Bitset, enough: int, arena: Arena) -> int:
    """How many colours it takes by rising number; counting stops at `enough`."""
    classes = 0
    saved = checkpoint(arena)
    uncolored, free = copy_of(arena, among), new_raw_bitset(arena, len(among))
    while classes < enough and not is_empty(uncolored):
        classes += 1
        assign(free, uncolored)
        for word in range(len(free)):
            while free[word]:
                v = 64 * word + lowest_bit(free[word])
                uncolored[word] ^= free[word] & -free[word]
                free[word] &= free[word] - ONE
                remove_neighbors(free, graph, v)
    free_since(arena, saved)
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
