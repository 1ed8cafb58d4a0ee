"""kDC's first step at a node (Chang, 2023): all_fit.py, and then the node is closed if it has at
most lb + 1 vertices.

It is sound because the only set there that could beat lb is all of them, which does not fit.
"""

from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.reductions.all_fit import all_fit


@reduction
def all_or_nothing(node: Instance) -> bool:
    return all_fit(node) and node.chosen_count + count(node.candidates) > node.lower_bound + 1
