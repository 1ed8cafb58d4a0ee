"""The Sorting bound on colourings that are made once, which the authors' program asks between a
node's branches. One is of the whole graph. The other is of the node's common candidates, which are
adjacent to all of S; the heavier ones then keep the whole graph's colours, in classes apart.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members, members_of_both
from nearclique.compiler.structs import Bitset, Ints, Struct
from nearclique.primitives.coloring import color_as_bitsets, color_class, color_rows
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import count
from nearclique.primitives.storage.lazy_rows import holds_all, row_of
from nearclique.solvers.enumerators.partial_solution import Partial


class Coloring(Struct):
    color: Ints  # by a vertex's number in the reduced graph
    count: int


@linked
def color_common(node: Partial, common: Bitset, color: Ints, arena: Arena) -> None:
    """Greedily, by rising number."""
    saved, rows, words, size = checkpoint(arena), node.rows, len(common), count(common)
    if holds_all(rows):
        for v in members(common):
            row_of(rows, v)  # which puts it in the matrix
        color_as_bitsets(rows.matrix, common, size, new_rows(arena, size + 2, words), color, words)
    else:
        classes = color_rows(rows, common, arena)
        for c in range(classes.count):
            for v in color_class(classes, c):
                color[v] = c
    free_since(arena, saved)


@inlined
def _how_many_fit(costs: Ints, budget: int) -> int:
    total = costs[0]
    for cost in range(1, len(costs)):
        if costs[cost] * cost > budget:
            return total + budget // cost
        total, budget = total + costs[cost], budget - costs[cost] * cost
    return total


@linked
def room_by_colors(node: Partial, need: int, whole: Coloring, own: Ints, arena: Arena) -> int:
    """How many candidates could join S; it stops after the weight that decides whether `need` can.
    If `own` is empty, all have the colours of the whole graph."""
    saved, vertex, color = checkpoint(arena), node.rows.vertex, whole.color
    costs = new_ints(arena, min(node.budget, node.size + len(vertex)) + 2)  # the last: all higher
    sizes, room = new_ints(arena, whole.count + len(own)), 0
    free_since(arena, saved)
    for weight in range(len(node.levels)):
        is_own = weight == 0 and len(own) > 0
        for v in members_of_both(node.levels[weight], node.candidates):
            c = whole.count + own[v] if is_own else color[vertex[v]]
            costs[min(weight + sizes[c], len(costs) - 1)] += 1
            sizes[c] += 1
        room = _how_many_fit(costs, node.budget)
        if room >= need or room + node.budget // (weight + 1) < need:
            break
    return room
