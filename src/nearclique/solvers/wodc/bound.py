"""The Sorting bound of bounds/, on a Partial and as a yes or no: could `need` more candidates join
S? It colours the light vertices first and stops once the answer is certain. As in the authors'
program, the candidates that are adjacent to all of S share no class with the others.

The greedy colouring goes one word of vertices at a time. `blocked[c]` holds the neighbours of
class c, which cannot join it.
"""

from nearclique.compiler.decorators import inlined, inlined_view, kernel
from nearclique.compiler.structs import Ints
from nearclique.primitives.coloring import extend_class
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_ints,
    new_offsets,
    new_rows,
)
from nearclique.primitives.storage.bitset import ONE, last_common
from nearclique.solvers.enumerators.partial_solution import Partial


@inlined
def _affordable(costs: Ints, cheapest: int, need: int, budget: int) -> bool:
    """Whether the budget pays for `need` of the tallied vertices that cost `cheapest` or more."""
    for cost in range(cheapest, len(costs)):
        if need * cost > budget:
            return False
        if costs[cost] >= need:
            return True
        need, budget = need - costs[cost], budget - costs[cost] * cost
    return False


@inlined_view
def _new_tally(node: Partial, need: int, arena: Arena) -> Ints:
    """By cost. The last place collects all higher costs."""
    return new_ints(arena, min(node.budget, node.size + need) + 2)


@kernel
def sorting_reaches(node: Partial, need: int, arena: Arena, monitor: Monitor) -> bool:
    """kDC's UB1: a vertex costs its weight, plus one for each lighter vertex of its colour."""
    rows, levels, candidates, budget = node.rows, node.levels, node.candidates, node.budget
    most = need
    saved = checkpoint(arena)
    words = (last_common(candidates, candidates) >> 6) + 1
    blocked, sizes = new_rows(arena, most, words), new_offsets(arena, most)
    costs, classes = _new_tally(node, need, arena), 0
    free_since(arena, saved)
    for weight in range(len(levels)):
        for word in range(words):
            uncolored, c = levels[weight, word] & candidates[word], 0
            while uncolored and c < most:
                if c == classes:
                    classes += 1
                    sizes[c] = 0
                joined = extend_class(rows, word, uncolored, blocked[c], sizes[c] == 0)
                uncolored ^= joined
                while joined:
                    joined &= joined - ONE
                    costs[min(weight + sizes[c], len(costs) - 1)] += 1
                    sizes[c] += 1
                c += 1
            if c and _affordable(costs, weight, need, budget):
                return True
            if classes == most or stopped(monitor):  # later vertices are dearer than the leaders
                return False
        need, budget = need - costs[weight], budget - costs[weight] * weight
        if need * (weight + 1) > budget:
            return False
        if weight == 0:
            classes, most = 0, need
    return False
