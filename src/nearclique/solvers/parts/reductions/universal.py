"""Move to S every candidate that is adjacent to all the rest of S and C, as MDC does (Dai, Li, Cui
and Wang, 2024).

It is sound because such a vertex can join any set of the node at no cost.
"""

from nearclique.compiler.decorators import inlined_view
from nearclique.compiler.intrinsics import lanes, members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.storage.arena import new_raw_bitset
from nearclique.primitives.storage.bitset import count
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import degrees, include


@inlined_view
def with_non_neighbors(node: Instance, number: int) -> Bitset:
    """The candidates that have exactly this many non-neighbours in S and C."""
    degree, candidates = degrees(node), node.candidates
    found, others = new_raw_bitset(node.arena, len(candidates)), count(candidates) - 1
    for i in range(len(found)):
        found[i] = candidates[i] & (lanes(degree, i) - lanes(node.weight, i) == others - number)
    return found


@reduction
def universal(node: Instance) -> bool:
    for v in members(with_non_neighbors(node, 0)):
        include(node, v)
    return True
