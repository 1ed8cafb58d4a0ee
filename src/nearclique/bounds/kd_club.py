"""CLUB as KD-Club's program computes it (Jin, Zheng and He, 2024).

The candidates of each weight are coloured apart. If they need c colours, the first c of them cost
their weight, the next c one more, and so on; a vertex misses an edge to each earlier one of its
colour. Unlike club.py, it prices last the candidates that have no neighbour at all: each misses
an edge to every vertex taken before it.
"""

from nearclique.bounds.node import Node, bound_at_any_size, by_weight, members, new_tally
from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Bitset
from nearclique.primitives.coloring import count_classes
from nearclique.primitives.storage.bitset import count, remove
from nearclique.primitives.storage.subgraph import count_neighbors


@inlined
def _take_out_isolated(node: Node, level: Bitset) -> int:
    before = count(level)
    for v in members(level):
        if count_neighbors(node, v, node.candidates) == 0:
            remove(level, v)
    return before - count(level)


@bound_at_any_size
def kd_club(node: Node) -> int:
    """Once the size passes lb, the rest is not priced, and the value counts every candidate."""
    levels, costs, isolated = by_weight(node), new_tally(node), 0
    size, left = node.chosen_count, node.budget
    for cost in range(node.budget + 1):
        if cost > left or size > node.lower_bound:
            break
        if cost < len(levels):
            if cost == node.chosen_count:
                isolated = _take_out_isolated(node, levels[cost])
            unpriced = count(levels[cost])
            colors = count_classes(node, levels[cost], node.lower_bound + 1 - size, node.arena)
            for dearer in range(cost, len(costs)):
                costs[dearer] += min(unpriced, colors)
                unpriced -= min(unpriced, colors)
        taken = min(costs[cost], left // cost) if cost else costs[0]
        size, left = size + taken, left - taken * cost
    while isolated and size <= left:
        size, left, isolated = size + 1, left - size, isolated - 1
    return size if size <= node.lower_bound else node.chosen_count + count(node.candidates)
