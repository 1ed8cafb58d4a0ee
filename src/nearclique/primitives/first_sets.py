"""A first solution: in each vertex's later neighbours, remove the sparsest until the rest is dense.

The graph is numbered in degeneracy order. `allowed[i]` is how many edges a set of i vertices may
miss, and no set is as large as len(allowed).
"""

from nearclique.compiler.decorators import kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ids, Offsets
from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.peeling import peel_until_dense
from nearclique.primitives.reduced import Reduced, offer
from nearclique.primitives.storage.arena import (
    new_bitset,
    new_ids,
)
from nearclique.primitives.storage.bitset import count, fill, words_for
from nearclique.primitives.storage.lazy_rows import borrow_rows, return_rows
from nearclique.primitives.storage.source import Source, neighbors_from, source_of


@kernel
def _offer_with_root(reduced: Reduced, root: int, later: Ids, left: Bitset) -> None:
    found = new_ids(reduced.arena, count(left) + 1)
    found[0] = root
    for i, v in enumerate(members(left)):
        found[i + 1] = later[v]
    offer(reduced, found)


@kernel
def peel_neighborhood(
    reduced: Reduced, source: Source, root: int, among: Ids, allowed: Offsets
) -> None:
    """`among` are neighbours of the root, so the set has diameter 2 at most."""
    arena = reduced.arena
    rows, left = borrow_rows(source, among, arena), new_bitset(arena, words_for(len(among)))
    fill(left, len(among))
    if peel_until_dense(rows, allowed, reduced.monitor.best_size, left, arena):
        _offer_with_root(reduced, root, among, left)
    return_rows(rows)


@kernel
def peel_each_neighborhood(reduced: Reduced, allowed: Offsets) -> None:
    """kDC's Degen-opt, and Algorithm 2 of MfDS."""
    arena, monitor = reduced.arena, reduced.monitor
    source = source_of(reduced.lists, arena)
    roots = falling_roots(reduced.vertex_count, arena, monitor)
    while next_root(roots):
        root = roots.current
        later = neighbors_from(source, root, root)
        if len(later) >= monitor.best_size:
            peel_neighborhood(reduced, source, root, later, allowed)
