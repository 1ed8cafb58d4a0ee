"""Filters and bounds in Ladder. They see each node on a matrix that Ladder's own tests leave open.

A node asks for `need` more vertices. So k is the rung's budget, and the size to beat is the rung's
size less one.
"""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lanes, members, set_lanes, where
from nearclique.primitives.control.ledger import VIEW, begin, end
from nearclique.primitives.storage.arena import checkpoint, free_since
from nearclique.primitives.storage.bitset import assign_common
from nearclique.solvers.ladder.node.state import BY_GUEST, CHANGED, LadderNode
from nearclique.solvers.parts.guests import bounds_prune, filters_drop
from nearclique.solvers.parts.views import is_own_view, make_room, new_view


@inlined
def renew_view(node: LadderNode) -> None:
    search = node.search
    if not is_own_view(node.shown, node.depth, node.name):
        node.shown = new_view(node.shown, node.depth, node.name, search.vertex_of, search.arena)


@inlined
def _shown(node: LadderNode) -> Node:
    view, rung, layers, candidates = (
        node.shown,
        node.search.rung,
        node.layers,
        node.layers[node.top],
    )
    outer = begin(node.search.guests.ledger, VIEW)
    view.k, view.lower_bound = rung.budget, rung.size - 1
    view.chosen_count, view.budget = rung.size - node.need, node.budget
    make_room(view, candidates)
    weight, adjacency = view.weight, view.adjacency
    for i in range(len(candidates)):
        set_lanes(weight, i, 0)
        for j in range(node.top):
            set_lanes(weight, i, where(layers[j, i], lanes(weight, i), j + 1))
    for v in members(candidates):
        assign_common(adjacency[v], node.adjacency[v], candidates)
    end(node.search.guests.ledger, outer)
    return view


@linked
def verdict_of_guests(node: LadderNode) -> int:
    """For an open node: its verdict as it is, or BY_GUEST, or CHANGED if it has lost candidates."""
    guests, arena, verdict = node.search.guests, node.search.arena, node.verdict
    renew_view(node)
    saved = checkpoint(arena)
    view = _shown(node)
    if len(guests.filters) and filters_drop(guests, view):
        for j in range(node.top + 1):
            assign_common(node.layers[j], node.layers[j], view.candidates)
        verdict = CHANGED
    if bounds_prune(guests, view):
        verdict = BY_GUEST
    free_since(arena, saved)
    return verdict
