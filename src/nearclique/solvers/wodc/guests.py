"""Filters and bounds in WODC_S. A bound is asked wherever the search's own is, after it or in its
place. The filters run once, when a node is entered."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lanes, lowest_bit, members, set_lanes, where
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.ledger import FIRST_STEP, VIEW, begin, end, note_call
from nearclique.primitives.storage.bitset import assign, assign_common, is_empty, remove
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.partial_solution import Partial, repack
from nearclique.solvers.enumerators.workers import Enumerator
from nearclique.solvers.parts.guests import MOST_SHOWN, Guests, bounds_prune, filters_drop
from nearclique.solvers.parts.views import is_own_view, make_room, new_view
from nearclique.solvers.wodc.bound import sorting_reaches

OWN_STEPS = ["root_degree", "sorting", "pivot"]
ROOT_DEGREE, SORTING, PIVOT = range(FIRST_STEP, FIRST_STEP + len(OWN_STEPS))
WIDEST = 2 * MOST_SHOWN // 64  # words: a wider node is repacked, if it has few enough candidates


class Hosting(Enumerator):
    guests: Guests
    is_watched: int  # whether it has guests, lacks its own bound, or is being measured
    has_own_bound: int
    top_size: int  # |S| at a subproblem's first node


@inlined
def _fill(view: Node, node: Partial) -> None:
    candidates, levels, rows = node.candidates, node.levels, node.rows
    view.chosen_count, view.budget = node.size, node.budget
    make_room(view, candidates)
    weight, adjacency = view.weight, view.adjacency
    for i in range(len(candidates)):
        set_lanes(weight, i, 0)
        for w in range(1, len(levels) if candidates[i] else 0):
            set_lanes(weight, i, where(levels[w, i], w, lanes(weight, i)))
    for v in members(candidates):
        assign_common(adjacency[v], row_of(rows, v), candidates)


@inlined
def _catch_up(view: Node, candidates: Bitset) -> None:
    """With the branches that have been excluded since it was shown. That is much the cheaper."""
    shown, adjacency = view.candidates, view.adjacency
    for i in range(len(shown)):
        while shown[i] != candidates[i]:
            b = 64 * i + lowest_bit(shown[i] ^ candidates[i])
            remove(shown, b)
            for v in members(adjacency[b]):
                remove(adjacency[v], b)


@linked
def renew_view(search: Hosting, node: Partial) -> None:
    """All of the view lasts as long as the node, since its weights never change."""
    outer, last = begin(search.guests.ledger, VIEW), node.shown
    depth, name = node.size - search.top_size, node.rows.vertex
    if is_own_view(last, depth, name):
        _catch_up(last, node.candidates)
    else:
        node.shown = new_view(last, depth, name, search.name, search.arena)
        _fill(node.shown, node)
    node.shown.k, node.shown.lower_bound = search.reduced.k, search.q - 1
    end(search.guests.ledger, outer)


@linked
def _own_bound_allows(search: Hosting, node: Partial) -> bool:
    allows = sorting_reaches(node, search.q - node.size, search.arena, search.monitor)
    note_call(search.guests.ledger, SORTING, not allows)
    return allows


@linked
def guests_allow(search: Hosting, node: Partial, is_entered: bool) -> bool:
    """Whether the node may reach q. It has a candidate, and needs two more vertices at least."""
    guests, arena = search.guests, search.arena
    if search.has_own_bound and not _own_bound_allows(search, node):
        return False
    if not guests.has_parts:
        return True
    if is_entered and len(node.candidates) > WIDEST:
        repack(node, True, arena)
    if len(node.candidates) > WIDEST:  # here the own bound stands in for one that replaced it
        stands_in = len(guests.bounds) > 0 and not search.has_own_bound
        return not stands_in or _own_bound_allows(search, node)
    renew_view(search, node)
    view = node.shown
    if is_entered and len(guests.filters) and filters_drop(guests, view):
        assign(node.candidates, view.candidates)
        if is_empty(node.candidates):
            return False
        if search.has_own_bound and not _own_bound_allows(search, node):
            return False
    return not bounds_prune(guests, view)
