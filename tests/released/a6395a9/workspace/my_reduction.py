"""A reduction: it drops candidates of a search node, or returns False to close the node.

    nearclique check-part my_reduction.py                               # is it sound?
    nearclique solve lesmis -k 3 --solver kDC-2 --part my_reduction.py  # try it

If the node holds a set above node.lower_bound, one of its largest must stay.
The body is numba code.

    node.chosen_count   how many vertices are chosen
    node.budget         how many more edges may be missing, of node.k
    node.lower_bound    the size to beat
    node.candidates     a bitset: `for v in members(node.candidates)`
    node.weight[v]      a candidate's non-neighbours among the chosen vertices
    degrees(node)[v]    a candidate's neighbours among the candidates
"""

from nearclique.parts import Instance, degrees, members, reduction, remove


@reduction
def my_reduction(node: Instance) -> bool:
    degree = degrees(node)
    for v in members(node.candidates):
        # Beside v, a set can take v's neighbours, and one other vertex for each edge left to miss.
        most = node.chosen_count + 1 + degree[v] + node.budget - node.weight[v]
        if most <= node.lower_bound:
            remove(node.candidates, v)
    return True
