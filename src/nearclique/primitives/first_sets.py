"""A first solution: in each vertex's later neighbours, remove the sparsest until the rest is dense.

The graph is numbered in degeneracy order. `allowed[i]` is how many edges a set of i vertices may
miss, and no set is as large as len(allowed).
"""

from nearclique.compiler.bit_loops import members, members_of_both
from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Bitset, Ids, Offsets
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.reduced import Reduced, offer
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_bitset,
    new_ids,
    new_ints,
)
from nearclique.primitives.storage.bitset import count, fill, remove, words_for
from nearclique.primitives.storage.lazy_rows import (
    Rows,
    borrow_rows,
    neighbors_from,
    return_rows,
    row_of,
    source_of,
)


@inlined
def is_dense(allowed: Offsets, size: int, missing: int) -> bool:
    return size < len(allowed) and missing <= allowed[size]


@kernel
def _peel(rows: Rows, allowed: Offsets, to_beat: int, left: Bitset, arena: Arena) -> bool:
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


@kernel
def _offer_with_root(reduced: Reduced, root: int, later: Ids, left: Bitset) -> None:
    found = new_ids(reduced.arena, count(left) + 1)
    found[0] = root
    for i, v in enumerate(members(left)):
        found[i + 1] = later[v]
    offer(reduced, found)


@kernel
def peel_each_neighborhood(reduced: Reduced, allowed: Offsets) -> None:
    """kDC's Degen-opt, and Algorithm 2 of MfDS. Each set has diameter 2 at most."""
    arena, monitor = reduced.arena, reduced.monitor
    source = source_of(reduced.lists, arena)
    saved = checkpoint(arena)
    for root in range(reduced.vertex_count - 1, -1, -1):
        later = neighbors_from(source, root, root)
        free_since(arena, saved)
        if len(later) >= monitor.best_size and not stopped(monitor):
            rows, left = borrow_rows(source, later, arena), new_bitset(arena, words_for(len(later)))
            fill(left, len(later))
            if _peel(rows, allowed, monitor.best_size, left, arena):
                _offer_with_root(reduced, root, later, left)
            return_rows(rows)
