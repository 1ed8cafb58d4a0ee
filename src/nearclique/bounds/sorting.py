"""The Sorting bound (Chang, 2023): a vertex costs its weight, plus one for each lighter vertex
of its independent set."""

from nearclique.bounds.node import Node, bound, color, color_class, new_tally, spend_budget, tally
from nearclique.compiler.decorators import kernel
from nearclique.primitives.coloring import Partition


@kernel
def sorting_on(node: Node, partition: Partition) -> int:
    costs, weight = new_tally(node), node.weight
    for c in range(partition.count):
        for earlier, v in enumerate(color_class(partition, c)):
            tally(costs, weight[v] + earlier)
    return spend_budget(node, costs)


@bound
def sorting(node: Node) -> int:
    return sorting_on(node, color(node))
