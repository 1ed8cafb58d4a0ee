"""The degree rule, RR5 of kDC (Chang, 2023): drop, in cascade, the candidates with fewer than
lb - k neighbours in S and C. If a vertex of S has fewer, close the node.

It is sound because a vertex of a set larger than lb has at least lb others beside it, and misses
at most k of them.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.intrinsics import lanes
from nearclique.primitives.storage.bitset import count_common
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import degrees


@linked
def keep_degrees_from(node: Instance, least: int) -> None:
    """Drop, in cascade, the candidates with fewer neighbours than this in S and C."""
    candidates, weight, dropped = node.candidates, node.weight, True
    while dropped:
        degree, dropped = degrees(node), False
        for i in range(len(candidates)):
            weak = candidates[i] & (lanes(degree, i) - lanes(weight, i) < least - node.chosen_count)
            candidates[i] ^= weak
            dropped |= weak != 0


@reduction
def degree(node: Instance) -> bool:
    least = node.lower_bound - node.k
    keep_degrees_from(node, least)
    for i in range(node.chosen_count):
        inside = node.chosen_count - 1 - node.chosen_weight[i]
        if inside + count_common(node.candidates, node.chosen_adjacency[i]) < least:
            return False
    return True
