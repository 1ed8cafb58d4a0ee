"""WODC_S's own bound, written with the public names: Sorting, until its answer is certain.

A search asks only whether `need` more vertices fit the budget. So the colouring goes from the
lightest candidates up, one word of them at a time, and makes at most `need` classes. `blocked[c]`
holds the neighbours of class c, which cannot join it. The candidates of weight 0 have classes of
their own.
"""

import numpy as np
from numba import njit

from nearclique.bounds.node import Node, bound, by_weight, new_tally, tally
from nearclique.parts import assign_union, lowest_bit, new_ints, new_matrix

ONE = np.uint64(1)


@njit(inline="always")
def affordable(costs, cheapest, need, budget):
    """Whether the budget pays for `need` of the tallied vertices that cost `cheapest` or more."""
    cost = cheapest
    while need * cost <= budget and costs[cost] < need:
        need, budget, cost = need - costs[cost], budget - costs[cost] * cost, cost + 1
    return need * cost <= budget


@njit(inline="always")
def clear_classes(blocked, sizes, classes):
    for c in range(classes):
        blocked[c] = sizes[c] = 0


@bound
def early_sorting(node: Node) -> int:
    pruned, not_pruned = node.lower_bound, node.lower_bound + 1
    most = need = not_pruned - node.chosen_count
    if need <= 0:
        return not_pruned
    levels, costs, budget, words = (
        by_weight(node),
        new_tally(node),
        node.budget,
        len(node.candidates),
    )
    blocked, sizes, classes = new_matrix(node.arena, most, words), new_ints(node.arena, most), 0
    for weight in range(len(levels)):
        for word in range(words):
            uncolored, c = levels[weight, word], 0
            while uncolored and c < most:
                free = uncolored & ~blocked[c, word]
                while free:
                    row = node.adjacency[64 * word + lowest_bit(free)]
                    uncolored ^= free & -free
                    free &= (free - ONE) & ~row[word]
                    assign_union(blocked[c], blocked[c], row)
                    tally(costs, weight + sizes[c])
                    sizes[c] += 1
                c += 1
            classes = max(classes, c)
            if c and affordable(costs, weight, need, budget):
                return not_pruned
            if classes == most:  # the later vertices are dearer than the classes' first ones
                return pruned
        need, budget = need - costs[weight], budget - costs[weight] * weight
        if need * (weight + 1) > budget:
            return pruned
        if weight == 0:
            clear_classes(blocked, sizes, classes)
            classes, most = 0, need
    return pruned
