"""CLUB as KD-Club's program computes it (Jin, Zheng and He, 2024).

The candidates of each weight are coloured apart. If they need c colours, the first c of them cost
their weight, the next c one more, and so on; a vertex misses an edge to each earlier one of its
colour. Unlike club.py, it prices last the candidates that have no neighbour at all: each misses
an edge to every vertex taken before it.
"""

from nearclique.bounds.node import Node, bound_at_any_size, heaviest_weight, members, new_tally
from nearclique.kernels.arena import new_matrix
from nearclique.kernels.bitset import add, count
from nearclique.kernels.subgraph import count_neighbors
from nearclique.kernels.subgraph_colors import count_classes


@bound_at_any_size
def kd_club(node: Node) -> int:
    weight, candidates, size, left = node.weight, node.candidates, node.chosen_count, node.budget
    levels, isolated = new_matrix(node.arena, heaviest_weight(node) + 1, len(candidates)), 0
    for v in members(candidates):
        if weight[v] == size and count_neighbors(node, v, candidates) == 0:
            isolated += 1
        else:
            add(levels[weight[v]], v)
    costs = new_tally(node)
    for cost in range(node.budget + 1):
        if cost > left:
            break
        if cost < len(levels):  # a level is coloured only if the budget reaches it
            unpriced = count(levels[cost])
            colors = count_classes(node, levels[cost], unpriced, node.arena)
            for dearer in range(cost, len(costs)):
                costs[dearer] += min(unpriced, colors)
                unpriced -= min(unpriced, colors)
        taken = min(costs[cost], left // cost) if cost else costs[0]
        size, left = size + taken, left - taken * cost
    while isolated and size <= left:
        size, left, isolated = size + 1, left - size, isolated - 1
    return size
