"""KDBB's rule (Gao, Xu, Li and Yin, 2022): branch on a candidate with the fewest neighbours in C,
drawn at random among equals.

A binary branch is sound on any vertex, since a set either has it or does not.
"""

from nearclique.primitives.storage.extremes import drawn_member, keep_least
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import branching
from nearclique.solvers.parts.moves import copy_of_candidates, degrees, draw
from nearclique.solvers.parts.search import branch_on


@branching
def sparsest_at_random(node: Instance) -> int:
    best = copy_of_candidates(node)
    keep_least(best, degrees(node))
    return branch_on(node, drawn_member(best, draw(node)))
