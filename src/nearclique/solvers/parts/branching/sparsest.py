"""Branch on the candidate with the fewest neighbours in C, the first of them if there are several.
MADEC+ does so when its multiway rule does not apply (Chen et al., 2021).

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.primitives.storage.bitset import first_member
from nearclique.primitives.storage.extremes import keep_least
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees
from nearclique.solvers.parts.search import branch_on


@branching
def sparsest(node: Instance) -> int:
    best = copy_of_candidates(node)
    keep_least(best, degrees(node))
    return branch_on(node, first_member(best))
