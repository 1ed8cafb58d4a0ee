"""An instance (G, P, R) of the search, and the moves that change it.

A solution is split into D, its vertices that miss an edge, and a clique adjacent to all of D.
The instance holds the solutions that contain P and whose D lies within P and R.
"""

from nearclique.bounds.node import Node, drop
from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Ids, Struct
from nearclique.primitives.control.part_state import renumbered_inherited
from nearclique.primitives.repacking import list_members, pack_each, packed_set, squeezed
from nearclique.primitives.storage.arena import (
    copy_of,
    new,
    new_matrix,
    picked,
)
from nearclique.primitives.storage.bitset import (
    assign_difference,
    contains,
    count,
    remove,
    words_for,
)


class DnbkInstance(Struct):
    node: Node  # the part that a bound sees
    chosen: Ids  # P by the graph's numbers: a stack, shared with the instance's ancestors
    chosen_adjacency: BitMatrix  # the neighbours of each vertex of P among the candidates
    needs_partner: int  # whether the last vertex of P is adjacent to the rest of P


@kernel
def clone(parent: DnbkInstance) -> DnbkInstance:
    old = parent.node
    arena = old.arena
    node = new(arena, Node)
    node.k, node.budget, node.lower_bound = old.k, old.budget, old.lower_bound
    node.chosen_count, node.arena = old.chosen_count, arena
    node.depth, node.vertex = old.depth + 1, old.vertex
    node.inherited = copy_of(arena, old.inherited)
    node.candidates = copy_of(arena, old.candidates)
    node.branchable = copy_of(arena, old.branchable)
    node.weight, node.adjacency = copy_of(arena, old.weight), copy_of(arena, old.adjacency)
    child = new(arena, DnbkInstance)
    child.node, child.chosen = node, parent.chosen
    child.chosen_adjacency = copy_of(arena, parent.chosen_adjacency)
    child.needs_partner = parent.needs_partner
    return child


@kernel
def include(instance: DnbkInstance, v: int) -> None:
    """Move v to P."""
    node = instance.node
    weight, row = node.weight, instance.chosen_adjacency[node.chosen_count]
    instance.chosen[node.chosen_count] = node.vertex[v]
    instance.needs_partner = weight[v] == 0
    node.chosen_count += 1
    node.budget -= weight[v]
    drop(node, v)
    assign_difference(row, node.candidates, node.adjacency[v])
    for u in members(row):
        weight[u] += 1
        if not contains(node.branchable, u):
            drop(node, u)
    assign_difference(row, node.candidates, row)


@inlined
def exclude(node: Node, v: int) -> None:
    """Take v out of R. It can still join the clique part, if it is adjacent to all of P."""
    remove(node.branchable, v)
    if node.weight[v] > 0:
        drop(node, v)


@kernel
def repack(instance: DnbkInstance) -> None:
    """Renumber the candidates from zero, if their bitsets then take fewer words."""
    node = instance.node
    arena, kept = node.arena, node.candidates
    words = words_for(count(kept))
    if words == len(kept):
        return
    vertices = list_members(kept, arena)
    node.weight = picked(node.weight, vertices, arena)
    node.adjacency = squeezed(node.adjacency, vertices, len(vertices), kept, arena)
    node.candidates = packed_set(kept, kept, words, arena)
    node.branchable = packed_set(node.branchable, kept, words, arena)
    node.vertex = picked(node.vertex, vertices, arena)
    node.inherited = renumbered_inherited(node.inherited, vertices, arena)
    old_rows = instance.chosen_adjacency
    instance.chosen_adjacency = new_matrix(arena, len(old_rows), words)
    pack_each(instance.chosen_adjacency, old_rows[: node.chosen_count], kept, arena)
