"""A bound: how large can a solution below this search node be?

    nearclique check-part NAME.py                                    # is it sound?
    nearclique explain polblogs -k 5 --solver kDC-2 --part NAME.py   # does it pay?

A value of at most node.lower_bound prunes the node, so it is allowed only if the node holds no
larger solution. The body is numba code. It may use numpy, and must not write to the node.

    node.chosen_count   how many vertices are chosen
    node.budget         how many more edges may be missing, of node.k
    node.candidates     a bitset: `for v in members(node.candidates)`
    node.branchable     the candidates that may miss an edge
    node.weight[v]      a candidate's non-neighbours among the chosen vertices

nearclique.bounds.node also has `members`, `adjacent(node, u, v)` and `conflict(node, u, v)`.
docs/state.md says how to keep something from node to node.
"""

from nearclique.bounds.node import Node, bound, color, color_class, new_tally, spend_budget, tally


@bound
def NAME(node: Node) -> int:
    partition = color(node)  # independent sets of candidates, each by rising weight
    costs = new_tally(node)
    for c in range(partition.count):
        for earlier, v in enumerate(color_class(partition, c)):
            # Taking v misses its edges to the chosen vertices, and one more if it is not the
            # first of its set. Can you charge more, and stay sound?
            tally(costs, node.weight[v] + min(earlier, 1))
    return spend_budget(node, costs)  # the size reached by taking the cheapest vertices first
