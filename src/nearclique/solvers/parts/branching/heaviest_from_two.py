"""The third case of MDC's branching (Dai, Li, Cui and Wang, 2024): if a candidate weighs 2 or
more, branch on the heaviest.

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.primitives.storage.bitset import first_member
from nearclique.primitives.storage.extremes import keep_largest
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import PASS, branching
from nearclique.solvers.parts.moves import copy_of_candidates
from nearclique.solvers.parts.search import branch_on


@branching
def heaviest_from_two(node: Instance) -> int:
    heaviest = copy_of_candidates(node)
    if keep_largest(heaviest, node.weight) < 2:
        return PASS
    return branch_on(node, first_member(heaviest))
