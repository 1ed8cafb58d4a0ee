"""MADEC+'s bound (Chen, Zhou, Hao and Xiao, 2021): only the number of colours counts.

With c colours, the first c vertices are free, the next c cost one edge each, and so on. It is
sound because a vertex misses an edge to each earlier vertex of its colour.
"""

from nearclique.bounds.node import Node, bound_at_any_size
from nearclique.primitives.coloring import count_classes
from nearclique.primitives.storage.bitset import count


@bound_at_any_size
def color_count(node: Node) -> int:
    size = count(node.candidates)
    colors = count_classes(node, node.candidates, size, node.arena)
    taken, left, cost = colors, node.budget, 1
    while taken < size and cost <= left:
        more = min(colors, left // cost)
        taken, left, cost = taken + more, left - more * cost, cost + 1
    return node.chosen_count + min(size, taken)
