"""The layered bound (primitives/layers.py) as a size: the most vertices whose cost fits."""

from nearclique.bounds.node import Node, bound, members
from nearclique.primitives.layers import color_layer, start_layers
from nearclique.primitives.storage.arena import new_bitset, new_ints
from nearclique.primitives.storage.bitset import add, count


@bound
def layered(node: Node) -> int:
    arena, size = node.arena, count(node.candidates)
    apart = start_layers(node.adjacency, node.candidates, arena)
    layer = new_bitset(arena, len(node.candidates))
    colors, colored = new_ints(arena, node.budget + 1), 0  # c_j, for the layers so far
    for need in range(1, size + 1):
        cost = j = 0
        while True:
            if j == colored:
                for v in members(node.candidates):
                    if node.weight[v] == j:
                        add(layer, v)
                colors[j] = color_layer(apart, layer, size, arena)
                colored += 1
            if colors[j] >= need:
                break
            cost += need - colors[j]
            if cost > node.budget:
                return node.chosen_count + need - 1
            j += 1
    return node.chosen_count + size
