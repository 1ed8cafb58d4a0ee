"""The Packing bound (Gao et al., 2022; DnBk's Bounding Rule 1): a vertex costs its weight."""

from nearclique.bounds.node import Node, bound_at_any_size, members, new_tally, spend_budget, tally


@bound_at_any_size
def packing(node: Node) -> int:
    costs = new_tally(node)
    for v in members(node.candidates):
        tally(costs, node.weight[v])
    return spend_budget(node, costs)
