"""Renumbering a node's candidates from zero, so that its bitsets get shorter.

The candidates keep their order, so no part decides differently afterwards. This is also where a
node on lists gets a matrix, as soon as one fits.
"""

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import inlined
from nearclique.compiler.linking import linked
from nearclique.primitives.induced import induce
from nearclique.primitives.storage.arena import new_ids, new_matrix, new_raw_ints
from nearclique.primitives.storage.bitset import clear, count, pack, words_for
from nearclique.primitives.storage.subgraph import is_matrix
from nearclique.solvers.parts.instance import Instance, start_over


@linked
def _renumber(node: Instance, size: int) -> None:
    stack, kept, words = node.search.stack, node.candidates, words_for(size)
    vertices, name = new_ids(stack, size), new_ids(stack, size)
    for i, v in enumerate(members(kept)):
        vertices[i], name[i] = v, node.name[v]
    if is_matrix(node):
        matrix, old_matrix = new_matrix(stack, size, words), node.adjacency
        for i, v in enumerate(vertices):
            pack(matrix[i], old_matrix[v], kept)
        node.adjacency = matrix
    else:
        induce(node, node.lists, vertices, node.search.matrix_limit, stack)
    weight, near, chosen_adjacency = node.weight, node.moved_neighbors, node.chosen_adjacency
    start_over(node, size)
    for i, v in enumerate(vertices):
        node.weight[i] = weight[v]
    pack(node.moved_neighbors, near, kept)
    for i in range(node.chosen_count):
        clear(node.chosen_adjacency[i])
        pack(node.chosen_adjacency[i], chosen_adjacency[i], kept)
    if node.color_count:
        color = new_raw_ints(stack, size)
        for i, v in enumerate(vertices):
            color[i] = node.color[v]
        node.color = color
    node.name = name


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
    _renumber(node, size)
    return True
