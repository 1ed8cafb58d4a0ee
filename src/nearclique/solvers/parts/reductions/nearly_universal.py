"""Move to S each candidate with at most one non-neighbour in S and C, for as long as there is one.
This is RR2 of kDC (Chang, 2023), which BBRes's program applies before anything else.

It is sound as branching/only_child.py is.
"""

from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import degrees, include


@reduction
def nearly_universal(node: Instance) -> bool:
    while True:
        degree, others, found = degrees(node), count(node.candidates) - 1, -1
        for v in members(node.candidates):
            if node.weight[v] + others - degree[v] <= 1:
                found = v
                break
        if found < 0:
            return True
        include(node, found)
