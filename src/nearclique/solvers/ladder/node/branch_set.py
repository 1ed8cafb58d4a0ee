"""The layered bound, and the set of vertices that it leaves to branch on.

docs/ladder.md has the proofs. The slack is the budget less the bound's cost.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import Ints
from nearclique.primitives.coloring import color_as_bitsets
from nearclique.primitives.layers import admit, keep_apart
from nearclique.primitives.storage.arena import new_raw_ints, new_rows, with_width
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_difference,
    clear,
    count,
    is_empty,
    last_common,
)
from nearclique.solvers.ladder.node.propagation import absorb
from nearclique.solvers.ladder.node.recoloring import recolor
from nearclique.solvers.ladder.node.sorting_test import sorting_fits
from nearclique.solvers.ladder.node.state import DEAD, OPEN, WIDE, LadderNode
from nearclique.solvers.ladder.tuning import PROPAGATION, RECOLORING, SETS


@inlined
def choose_branches(
    node: LadderNode, sizes: Ints, lightest: int, packing_cost: int, words: int
) -> int:
    """The node's verdict. Each layer's colours replace its size in the Packing cost."""
    search, need, top = node.search, node.need, node.top
    tuning, arena = search.tuning, search.arena
    adjacency, layers = with_width(node.adjacency, words), with_width(node.layers, words)
    first, later = new_rows(arena, need + 2, words), new_rows(arena, need + 2, words)
    spent, color = new_rows(arena, len(adjacency), words), new_raw_ints(arena, len(adjacency))

    slack, j, apart, classes, first_colors = (
        node.budget - packing_cost,
        lightest,
        adjacency,
        first,
        0,
    )
    while True:
        layer, size = layers[min(j, top)], sizes[min(j, top)]
        colors = color_as_bitsets(apart, layer, need, classes, color, words)
        if j == lightest:
            first_colors = colors
        elif slack >= min(need, size) - colors and is_empty(classes[colors]):
            greedy, colors = colors, recolor(apart, classes, colors, color, tuning.stragglers)
            search.fired[RECOLORING] += greedy - colors
        slack -= min(need, size) - colors
        if slack < 0:
            return DEAD
        if colors == need:
            break
        j += 1
        # The next layer is coloured only if it may have fewer than `need` classes.
        next_size = sizes[min(j, top)]
        goes_on = next_size < need or tuning.optimism * colors**2 * next_size < 100 * need**2 * size
        if goes_on or j > lightest + 1:
            keep_apart(spent, apart, layer if goes_on else layers[lightest], classes, color)
            apart = spent
        if not goes_on:
            break
        classes = later
        admit(spent, adjacency, layers[min(j, top)], layer, later[0])
    node.top = min(top, j + slack)

    branches, kept = layers[-1], first_colors - 1 - slack  # these classes alone hold no solution
    assign(branches, layers[lightest])
    if not tuning.sets:
        clear(branches)
        add(branches, last_common(layers[lightest], layers[lightest]))
        kept = -1
    is_sparse = sizes[top] > tuning.sorting_above and count(first[0]) >= tuning.sorting_from
    for c in range(kept):
        assign_difference(branches, branches, first[c])
    search.fired[SETS] += kept > 0
    if kept >= tuning.propagate_from:
        search.fired[PROPAGATION] += absorb(branches, apart, first, kept, arena, words)
    if is_empty(branches) or (is_sparse and not sorting_fits(node)):
        return DEAD
    return OPEN if kept >= 0 else WIDE
