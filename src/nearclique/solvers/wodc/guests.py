"""Filters and bounds in WODC_S. They run when a node is entered, and a bound either after the
search's own or in its place."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lanes, members, members_of_both, set_lanes, where
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.ledger import FIRST_STEP, VIEW, begin, end, note_call
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_bitset,
    new_raw_bitset,
    new_raw_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    count,
    count_common,
    is_empty,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.partial_solution import Partial, ShownRows, repack
from nearclique.solvers.enumerators.workers import Enumerator
from nearclique.solvers.parts.guests import MOST_SHOWN, Guests, bounds_prune, filters_drop
from nearclique.solvers.parts.views import is_own_view, new_view
from nearclique.solvers.wodc.bound import sorting_reaches

OWN_STEPS = ["root_degree", "sorting", "pivot", "between_branches"]
ROOT_DEGREE, SORTING, PIVOT, BETWEEN_BRANCHES = range(FIRST_STEP, FIRST_STEP + len(OWN_STEPS))
WIDEST = 2 * MOST_SHOWN // 64  # words: a wider node is repacked, if it has few enough candidates


class Hosting(Enumerator):
    guests: Guests
    is_watched: int  # whether it has guests, lacks its own bound, or is being measured
    has_own_bound: int
    top_size: int  # |S| at a subproblem's first node


@inlined
def _set_weights(view: Node, node: Partial) -> None:
    levels, weight = node.levels, view.weight
    for i, word in enumerate(node.candidates):
        if word:
            set_lanes(weight, i, 0)
            for w in range(1, len(levels)):
                set_lanes(weight, i, where(levels[w, i], w, lanes(weight, i)))


@inlined
def _catch_up(shown: ShownRows, node: Partial, changed: Bitset) -> None:
    """Vertices have left the candidates, or have come back."""
    adjacency, held, candidates = shown.adjacency, shown.held, node.candidates
    for b in members_of_both(changed, held):
        remove(held, b)
        for v in members(adjacency[b]):
            remove(adjacency[v], b)
    for b in members_of_both(changed, candidates):
        assign_common(adjacency[b], row_of(node.rows, b), held)
        add(held, b)
        for v in members(adjacency[b]):
            add(adjacency[v], b)


@inlined
def _set_rows(shown: ShownRows, node: Partial, arena: Arena) -> None:
    """From one node to the next, few candidates may change, and their rows may be sparse."""
    adjacency, candidates, words = shown.adjacency, node.candidates, len(node.candidates)
    changed, work_left = new_raw_bitset(arena, words), count(candidates) * (words + 2)
    for i in range(words):
        changed[i] = shown.held[i] ^ candidates[i]
    for b in members(changed):
        if work_left >= 0:
            work_left -= 2 * (count_common(row_of(node.rows, b), candidates) + 2 * words)
    if work_left >= 0:
        _catch_up(shown, node, changed)
        return
    assign(shown.held, candidates)
    for v in members(candidates):
        assign_common(adjacency[v], row_of(node.rows, v), candidates)


@linked
def renew_view(search: Hosting, node: Partial) -> None:
    """Its weights never change. Its rows are those of all the views that are numbered alike."""
    outer, last, arena = begin(search.guests.ledger, VIEW), node.shown, search.arena
    depth, name, words = node.size - search.top_size, node.rows.vertex, len(node.candidates)
    if not is_own_view(last, depth, name):
        node.shown = view = new_view(last, depth, name, search.name, arena)
        view.chosen_count, view.budget = node.size, node.budget
        view.candidates = view.branchable = new_raw_bitset(arena, words)
        view.weight = new_raw_ints(arena, 64 * words)
        _set_weights(view, node)
        if last.depth < 0 or len(last.vertex) != len(name):
            node.shown_rows = rows = new(arena, ShownRows)
            rows.adjacency, rows.held = new_rows(arena, len(name), words), new_bitset(arena, words)
        view.adjacency = node.shown_rows.adjacency
    view = node.shown
    view.k, view.lower_bound = search.reduced.k, search.q - 1
    assign(view.candidates, node.candidates)
    saved = checkpoint(arena)
    _set_rows(node.shown_rows, node, arena)
    free_since(arena, saved)
    end(search.guests.ledger, outer)


@linked
def _own_bound_allows(search: Hosting, node: Partial) -> bool:
    allows = sorting_reaches(node, search.q - node.size, search.arena, search.monitor)
    note_call(search.guests.ledger, SORTING, not allows)
    return allows


@linked
def guests_allow(search: Hosting, node: Partial) -> bool:
    """Whether the node may reach q. It has a candidate, and needs two more vertices at least."""
    guests, arena = search.guests, search.arena
    if search.has_own_bound and not _own_bound_allows(search, node):
        return False
    if not guests.has_parts:
        return True
    if len(node.candidates) > WIDEST:
        repack(node, True, arena)
    if len(node.candidates) > WIDEST:  # here the own bound stands in for one that replaced it
        stands_in = len(guests.bounds) > 0 and not search.has_own_bound
        return not stands_in or _own_bound_allows(search, node)
    renew_view(search, node)
    view = node.shown
    if len(guests.filters) and filters_drop(guests, view):
        assign(node.candidates, view.candidates)
        assign(node.shown_rows.held, view.candidates)
        if is_empty(node.candidates):
            return False
        if search.has_own_bound and not _own_bound_allows(search, node):
            return False
    return not bounds_prune(guests, view)
