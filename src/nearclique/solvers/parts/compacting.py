"""Renumbering a node's candidates from zero, so that its bitsets get shorter.

The candidates keep their order, so no part decides differently afterwards. This is also where a
node on lists gets a matrix, as soon as one fits.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.primitives.control.part_state import renumbered_inherited
from nearclique.primitives.induced import induce
from nearclique.primitives.repacking import list_members, pack, pack_each, squeezed
from nearclique.primitives.storage.arena import picked
from nearclique.primitives.storage.bitset import clear, count, words_for
from nearclique.primitives.storage.subgraph import is_matrix
from nearclique.solvers.parts.instance import Instance, start_over


@linked
def _renumber(node: Instance) -> None:
    stack, kept = node.search.stack, node.candidates
    vertices = list_members(kept, stack)
    node.name, node.vertex = (
        picked(node.name, vertices, stack),
        picked(node.vertex, vertices, stack),
    )
    node.inherited = renumbered_inherited(node.inherited, vertices, stack)
    if is_matrix(node):
        node.adjacency = squeezed(node.adjacency, vertices, len(vertices), kept, stack)
    else:
        induce(node, node.lists, vertices, node.search.matrix_limit, stack)
    weight, near, chosen_adjacency = node.weight, node.moved_neighbors, node.chosen_adjacency
    start_over(node, len(vertices))
    for i, v in enumerate(vertices):
        node.weight[i] = weight[v]
    pack(node.moved_neighbors, near, kept)
    pack_each(node.chosen_adjacency, chosen_adjacency[: node.chosen_count], kept, stack)
    if node.color_count:
        node.color = picked(node.color, vertices, stack)


@inlined
def compact(node: Instance) -> bool:
    """Renumber, if that saves a quarter of the words; returns whether it did. Either way the
    evicted vertices are forgotten."""
    clear(node.evicted)
    if len(node.candidates) == 1:
        return False
    size = count(node.candidates)
    if 4 * words_for(size) > 3 * len(node.candidates):
        return False
    _renumber(node)
    return True
