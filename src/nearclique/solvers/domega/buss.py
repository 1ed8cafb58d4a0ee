"""The Buss kernel: a vertex of degree above k is in every cover of k vertices."""

from nearclique.compiler.decorators import kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset
from nearclique.primitives.storage.bitset import add, assign_difference, count_common, remove


@kernel
def buss_kernel(edges: BitMatrix, alive: Bitset, k: int, cover: Bitset) -> int:
    """The five steps of Section 2.4.1, once. It moves those vertices from `alive` to `cover`, and
    drops the isolated ones. Returns k', what is left of k; below zero if there is no cover."""
    left, ends = k, 0
    for v in members(alive):
        degree = count_common(edges[v], alive)
        ends += degree
        if degree == 0:
            remove(alive, v)
        elif degree > k:
            add(cover, v)
            left -= 1
            if left < 0:
                return left
    if left < k:
        assign_difference(alive, alive, cover)
        ends = 0
        for v in members(alive):
            degree = count_common(edges[v], alive)
            ends += degree
            if degree == 0:
                remove(alive, v)
    return left if ends <= 2 * k * left else -1  # each of k' vertices covers at most k edges
