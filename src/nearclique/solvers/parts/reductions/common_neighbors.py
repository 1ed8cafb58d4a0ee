"""KDBB's rules (Gao, Xu, Li and Yin, 2022): after a branch on u, drop the candidates and delete
the edges whose ends have too few common neighbours in C. Each is tested once, and only near u.

It is sound because a further vertex that is not a common neighbour costs an edge, so at most r such
vertices fit. A deleted edge is in no set larger than lb, so no such set misses it.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.repacking import pack
from nearclique.primitives.storage.arena import copy_of, new_bitset, new_raw_bitset
from nearclique.primitives.storage.bitset import add, count, remove
from nearclique.primitives.storage.subgraph import assign_neighbors, count_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import INCLUDED, STARTED, Instance
from nearclique.solvers.parts.kinds import reduction
from nearclique.solvers.parts.moves import delete_edge


@inlined
def _drop_far_from_newest(node: Instance, touched: Bitset) -> None:
    """The counts are those from before the inclusion, when the evicted were still candidates."""
    candidates = node.candidates
    gone = copy_of(node.arena, node.evicted)
    near = node.moved_neighbors
    too_few = node.lower_bound - node.chosen_count - 1 - node.budget
    for v in members(candidates):
        if count_neighbors(node, v, near) <= too_few:
            remove(candidates, v)
            add(gone, v)
    strangers = new_raw_bitset(node.arena, len(near))
    for i in range(len(near)):
        strangers[i] = candidates[i] & ~near[i]
    for v in members(strangers):
        if count_neighbors(node, v, gone):
            add(touched, v)


@inlined
def _delete_weak_edges(node: Instance, touched: Bitset) -> None:
    candidates, near = node.candidates, new_raw_bitset(node.arena, len(touched))
    too_few = node.lower_bound - node.chosen_count - 2 - node.budget  # common neighbours of an edge
    spare = node.chosen_count + count(candidates) - node.lower_bound
    for x in members(touched):
        if too_few < 0 or spare <= 0 or stopped(node.search.monitor):
            return
        assign_neighbors(near, node, x, candidates)
        degree = count(near)
        for y in members(near):
            if count_neighbors(node, y, near) <= too_few:
                delete_edge(node, x, y)
                remove(near, y)
                degree -= 1
                if degree <= too_few + 1:
                    remove(candidates, x)
                    spare -= 1
                    break


@reduction
def common_neighbors(node: Instance) -> bool:
    if node.move == STARTED:
        return True
    touched = copy_of(node.arena, node.moved_neighbors)
    if node.move == INCLUDED:
        _drop_far_from_newest(node, touched)
    if node.chosen_count + count(node.candidates) <= node.lower_bound:
        return False
    kept = node.candidates
    if compact(node):
        renumbered = new_bitset(node.arena, len(node.candidates))
        pack(renumbered, touched, kept)
        touched = renumbered
    for i in range(len(touched)):
        touched[i] &= node.candidates[i]
    _delete_weak_edges(node, touched)
    return True
