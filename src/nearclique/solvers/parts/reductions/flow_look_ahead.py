"""color_look_ahead.py with the prices of BBRes's flow, and then with those of its first colouring
alone. As in the authors' program, both are repeated until nothing is dropped."""

from nearclique.bounds.double_coloring import (
    MOST_IN_FLOW,
    Coloring,
    empty_flow,
    first_coloring,
    grow,
    loss,
)
from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.arena import new_ints
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.reductions.color_look_ahead import drop_by_prices, look_ahead_by_one


@inlined
def _look_ahead_by_two(node: Instance, first: Coloring) -> bool:
    need, flow = node.lower_bound + 1 - node.chosen_count, empty_flow(node, first)
    grow(node, flow, need, need)
    if flow.size < need:
        return False
    losses = new_ints(node.arena, len(first.color))
    for v in members(node.candidates):
        losses[v] = loss(node, flow, v)
    drop_by_prices(node, first, flow.second, losses, flow.cost, flow.reward)
    return True


@reduction
def flow_look_ahead(node: Instance) -> bool:
    size, before, saved = count(node.candidates), -1, node.arena.used
    while size != before and node.chosen_count <= node.lower_bound:
        first = first_coloring(node)
        if size <= MOST_IN_FLOW and not _look_ahead_by_two(node, first):
            return False
        first.price[:] = 0
        if not look_ahead_by_one(node, first):
            return False
        size, before, node.arena.used = count(node.candidates), size, saved
    return True
