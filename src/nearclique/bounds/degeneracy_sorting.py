"""kDC's bound UB1 (Chang, 2023): Sorting, on a colouring in a new degeneracy order.

A vertex costs its weight, plus one for each lighter vertex of its colour. It is sound because
j vertices of one colour miss all the edges among them, besides those to the chosen set.
"""

from nearclique.bounds.node import (
    Node,
    bound_at_any_size,
    heaviest_weight,
    members,
    new_tally,
    spend_budget,
    tally,
)
from nearclique.kernels.arena import new_ints, new_matrix, new_raw_ints
from nearclique.kernels.bitset import add
from nearclique.kernels.linking import linked
from nearclique.kernels.structs import Ints
from nearclique.kernels.subgraph_colors import color_backwards
from nearclique.kernels.subgraph_order import degeneracy_order


@linked
def sorting_by(node: Node, color: Ints, colors: int) -> int:
    """The bound for any colouring of the candidates."""
    weight, costs, taken = node.weight, new_tally(node), new_ints(node.arena, colors)
    levels = new_matrix(node.arena, heaviest_weight(node) + 1, len(node.candidates))
    for v in members(node.candidates):
        add(levels[weight[v]], v)
    for w in range(len(levels)):
        for v in members(levels[w]):
            tally(costs, w + taken[color[v]])
            taken[color[v]] += 1
    return spend_budget(node, costs)


@bound_at_any_size
def degeneracy_sorting(node: Node) -> int:
    arena, words = node.arena, len(node.candidates)
    order, color = degeneracy_order(node, node.candidates, arena), new_raw_ints(arena, 64 * words)
    return sorting_by(node, color, color_backwards(node, order.vertices, words, color, arena))
