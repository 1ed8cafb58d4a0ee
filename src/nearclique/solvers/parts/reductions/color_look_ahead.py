"""Drop a candidate v if, with v in S, the colours leave no room for enough others. This is the step
that BBRes's program takes after each of its bounds, in a form that we can prove.

Take prices as in bounds/double_coloring.py, for one colouring or two. Beside v, a set needs m =
lb - |S| candidates, which cost at least as much as the cheapest m. It pays one edge more for each
that gains but is no neighbour of v: that is missing from the set, or misses its edge to v. The
others come at no further cost only if they break even, are adjacent to v, and find room in their
colour.
"""

from nearclique.bounds.double_coloring import Coloring, first_coloring
from nearclique.bounds.node import by_weight, new_tally, tally
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Ints, Struct
from nearclique.primitives.storage.arena import new, new_bitset, new_ints, new_matrix
from nearclique.primitives.storage.bitset import add, assign_common, count, count_common, remove
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


class Crowds(Struct):
    """The colours in which more candidates break even than there is room for."""

    count: int
    candidates: BitMatrix
    room: Ints


@linked
def _crowds_of(node: Instance, coloring: Coloring, gaining: Bitset, even: Bitset) -> Crowds:
    crowds, colors = new(node.arena, Crowds), len(coloring.price)
    crowds.count, crowds.room = 0, new_ints(node.arena, colors)
    crowds.candidates = new_matrix(node.arena, colors, len(even))
    for c in range(colors):
        room = coloring.price[c] + 1 - count_common(coloring.classes[c], gaining)
        if count_common(coloring.classes[c], even) > room:
            assign_common(crowds.candidates[crowds.count], coloring.classes[c], even)
            crowds.room[crowds.count] = room
            crowds.count += 1
    return crowds


@inlined
def _crowded_out(node: Instance, crowds: Crowds, v: int) -> int:
    total = 0
    for i in range(crowds.count):
        total += max(0, count_neighbors(node, v, crowds.candidates[i]) - crowds.room[i])
    return total


@linked
def drop_by_prices(
    node: Instance, first: Coloring, second: Coloring, loss: Ints, cost: int, reward: int
) -> None:
    """For prices at which the cheapest m + 1 candidates have this cost."""
    words = len(node.candidates)
    gaining, even = new_bitset(node.arena, words), new_bitset(node.arena, words)
    for v in members(node.candidates):
        if loss[v] <= 0:
            add(gaining if loss[v] < 0 else even, v)
    gainers, left = count(gaining), node.budget - cost
    wanted = node.lower_bound - node.chosen_count - gainers
    crowds = _crowds_of(node, first, gaining, even), _crowds_of(node, second, gaining, even)
    for v in members(node.candidates):
        spare = left + reward - node.weight[v] - gainers + count_neighbors(node, v, gaining)
        if loss[v] > left or spare < 0:
            remove(node.candidates, v)
        elif wanted > spare:
            surplus = count_neighbors(node, v, even) + spare - wanted
            if (
                surplus < 0
                or _crowded_out(node, crowds[0], v) > surplus
                or _crowded_out(node, crowds[1], v) > surplus
            ):
                remove(node.candidates, v)


@linked
def look_ahead_by_one(node: Instance, coloring: Coloring) -> bool:
    """Returns whether the node is still open. A candidate costs what it does in Sorting."""
    need = node.lower_bound + 1 - node.chosen_count
    levels, costs, color = by_weight(node), new_tally(node), coloring.color
    earlier, each = new_ints(node.arena, len(coloring.price)), new_ints(node.arena, len(color))
    for weight in range(len(levels)):
        for v in members(levels[weight]):
            each[v] = weight + earlier[color[v]]
            tally(costs, each[v])
            earlier[color[v]] += 1
    cost = reward = 0
    while reward <= node.budget and costs[reward] < need:
        cost, need, reward = cost + reward * costs[reward], need - costs[reward], reward + 1
    cost += reward * need
    if cost > node.budget:
        return False
    for v in members(node.candidates):
        coloring.price[color[v]] += each[v] < reward
    for v in members(node.candidates):
        each[v] = node.weight[v] + coloring.price[color[v]] - reward
    drop_by_prices(node, coloring, coloring, each, cost, reward)
    return True


@reduction
def color_look_ahead(node: Instance) -> bool:
    size, before, saved = count(node.candidates), -1, node.arena.used
    while size != before and node.chosen_count <= node.lower_bound:
        if not look_ahead_by_one(node, first_coloring(node)):
            return False
        size, before, node.arena.used = count(node.candidates), size, saved
    return True
