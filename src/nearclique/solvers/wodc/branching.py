"""Algorithm 1: add the vertices that miss no edge first, and branch only around a pivot.

The levels of a node hold C and X together; X is what they hold beyond the candidates.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members, members_of_both
from nearclique.compiler.structs import Bitset, Ints
from nearclique.primitives.control.ledger import note_call, note_node
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import checkpoint, free_since, new_raw_bitset, new_raw_ints
from nearclique.primitives.storage.bitset import (
    assign,
    assign_common,
    assign_difference,
    count,
    count_common,
    is_empty,
    is_subset,
    last_common,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.output import emit
from nearclique.solvers.enumerators.partial_solution import Partial, extended, repack
from nearclique.solvers.enumerators.workers import REPORT_EVERY, report_work
from nearclique.solvers.wodc.bound import sorting_reaches
from nearclique.solvers.wodc.guests import (
    BETWEEN_BRANCHES,
    PIVOT,
    WIDEST,
    Hosting,
    guests_allow,
    renew_view,
)
from nearclique.solvers.wodc.kept_colors import Coloring, color_common, room_by_colors
from nearclique.solvers.wodc.pivoting import (
    NO_PIVOT,
    NONE,
    RANDOM_PIVOT,
    best_pivot,
    degree_of,
    excluded_pivot,
    random_pivot,
)
from nearclique.solvers.wodc.thinning import drop_heavy

REPACK_FROM = 12  # candidates: with fewer, the subtree is too small to repay it


class WodcSearch(Hosting):
    enumerating: int  # or else looking for the maximum, and raising q
    pivoting: int
    is_colorful: int  # whether a root counts colours to thin out its vertices
    coloring: Coloring  # of the reduced graph


@inlined
def _pick_pivot(
    search: WodcSearch, node: Partial, common: Bitset, excluded: int, key_sum: int
) -> int:
    if search.pivoting == NO_PIVOT:
        return NONE
    if is_empty(common):
        return excluded
    if search.pivoting == RANDOM_PIVOT:
        return random_pivot(common, key_sum)
    if excluded != NONE:
        return excluded
    pivot = best_pivot(node, common, search.monitor)
    if search.enumerating or count(node.candidates) - degree_of(node, pivot) <= count(common):
        return pivot
    return NONE


@inlined
def _spare_one(node: Partial, pivot: int, branches: Bitset, degree: Ints) -> None:
    """A set whose only branch vertex is b can take the pivot in b's place. So the search for a
    largest set leaves one out: the densest common one, or else the first of the others."""
    spared = NONE
    for b in members_of_both(branches, node.levels[0]):
        if b != pivot and (spared == NONE or degree[b] > degree[spared]):
            spared = b
    for weight in range(1, len(node.levels)):
        if spared == NONE:
            spared = last_common(branches, node.levels[weight])
    if spared != NONE:
        remove(branches, spared)


@inlined
def _next_branch(node: Partial, branches: Bitset, weight: int, degree: Ints) -> int:
    """Line 7: the lightest, and of those the sparsest. Only around a pivot are degrees counted."""
    b = last_common(branches, node.levels[weight])
    if weight == 0 and len(degree):
        for v in members_of_both(branches, node.levels[0]):
            if degree[v] <= degree[b]:
                b = v
    return b


@inlined
def _may_reach_q(search: WodcSearch, node: Partial) -> bool:
    """Line 6, for a node that has a candidate."""
    need = search.q - node.size
    if need <= 1:
        return True
    if search.is_watched:
        return guests_allow(search, node)
    return sorting_reaches(node, need, search.arena, search.monitor)


@inlined
def _room_left(search: WodcSearch, node: Partial, own: Ints) -> int:
    """Line 6 again, after a branch. `own` has the colours of the common candidates."""
    need, whole, arena = search.q - node.size, search.coloring, search.arena
    room = room_by_colors(node, need, whole, own, arena)
    if room >= need:
        room = min(room, room_by_colors(node, need, whole, own[:0], arena))
    if search.is_watched:
        note_call(search.guests.ledger, BETWEEN_BRANCHES, room < need)
    return room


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


@inlined
def _are_leaves(node: Partial, weight: int) -> bool:
    """Whether no vertex could join S after one of this weight."""
    for light in range(min(len(node.levels), node.budget - weight + 1)):
        if not is_empty(node.levels[light]):
            return False
    return True


@inlined
def _list_leaves(search: WodcSearch, node: Partial, leaves: Bitset, key_sum: int) -> None:
    """Each makes a maximal set, so no child need be built."""
    for b in members(leaves):
        search.chosen[node.size] = name = search.name[node.rows.vertex[b]]
        emit(search.output, search.chosen[: node.size + 1], key_sum + mix(name))
        search.nodes += 1


@inlined
def _take_branches(
    search: WodcSearch, node: Partial, branches: Bitset, degree: Ints, common: Bitset, key_sum: int
) -> None:
    arena, is_colored = search.arena, False
    room = search.q - node.size  # the bound is at least this, and a branch lowers it by one at most
    own = new_raw_ints(arena, 64 * len(common))
    saved = checkpoint(arena)
    for weight in range(len(node.levels)):
        if (
            weight
            and search.enumerating
            and node.size + 1 >= search.q
            and _are_leaves(node, weight)
        ):
            _list_leaves(search, node, branches, key_sum)
            return
        for _ in range(count_common(branches, node.levels[weight])):
            if stopped(search.monitor):
                return
            if search.q - node.size > max(1, room):
                if not is_colored:
                    color_common(node, common, own, arena)
                    is_colored = True
                room = _room_left(search, node, own)
                if room < search.q - node.size:
                    return
            b, listed = _next_branch(node, branches, weight, degree), search.output.count
            search.chosen[node.size] = name = search.name[node.rows.vertex[b]]
            child, child_sum = extended(node, b, weight, arena), key_sum + mix(name)
            _visit(search, child, child_sum)
            if not is_empty(child.candidates):
                branch(search, child, child_sum)
            free_since(arena, saved)
            remove(node.candidates, b)
            remove(branches, b)
            if search.output.count == listed:  # X extends whatever set b would
                remove(node.levels[weight], b)
            if weight == 0 and is_subset(node.candidates, row_of(node.rows, b)):
                return  # b could join every set that is left
            room -= 1


@linked
def branch(search: WodcSearch, node: Partial, key_sum: int) -> None:
    """Search below a visited node that has a candidate. `key_sum` is the sum of mix(v) over S."""
    arena = search.arena
    if not _may_reach_q(search, node):
        return
    if search.nodes > REPORT_EVERY:
        report_work(search)
    is_root, excluded = node.size == search.top_size, NONE
    if is_root and search.enumerating:
        excluded = excluded_pivot(node, arena)
    if excluded != NONE and degree_of(node, excluded) == count(node.candidates):
        search.nodes -= 1  # no set here is maximal, and the program does not count such a root
        return
    if not is_root and search.q - node.size > 1 and search.q >= search.reduced.k + 2:
        drop_heavy(node, search.q - node.size)
    if excluded == NONE and len(node.candidates) > 1 and count(node.candidates) >= REPACK_FROM:
        repack(node, not search.enumerating, arena)
    if search.is_watched:
        _note_branching(search, node)
    words = len(node.candidates)
    common, branches = new_raw_bitset(arena, words), new_raw_bitset(arena, words)
    assign_common(common, node.levels[0], node.candidates)
    pivot = _pick_pivot(search, node, common, excluded, key_sum)
    assign(branches, node.candidates)
    if pivot != NONE:
        assign_difference(branches, branches, row_of(node.rows, pivot))
    has_choice = pivot != NONE and count_common(branches, common) > 1
    degree = new_raw_ints(arena, 64 * words if has_choice else 0)
    if has_choice:
        for v in members_of_both(branches, common):
            if stopped(search.monitor):  # at the top of a whole graph, this loop is long
                return
            degree[v] = degree_of(node, v)
    if pivot != NONE and not search.enumerating:
        _spare_one(node, pivot, branches, degree)
    _take_branches(search, node, branches, degree, common, key_sum)
