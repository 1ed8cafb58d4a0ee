"""Algorithm 1: add the vertices that miss no edge first, and branch only around a pivot.

The levels of a node hold C and X together; X is what they hold beyond the candidates.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import checkpoint, free_since, new_raw_bitset
from nearclique.primitives.storage.bitset import (
    assign,
    assign_common,
    assign_difference,
    count,
    count_common,
    is_empty,
    last_common,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.output import emit
from nearclique.solvers.enumerators.partial_solution import Partial, extended, repack
from nearclique.solvers.enumerators.workers import REPORT_EVERY, Enumerator, report_work
from nearclique.solvers.wodc.bound import sorting_reaches

BEST_PIVOT, RANDOM_PIVOT, NO_PIVOT = range(3)
REPACK_FROM = 12  # candidates: with fewer, the subtree is too small to repay it


class WodcSearch(Enumerator):
    enumerating: int  # or else looking for the maximum, and raising q
    pivoting: int


@inlined
def _pick_pivot(search: WodcSearch, node: Partial, common: Bitset, key_sum: int) -> int:
    """Of the candidates adjacent to all of S, the one with the most neighbours among them."""
    pivot, most, size = -1, -1, count(common)
    if search.pivoting == RANDOM_PIVOT:  # by the hash of S, so that every run is the same
        drawn = mix(key_sum) % size
        for i, v in enumerate(members(common)):
            pivot = v if i == drawn else pivot
        return pivot
    for v in members(common):
        degree = count_common(common, row_of(node.rows, v))
        if degree > most:
            pivot, most = v, degree
        if degree == size - 1 or stopped(search.monitor):
            break
    return pivot


@inlined
def _find_branches(search: WodcSearch, node: Partial, key_sum: int, branches: Bitset) -> None:
    """Line 4. A maximal set holds the pivot or one of its non-neighbours (Lemma 3.1)."""
    assign_common(branches, node.levels[0], node.candidates)
    if search.pivoting == NO_PIVOT or is_empty(branches):
        assign(branches, node.candidates)
    else:
        pivot = _pick_pivot(search, node, branches, key_sum)
        assign_difference(branches, node.candidates, row_of(node.rows, pivot))


@inlined
def _may_reach_q(search: WodcSearch, node: Partial) -> bool:
    """Line 6, for a node that has a candidate."""
    need = search.q - node.size
    return need <= 1 or sorting_reaches(node, need, search.arena, search.monitor)


@inlined
def _visit(search: WodcSearch, node: Partial, key_sum: int) -> None:
    """Line 3, or Lines 8 and 9 of Algorithm 3."""
    search.nodes += 1
    if node.size < search.q:
        return
    if not search.enumerating:
        for i in range(node.size):
            search.monitor.best[i] = search.chosen[i]
        search.monitor.best_size, search.q = node.size, node.size + 1
    elif len(node.levels) == 0:
        emit(search.output, search.chosen[: node.size], key_sum)


@linked
def branch(search: WodcSearch, node: Partial, key_sum: int) -> None:
    """Search below a node that has been visited. `key_sum` is the sum of mix(v) over S."""
    arena = search.arena
    if is_empty(node.candidates) or not _may_reach_q(search, node):
        return
    if search.nodes > REPORT_EVERY:
        report_work(search)
    if len(node.candidates) > 1 and count(node.candidates) >= REPACK_FROM:
        repack(node, not search.enumerating, arena)
    branches = new_raw_bitset(arena, len(node.candidates))
    _find_branches(search, node, key_sum, branches)
    first = True
    saved = checkpoint(arena)
    for weight in range(len(node.levels)):  # line 7: the lightest, then the sparsest
        for _ in range(count_common(branches, node.levels[weight])):
            b = last_common(branches, node.levels[weight])
            if stopped(search.monitor) or not (first or _may_reach_q(search, node)):
                return
            search.chosen[node.size] = name = search.name[node.rows.vertex[b]]
            child, child_sum = extended(node, b, weight, arena), key_sum + mix(name)
            _visit(search, child, child_sum)
            if len(child.levels):
                branch(search, child, child_sum)
            remove(node.candidates, b)
            remove(branches, b)
            first = False
            free_since(arena, saved)
