"""A branching rule: it makes the children of a search node.

    nearclique check-part my_branching.py                               # is it sound?
    nearclique solve lesmis -k 3 --solver kDC-2 --part my_branching.py  # try it

If the node holds a set above node.lower_bound, one of the children must hold one of its largest.
The rule may return PASS, to leave the node to the next rule. The body is numba code.

    node.chosen_count   how many vertices are chosen
    node.budget         how many more edges may be missing, of node.k
    node.lower_bound    the size to beat
    node.candidates     a bitset: `for v in members(node.candidates)`
    node.weight[v]      a candidate's non-neighbours among the chosen vertices
    degrees(node)[v]    a candidate's neighbours among the candidates
"""

from nearclique.parts import Instance, branch_on, branching, degrees, members, option

PULL = option("pull", 1.0)  # an experiment can sweep it, and `solve` takes --option pull=2


@branching
def my_branching(node: Instance) -> int:
    degree, pull, best, best_score = degrees(node), PULL(node), -1, 0.0
    for v in members(node.candidates):
        score = pull * node.weight[v] - degree[v]  # prefer a heavy vertex with few neighbours
        if best < 0 or score > best_score:
            best, best_score = v, score
    return branch_on(node, best)  # one child includes it, and the other excludes it
