"""The Sorting bound on colourings that are made once, which the authors' program asks between a
node's branches. One is of the whole graph. The other is of the node's common candidates, which are
adjacent to all of S; the heavier ones then keep the whole graph's colours, in classes apart.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.intrinsics import lowest_bit
from nearclique.compiler.structs import Bitset, Ints, Struct
from nearclique.primitives.coloring import color_class, color_rows
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_ints,
)
from nearclique.primitives.storage.bitset import ONE
from nearclique.solvers.enumerators.partial_solution import Partial
from nearclique.solvers.wodc.bound import affordable, new_tally


class Coloring(Struct):
    color: Ints  # by a vertex's number in the reduced graph
    count: int


@linked
def color_common(node: Partial, common: Bitset, whole: Coloring, color: Ints, arena: Arena) -> None:
    """A greedy colouring of the common candidates, in colours that the whole graph lacks."""
    saved = checkpoint(arena)
    classes = color_rows(node.rows, common, arena)
    for c in range(classes.count):
        for v in color_class(classes, c):
            color[v] = whole.count + c
    free_since(arena, saved)


@linked
def colors_reach(node: Partial, need: int, whole: Coloring, own: Ints, arena: Arena) -> bool:
    """Could `need` more candidates join S? If `own` is empty, all have the whole's colours."""
    saved, budget, vertex, color = checkpoint(arena), node.budget, node.rows.vertex, whole.color
    costs, sizes = new_tally(node, need, arena), new_ints(arena, whole.count + len(own))
    free_since(arena, saved)
    for weight in range(len(node.levels)):
        is_own = weight == 0 and len(own) > 0
        for word in range(len(node.candidates)):
            bits = left = node.levels[weight, word] & node.candidates[word]
            while left:
                v, left = 64 * word + lowest_bit(left), left & (left - ONE)
                c = own[v] if is_own else color[vertex[v]]
                costs[min(weight + sizes[c], len(costs) - 1)] += 1
                sizes[c] += 1
            if bits and affordable(costs, weight, need, budget):
                return True
        need, budget = need - costs[weight], budget - costs[weight] * weight
        if need * (weight + 1) > budget:
            return False
    return False
