"""The Sorting bound, on a colouring that a node inherits from its parent.

A child's candidates are some of its parent's, so the parent's colouring is still proper there. It
costs nothing, and only grows looser. The candidates are coloured anew once `share` of them are left
of those that were coloured, and only if the inherited colours have not pruned the node.
"""

from numba import njit

from nearclique.bounds.node import (
    Node,
    bound,
    color,
    color_class,
    counter,
    inherited,
    members,
    new_tally,
    option,
    spend_budget,
    tally,
)
from nearclique.parts import count, first_member, new_ints

COLOR = inherited("color", -1)
COLORED_AMONG = inherited("colored_among", 0)  # how many candidates there were at that time
SHARE = option("share", 0.75)
COLORINGS, FREE_PRUNES = counter("colorings"), counter("free_prunes")


@njit
def sorting_on_kept_colors(node, classes):
    """A vertex costs its weight, plus one for each lighter vertex of its colour."""
    colors, earlier, costs = COLOR(node), new_ints(node.arena, classes), new_tally(node)
    for weight in range(min(node.budget, node.chosen_count) + 1):
        for v in members(node.candidates):
            if node.weight[v] == weight:
                tally(costs, weight + earlier[colors[v]])
                earlier[colors[v]] += 1
    return spend_budget(node, costs)


@bound
def kept_colors(node: Node) -> int:
    size = count(node.candidates)
    if size == 0:
        return node.chosen_count
    among = COLORED_AMONG(node)[first_member(node.candidates)]
    if among > 0:
        value = sorting_on_kept_colors(node, among)
        if value <= node.lower_bound:
            FREE_PRUNES(node)
        if value <= node.lower_bound or size > SHARE(node) * among:
            return value
    COLORINGS(node)
    partition, colors, colored_among = color(node), COLOR(node), COLORED_AMONG(node)
    for c in range(partition.count):
        for v in color_class(partition, c):
            colors[v], colored_among[v] = c, size
    return sorting_on_kept_colors(node, size)
