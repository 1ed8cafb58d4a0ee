"""kDC's bound UB1 (Chang, 2023): Sorting, on a colouring in a new degeneracy order.

A vertex costs its weight, plus one for each lighter vertex of its colour. It is sound because
j vertices of one colour miss all the edges among them, besides those to the chosen set.
"""

from nearclique.bounds.node import (
    Node,
    bound_at_any_size,
    by_weight,
    members,
    new_tally,
    spend_budget,
    tally,
)
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Ints
from nearclique.primitives.coloring import color_backwards
from nearclique.primitives.peeling import degeneracy_order
from nearclique.primitives.storage.arena import new_ints, new_raw_ints


@linked
def sorting_by(node: Node, color: Ints, colors: int) -> int:
    """The bound for any colouring of the candidates."""
    costs, earlier, levels = new_tally(node), new_ints(node.arena, colors), by_weight(node)
    for weight in range(len(levels)):
        for v in members(levels[weight]):
            tally(costs, weight + earlier[color[v]])
            earlier[color[v]] += 1
    return spend_budget(node, costs)


@inlined
def color_by_degeneracy(node: Node, color: Ints) -> int:
    """Colour the candidates backwards through a new degeneracy order. Returns how many colours."""
    order = degeneracy_order(node, node.candidates, node.arena)
    return color_backwards(node, order.vertices, len(node.candidates), color, node.arena)


@bound_at_any_size
def degeneracy_sorting(node: Node) -> int:
    color = new_raw_ints(node.arena, 64 * len(node.candidates))
    return sorting_by(node, color, color_by_degeneracy(node, color))
