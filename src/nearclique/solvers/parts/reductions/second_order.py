"""RR4 of kDC (Chang, 2023): drop a candidate v that has too little in common with u, the newest
vertex of S. Neighbours of u are tested first, and each drop counts for the later tests.

It is sound because, beside u and v, a neighbour of both is free at best, a neighbour of one costs
an edge, and any other vertex costs two.
"""

from nearclique.compiler.intrinsics import members
from nearclique.primitives.storage.arena import new_rows
from nearclique.primitives.storage.bitset import assign_common, assign_difference, count, remove
from nearclique.primitives.storage.subgraph import count_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction


@reduction
def second_order(node: Instance) -> bool:
    if node.chosen_count == 0:
        return True
    compact(node)
    candidates, sides = node.candidates, new_rows(node.arena, 2, len(node.candidates))
    near, far, newest = sides[0], sides[1], node.chosen_adjacency[node.chosen_count - 1]
    assign_common(near, candidates, newest)
    assign_difference(far, candidates, newest)
    near_count, far_count = count(near), count(far)
    too_few = node.lower_bound - node.chosen_count - 1
    for apart in range(2):  # whether v and u miss their edge
        left = node.budget - apart
        for v in members(sides[apart]):
            both = count_neighbors(node, v, near)
            if both > too_few:
                continue
            only_v = count_neighbors(node, v, far)
            one, neither = near_count - (1 - apart) - both + only_v, far_count - apart - only_v
            if both + min(left, one) + min(neither, max(0, left - one) >> 1) <= too_few:
                remove(candidates, v)
                remove(sides[apart], v)
                near_count, far_count = near_count - (1 - apart), far_count - apart
    return True
