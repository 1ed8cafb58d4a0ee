"""Greedy colouring on bitsets: a partition of some vertices into independent sets."""

from nearclique.compiler.decorators import inlined_view, kernel
from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Struct
from nearclique.primitives.storage.arena import Arena, new, new_bitset, new_ids
from nearclique.primitives.storage.bitset import assign, assign_difference, count, remove


class Partition(Struct):
    count: int  # of classes
    vertices: Ids  # class by class
    starts: Ids  # class c is vertices[starts[c] : starts[c + 1]]


@inlined_view
def color_class(partition: Partition, c: int) -> Ids:
    return partition.vertices[partition.starts[c] : partition.starts[c + 1]]


@kernel
def color_in_groups(
    adjacency: BitMatrix, vertices: Bitset, groups: BitMatrix, arena: Arena
) -> Partition:
    """Give each vertex the first colour that its neighbours lack, going through the groups in
    turn and through a group by number. Each class lists its vertices in that order."""
    words, size = len(vertices), count(vertices)
    listed, starts = new_ids(arena, size), new_ids(arena, size + 1)
    uncolored, free = new_bitset(arena, words), new_bitset(arena, words)
    assign(uncolored, vertices)
    colors = colored = starts[0] = 0
    while colored < size:
        assign(free, uncolored)
        for g in range(len(groups)):
            for word in range(words):
                while free[word] & groups[g, word]:
                    v = word * 64 + lowest_bit(free[word] & groups[g, word])
                    remove(uncolored, v)
                    remove(free, v)
                    assign_difference(free, free, adjacency[v])
                    listed[colored] = v
                    colored += 1
        colors += 1
        starts[colors] = colored
    partition = new(arena, Partition)
    partition.count, partition.vertices, partition.starts = colors, listed, starts
    return partition


@kernel
def color_in_order(adjacency: BitMatrix, vertices: Bitset, arena: Arena) -> Partition:
    """The greedy colouring of `vertices` by rising number."""
    return color_in_groups(adjacency, vertices, vertices[None, :], arena)
