"""A bound for a node whose candidates are mostly one clique, as in collaboration and web graphs.

Say that a set takes a vertices of the clique, and m others. One of the m misses its weight, as many
of the a as it has too few links for, and half of what it must miss among the m. A vertex of the
clique is charged only its weight.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ints, Struct
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import copy_of, new, new_ints
from nearclique.primitives.storage.bitset import (
    add,
    assign_common,
    assign_difference,
    clear,
    count,
    count_common,
    first_member,
    is_empty,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.ladder.dense.bounds import cheapest
from nearclique.solvers.ladder.dense.node import DenseNode, Goal, weight_of


class Others(Struct):
    """The candidates outside the clique."""

    weight: Ints
    to_clique: Ints  # their neighbours there
    to_others: Ints
    tally: Ints  # scratch


@inlined
def _take_greedily(node: DenseNode, clique: Bitset, left: Bitset) -> None:
    while not is_empty(left):
        add(clique, first_member(left))
        assign_common(left, left, row_of(node.rows, first_member(left)))


@inlined
def _others_of(goal: Goal, node: DenseNode, clique: Bitset) -> Others:
    arena = goal.reduced.arena
    others, outside = new(arena, Others), copy_of(arena, clique)
    assign_difference(outside, node.candidates, clique)
    size = count(outside)
    others.weight, others.to_clique = new_ints(arena, size), new_ints(arena, size)
    others.to_others, others.tally = new_ints(arena, size), new_ints(arena, 2 * node.highest + 1)
    for i, v in enumerate(members(outside)):
        others.weight[i] = weight_of(node, v)
        others.to_clique[i] = count_common(clique, row_of(node.rows, v))
        others.to_others[i] = count_common(outside, row_of(node.rows, v))
    return others


@inlined
def _half_edges_missed(others: Others, taken: int, inside: int) -> int:
    """By `taken` of them, beside `inside` vertices of the clique."""
    others.tally[:] = 0
    for i, weight in enumerate(others.weight):
        across = weight + max(0, inside - others.to_clique[i])
        others.tally[2 * across + max(0, taken - 1 - others.to_others[i])] += 1
    return cheapest(others.tally, taken)[0]


@linked
def clique_bound(goal: Goal, node: DenseNode, forced: Bitset) -> bool:
    """As the bounds of bounds.py. `forced` is empty, and gets the clique if all is needed."""
    arena, clique = goal.reduced.arena, forced
    _take_greedily(node, clique, copy_of(arena, node.candidates))
    size = count(clique)
    if size < max(goal.clique_bound_from, (node.highest - node.size) // 2):
        clear(forced)
        return True
    others, by_weight = _others_of(goal, node, clique), new_ints(arena, node.size + 1)
    for v in members(clique):
        by_weight[weight_of(node, v)] += 1
    highest, may_leave_one = 0, False
    for total in range(node.highest, node.lowest - 1, -1):
        need, budget = total - node.size, goal.allowed[total] - node.missing
        for inside in range(max(0, need - len(others.weight)), min(size, need) + 1):
            missed = 2 * cheapest(by_weight, inside)[0] + _half_edges_missed(
                others, need - inside, inside
            )
            if missed <= 2 * budget:
                highest, may_leave_one = max(highest, total), may_leave_one or inside < size
                break
        if may_leave_one or stopped(goal.reduced.monitor):
            break
    node.highest = highest
    if may_leave_one:
        clear(forced)
    return highest > 0
