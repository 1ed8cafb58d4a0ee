"""The Sorting bound, on a colouring that a node inherits from its parent."""

from numba import njit

from nearclique.bounds import node as nodes
from nearclique.parts import Node, bound, count, counter, inherited, members, new_ints, option

COLOR = inherited("color", -1)
COLORED_AMONG = inherited("colored_among", 0)  # how many candidates there were at that time
SHARE = option("share", 0.75)
COLORINGS, FREE_PRUNES = counter("colorings"), counter("free_prunes")


@njit
def sorting_on_kept_colors(node, classes):
    """A vertex costs its weight, plus one for each lighter vertex of its colour."""
    colors, earlier, costs = COLOR(node), new_ints(node.arena, classes), nodes.new_tally(node)
    for weight, level in enumerate(nodes.by_weight(node)):
        for v in members(level):
            nodes.tally(costs, weight + earlier[colors[v]])
            earlier[colors[v]] += 1
    return nodes.spend_budget(node, costs)


@bound
def kept_colors(node: Node) -> int:
    size, among = count(node.candidates), 0
    for v in members(node.candidates):
        among = COLORED_AMONG(node)[v]
        break
    if among > 0:
        value = sorting_on_kept_colors(node, among)
        FREE_PRUNES(node, value <= node.lower_bound)
        if value <= node.lower_bound or size > SHARE(node) * among:
            return value
    COLORINGS(node)
    partition, colors, colored_among = nodes.color(node), COLOR(node), COLORED_AMONG(node)
    for c in range(partition.count):
        for v in nodes.color_class(partition, c):
            colors[v], colored_among[v] = c, size
    return sorting_on_kept_colors(node, size)
