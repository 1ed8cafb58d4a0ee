"""Algorithm 1: add the vertices that miss no edge first, and branch only around a pivot.

The levels of a node hold C and X together; X is what they hold beyond the candidates.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.ledger import note_call, note_node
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
from nearclique.solvers.enumerators.workers import REPORT_EVERY, report_work
from nearclique.solvers.wodc.bound import sorting_reaches
from nearclique.solvers.wodc.guests import PIVOT, WIDEST, Hosting, guests_allow, renew_view

BEST_PIVOT, RANDOM_PIVOT, NO_PIVOT = range(3)
REPACK_FROM = 12  # candidates: with fewer, the subtree is too small to repay it


class WodcSearch(Hosting):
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
def _may_reach_q(search: WodcSearch, node: Partial, is_entered: bool) -> bool:
    """Line 6, for a node that has a candidate."""
    need = search.q - node.size
    if need <= 1:
        return True
    if search.is_watched:
        return guests_allow(search, node, is_entered)
    return sorting_reaches(node, need, search.arena, search.monitor)


@inlined
def _visit(search: WodcSearch, node: Partial, key_sum: int) -> None:
    """Line 3, or Lines 8 and 9 of Algorithm 3."""
    search.nodes += 1
    if search.is_watched:
        note_node(search.guests.ledger, node.size - search.top_size)
    if node.size < search.q:
        return
    if not search.enumerating:
        for i in range(node.size):
            search.monitor.best[i] = search.chosen[i]
        search.monitor.best_size, search.q = node.size, node.size + 1
    elif len(node.levels) == 0:
        emit(search.output, search.chosen[: node.size], key_sum)


@inlined
def _note_branching(search: WodcSearch, node: Partial) -> None:
    note_call(search.guests.ledger, PIVOT, False)
    if search.guests.has_parts and len(node.candidates) <= WIDEST:
        renew_view(search, node)  # now, since what a branch takes from the arena is freed after it


@linked
def branch(search: WodcSearch, node: Partial, key_sum: int) -> None:
    """Search below a node that has been visited. `key_sum` is the sum of mix(v) over S."""
    arena = search.arena
    if is_empty(node.candidates) or not _may_reach_q(search, node, True):
        return
    if search.nodes > REPORT_EVERY:
        report_work(search)
    if len(node.candidates) > 1 and count(node.candidates) >= REPACK_FROM:
        repack(node, not search.enumerating, arena)
    if search.is_watched:
        _note_branching(search, node)
    branches = new_raw_bitset(arena, len(node.candidates))
    _find_branches(search, node, key_sum, branches)
    first = True
    saved = checkpoint(arena)
    for weight in range(len(node.levels)):  # line 7: the lightest, then the sparsest
        for _ in range(count_common(branches, node.levels[weight])):
            b = last_common(branches, node.levels[weight])
            if stopped(search.monitor) or not (first or _may_reach_q(search, node, False)):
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
