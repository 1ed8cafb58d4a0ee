"""DPBound (Section 4.2.1): share the budget among the independent sets by dynamic programming."""

from nearclique.bounds.node import Node, bound, color, color_class
from nearclique.primitives.storage.arena import new_ints


@bound
def dp(node: Node) -> int:
    partition = color(node)
    most = new_ints(node.arena, node.budget + 1)  # f(i, r), for the classes so far
    for c in range(partition.count):
        for r in range(node.budget, -1, -1):  # downwards, so that most[r - cost] is f(i - 1, .)
            best, cost = most[r], 0
            for earlier, v in enumerate(color_class(partition, c)):
                cost += node.weight[v] + earlier
                if cost > r:
                    break
                best = max(best, most[r - cost] + earlier + 1)
            most[r] = best
    return node.chosen_count + most[node.budget]
