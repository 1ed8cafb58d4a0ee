"""MDC's bound (Dai, Li, Cui and Wang, 2024): Sorting, on the colours that the decomposition gave
once for the whole subproblem. If it gave none, each vertex is a colour of its own.

It is sound as bounds/degeneracy_sorting.py is: dropping vertices leaves a colouring proper. It is a
reduction that only closes nodes, because a bound's Node has no colours.
"""

from nearclique.bounds.degeneracy_sorting import sorting_by
from nearclique.bounds.packing import packing
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


@reduction
def root_coloring(node: Instance) -> bool:
    if node.chosen_count + count(node.candidates) <= node.lower_bound:
        return False
    if node.color_count == 0:
        return packing(node) > node.lower_bound
    return sorting_by(node, node.color, node.color_count) > node.lower_bound
