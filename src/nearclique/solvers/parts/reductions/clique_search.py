"""When the budget is spent, finish the node with a maximum clique search, as MADEC+ does (Chen et
al., 2021). Its nodes are counted. Each colours its candidates by rising number, and tries them from
the highest colour down.

It is sound because what joins S must then be a clique, which has at most one vertex of a colour.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Bitset
from nearclique.primitives.coloring import color_subgraph
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    checkpoint,
    free_since,
    new_bitset,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import add, count, remove
from nearclique.primitives.storage.subgraph import assign_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import record


@linked
def _extend(node: Instance, clique: Bitset, candidates: Bitset, size: int) -> None:
    """`size` counts S and the clique."""
    arena, monitor, total = node.arena, node.search.monitor, count(candidates)
    monitor.nodes += 1
    if size > node.lower_bound:
        record(node, clique)
    if size + total <= node.lower_bound:
        return
    saved = checkpoint(arena)
    partition = color_subgraph(node, candidates, total, arena)
    remaining, colors = new_raw_bitset(arena, len(candidates)), partition.count
    for i in range(total - 1, -1, -1):
        if i < partition.starts[colors - 1]:
            colors -= 1
        if size + colors <= node.lower_bound or stopped(monitor):
            break
        v = partition.vertices[i]
        assign_neighbors(remaining, node, v, candidates)
        add(clique, v)
        _extend(node, clique, remaining, size + 1)
        remove(clique, v)
        remove(candidates, v)
    free_since(arena, saved)


@reduction
def clique_search(node: Instance) -> bool:
    if node.budget > 0:
        return True
    compact(node)
    _extend(node, new_bitset(node.arena, len(node.candidates)), node.candidates, node.chosen_count)
    return False
