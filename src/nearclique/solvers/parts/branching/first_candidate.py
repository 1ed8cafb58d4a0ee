"""Branch on the first candidate. The search falls back on this where every declared rule passes.

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.primitives.storage.bitset import first_member
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import branching
from nearclique.solvers.parts.search import branch_on


@branching
def first_candidate(node: Instance) -> int:
    return branch_on(node, first_member(node.candidates))
