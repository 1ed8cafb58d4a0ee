"""PackColorConf (Algorithm 3): Sorting, with one vertex for each group that is all in conflict.

Each independent set is split greedily, lightest first, into groups of mutually conflicting
vertices. A solution has at most one vertex of a group, and the group's lightest stands for it.

The paper shares the budget among the sets by dynamic programming. Costs rise within a set, so
taking the cheapest first gives the same value (its Theorem 3, part 2) with less work.
"""

from nearclique.bounds.node import (
    Node,
    bound,
    color,
    color_class,
    conflict,
    new_tally,
    spend_budget,
    tally,
)
from nearclique.bounds.sorting import sorting_on
from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Ids
from nearclique.primitives.coloring import Partition
from nearclique.primitives.storage.arena import new_ids


@inlined
def _remove_group(node: Node, vertices: Ids, group: Ids) -> int:
    """Take the first vertex's group out of `vertices`. Returns how many remain, at the front."""
    group[0], grouped, kept = vertices[0], 1, 0
    for v in vertices[1:]:
        for u in group[:grouped]:
            if not conflict(node, u, v):
                vertices[kept] = v
                kept += 1
                break
        else:
            group[grouped] = v
            grouped += 1
    return kept


@kernel
def _with_conflicts(node: Node, partition: Partition) -> int:
    """Uses up the partition."""
    costs, group = new_tally(node), new_ids(node.arena, len(partition.vertices))
    for c in range(partition.count):
        vertices, earlier, spent = color_class(partition, c), 0, 0
        while len(vertices):
            cost = node.weight[vertices[0]] + earlier
            spent += cost
            if spent > node.budget:
                break
            tally(costs, cost)
            vertices = vertices[: _remove_group(node, vertices, group)]
            earlier += 1
    return spend_budget(node, costs)


@bound
def pack_color_conf(node: Node) -> int:
    partition = color(node)
    cheap = sorting_on(node, partition)
    return cheap if cheap <= node.lower_bound else _with_conflicts(node, partition)
