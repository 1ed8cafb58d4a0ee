"""The Coloring bound as the authors' program has it: the j-th vertex of a class costs j - 1.

Weights are ignored. It is stronger than the rule that the paper prints (printed_coloring.py).
"""

from nearclique.bounds.node import Node, bound, color_class, new_tally, spend_budget, tally
from nearclique.compiler.decorators import kernel
from nearclique.primitives.coloring import Partition, color_in_order


@kernel
def coloring_on(node: Node, partition: Partition) -> int:
    costs = new_tally(node)
    for c in range(partition.count):
        for earlier in range(len(color_class(partition, c))):
            tally(costs, earlier)
    return spend_budget(node, costs)


@bound
def coloring(node: Node) -> int:
    return coloring_on(node, color_in_order(node.adjacency, node.candidates, node.arena))
