"""Leaving out the vertices of low degree before anything is ordered.

In a large graph nearly all of them are too poor for any rung, and ordering them would take most
of the time, in cache misses. The threshold is a guess; the climb says if it was too high.
"""

import numpy as np

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Bitset, Ids
from nearclique.primitives.induced import kept_lists
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists

KEPT_SHARE = 8  # the first guess keeps about one vertex in this many;
SPARSE_SHARE, SPARSE_FLOOR = 64, 24  # or down to one in this many, to get a floor this high


def first_guess(graph: Lists) -> int:
    size = len(graph.offsets) - 1
    sample = np.arange(0, size, 1 + size // 4096)
    degrees = np.sort(graph.offsets[sample + 1] - graph.offsets[sample])
    usual, sparse = (int(degrees[-1 - len(degrees) // it]) for it in (KEPT_SHARE, SPARSE_SHARE))
    return max(usual, min(sparse, SPARSE_FLOOR))


@linked
def _mark(graph: Lists, floor: int, is_kept: Bitset) -> int:
    """Returns the sum of their degrees."""
    offsets, ends = graph.offsets, 0
    for word in range(len(is_kept)):
        own, bits = offsets[64 * word : 64 * word + 65], np.uint64(0)
        for i in range(len(own) - 1):
            degree = own[i + 1] - own[i]
            bits |= np.uint64(degree >= floor) << np.uint64(i)
            ends += degree * (degree >= floor)
        is_kept[word] = bits
    return ends


def filter_by_degree(graph: Lists, floor: int, small: int, arena: Arena) -> tuple[Lists, Ids]:
    """A subgraph that holds the core of degree `floor`, and its vertices' numbers in `graph`.

    The filter is repeated while the graph has more than `small` vertices and shrinks well. It stops
    short of a tiny graph, since a good set there tells the next floor if this one is too high.
    """
    name, size = None, len(graph.offsets) - 1
    while floor and (name is None or size > small):
        is_kept = np.empty(size // 64 + 1, np.uint64)
        ends, left = _mark(graph, floor, is_kept), int(np.bitwise_count(is_kept).sum())
        if left == size or (name is not None and not small // 10 < left < 0.8 * size):
            break
        subgraph, kept = kept_lists(graph, is_kept, ends)
        graph, name, size = subgraph, kept if name is None else name[kept], left
    return graph, np.arange(size, dtype=np.uint32) if name is None else name
