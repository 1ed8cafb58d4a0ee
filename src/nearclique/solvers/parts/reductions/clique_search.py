"""When the budget is spent, finish the node with a maximum clique search, as MADEC+ does (Chen et
al., 2021). Its nodes are counted. Each colours its candidates by rising number, and tries them from
the highest colour down.

It is sound because what joins S must then be a clique, which has at most one vertex of a colour.
"""

from nearclique.compiler.decorators import inlined, typed_kernel
from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.structs import Bitset, Ids
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    checkpoint,
    free_since,
    new_bitset,
    new_ids,
    new_raw_bitset,
    new_rows,
)
from nearclique.primitives.storage.bitset import ONE, add, assign, count, remove
from nearclique.primitives.storage.subgraph import assign_neighbors, remove_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import record


@inlined
def _color(node: Instance, candidates: Bitset, vertices: Ids, colors: Ids) -> None:
    """List the candidates class by class, with their colours from 1."""
    scratch, colored, color = new_rows(node.arena, 2, len(candidates)), 0, 0
    uncolored, free = scratch[0], scratch[1]
    assign(uncolored, candidates)
    while colored < len(vertices):
        color += 1
        assign(free, uncolored)
        for word in range(len(free)):
            while free[word]:
                v = 64 * word + lowest_bit(free[word])
                uncolored[word] ^= free[word] & -free[word]
                free[word] &= free[word] - ONE
                remove_neighbors(free, node, v)
                vertices[colored], colors[colored] = v, color
                colored += 1


@typed_kernel
def _extend(node: Instance, clique: Bitset, candidates: Bitset, size: int) -> None:
    """`size` counts S and the clique."""
    arena, monitor, total = node.arena, node.search.monitor, count(candidates)
    monitor.nodes += 1
    if size > node.lower_bound:
        record(node, clique)
    if size + total <= node.lower_bound:
        return
    saved = checkpoint(arena)
    vertices, colors = new_ids(arena, total), new_ids(arena, total)
    _color(node, candidates, vertices, colors)
    remaining = new_raw_bitset(arena, len(candidates))
    for i in range(total - 1, -1, -1):
        if size + colors[i] <= node.lower_bound or stopped(monitor):
            break
        assign_neighbors(remaining, node, vertices[i], candidates)
        add(clique, vertices[i])
        _extend(node, clique, remaining, size + 1)
        remove(clique, vertices[i])
        remove(candidates, vertices[i])
    free_since(arena, saved)


@reduction
def clique_search(node: Instance) -> bool:
    if node.budget > 0:
        return True
    compact(node)
    _extend(node, new_bitset(node.arena, len(node.candidates)), node.candidates, node.chosen_count)
    return False
