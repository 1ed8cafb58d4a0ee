"""A filter: it drops the candidates of a search node that are in no solution.

    nearclique check-part NAME.py                   # is it sound?
    nearclique explain lesmis -k 3 --part NAME.py   # does it pay?

A solution is a k-defective clique that holds the chosen vertices, and has more than
node.lower_bound vertices. The body is numba code, and may change the node only by `drop`.

    node.chosen_count   how many vertices are chosen
    node.budget         how many more edges may be missing, of node.k
    node.candidates     a bitset: `for v in members(node.candidates)`
    node.weight[v]      a candidate's non-neighbours among the chosen vertices
    node.adjacency[v]   a bitset: its neighbours among the candidates, before any was dropped
"""

from nearclique.parts import Node, candidate_filter, count_common, drop, members


@candidate_filter
def NAME(node: Node) -> None:
    for v in members(node.candidates):
        # Beside v, a set can take v's neighbours, and one other vertex for each edge left to miss.
        degree = count_common(node.adjacency[v], node.candidates)
        if node.chosen_count + 1 + degree + node.budget - node.weight[v] <= node.lower_bound:
            drop(node, v)
