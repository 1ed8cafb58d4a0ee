"""The Club bound (Jin, Zheng and He, 2024), as DnBk's supplement states it.

The candidates of each weight are coloured apart. If they need c colours, the first c of them
cost their weight, the next c one more, and so on.
"""

from nearclique.bounds.node import (
    Node,
    bound,
    heaviest_weight,
    members,
    new_tally,
    spend_budget,
    tally,
)
from nearclique.primitives.coloring import color_in_order
from nearclique.primitives.storage.arena import new_matrix
from nearclique.primitives.storage.bitset import add


@bound
def club(node: Node) -> int:
    buckets = new_matrix(node.arena, heaviest_weight(node) + 1, len(node.candidates))
    for v in members(node.candidates):
        add(buckets[node.weight[v]], v)
    costs = new_tally(node)
    for weight in range(len(buckets)):
        partition = color_in_order(node.adjacency, buckets[weight], node.arena)
        for j in range(len(partition.vertices)):
            tally(costs, weight + j // partition.count)
    return spend_budget(node, costs)
