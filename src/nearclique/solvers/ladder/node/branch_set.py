"""The layered bound, and the set of vertices that it leaves to branch on.

The slack is the budget r less the bound's cost.

Let the lightest layer that is not empty have c colours, with c capped at `need`. Ladder keeps its
first c - 1 - slack classes, and branches only on the layer's other vertices. It includes each in
turn and then excludes it, without colouring again.

Proof: Once those vertices are all excluded, the layer has at most c - 1 - slack classes, so its
term of the cost has risen by slack + 1. The other layers have only lost vertices, and their
colourings are still valid. The cost therefore exceeds r.

If c - 1 - slack is negative, Ladder branches on the whole layer and then examines the node again.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import BitMatrix, Bitset, Ints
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
from nearclique.solvers.ladder.node.state import (
    BY_BRANCHES,
    BY_LAYERS,
    BY_SORTING,
    OPEN,
    WIDE,
    LadderNode,
    RungSearch,
)
from nearclique.solvers.ladder.tuning import PROPAGATION, SETS, Tuning


@inlined
def _may_need_few_colors(tuning: Tuning, need: int, colors: int, size: int, next_size: int) -> bool:
    """Whether the next layer is worth colouring, since it may take fewer than `need` colours. The
    guess is that a layer's colours grow as the square root of its size."""
    if next_size < need:
        return True
    return tuning.optimism * colors**2 * next_size < 100 * need**2 * size


@inlined
def _color_layers(
    node: LadderNode,
    sizes: Ints,
    lightest: int,
    slack: int,
    first: BitMatrix,
    spent: BitMatrix,
    words: int,
) -> tuple[int, int, int]:
    """The layered bound: each layer's colours replace its size in the Packing cost.

    Returns the slack that is left, the lightest layer's colours, and the last layer coloured.
    `first` gets the lightest layer's classes, and `spent` the pairs that the layers have used.
    """
    search, need, top = node.search, node.need, node.top
    adjacency, layers = with_width(node.adjacency, words), with_width(node.layers, words)
    later = new_rows(search.arena, need + 2, words)
    color = new_raw_ints(search.arena, len(adjacency))
    apart, classes = adjacency, first
    j, first_colors = lightest, 0
    while True:
        layer, size = layers[min(j, top)], sizes[min(j, top)]
        colors = color_as_bitsets(apart, layer, need, classes, color, words)
        is_open = slack >= min(need, size) - colors
        if j == lightest:
            first_colors = colors
        elif is_open and is_empty(classes[colors]):  # and the whole layer has been coloured
            colors = recolor(search, apart, classes, colors, color)
        slack -= min(need, size) - colors
        if slack < 0:
            break
        if colors == need:
            node.top = min(top, j + slack)  # a heavier vertex would cost more than the slack
            break
        goes_on = _may_need_few_colors(search.tuning, need, colors, size, sizes[min(j + 1, top)])
        if goes_on or j > lightest:  # at the end, the propagation wants the lightest layer's pairs
            keep_apart(spent, apart, layer if goes_on else layers[lightest], classes, color)
        if not goes_on:
            node.top = min(top, j + 1 + slack)
            break
        j += 1
        apart, classes = spent, later
        admit(spent, adjacency, layers[min(j, top)], layer, later[0])
    return slack, first_colors, j


@inlined
def _branch_on_one(branches: Bitset, layer: Bitset) -> None:
    clear(branches)
    add(branches, last_common(layer, layer))


@inlined
def _branch_beyond(
    search: RungSearch, branches: Bitset, apart: BitMatrix, first: BitMatrix, kept: int, words: int
) -> None:
    """Take out the first `kept` classes, which alone hold no solution, and what they can absorb."""
    for c in range(kept):
        assign_difference(branches, branches, first[c])
    search.fired[SETS] += kept > 0
    if kept >= search.tuning.propagate_from:
        search.fired[PROPAGATION] += absorb(branches, apart, first, kept, search.arena, words)


@inlined
def _sorting_may_pay(tuning: Tuning, candidates: int, first_class: Bitset) -> bool:
    """It is the stronger bound on many candidates with large independent sets."""
    return candidates > tuning.sorting_above and count(first_class) >= tuning.sorting_from


@inlined
def choose_branches(
    node: LadderNode, sizes: Ints, lightest: int, packing_cost: int, words: int
) -> int:
    """The node's verdict. Its branches go into the last row of its layers."""
    search, layers, candidates = node.search, with_width(node.layers, words), sizes[node.top]
    first = new_rows(search.arena, node.need + 2, words)
    spent = new_rows(search.arena, len(node.adjacency), words)
    slack = node.budget - packing_cost
    slack, first_colors, last = _color_layers(node, sizes, lightest, slack, first, spent, words)
    if slack < 0:
        return BY_LAYERS
    try_sorting = _sorting_may_pay(search.tuning, candidates, first[0])
    branches, kept = layers[-1], first_colors - 1 - slack
    if search.tuning.sets:
        apart = spent if last > lightest else with_width(node.adjacency, words)
        assign(branches, layers[lightest])
        _branch_beyond(search, branches, apart, first, kept, words)
    else:
        _branch_on_one(branches, layers[lightest])
    if is_empty(branches):
        return BY_BRANCHES
    if try_sorting and not sorting_fits(node):
        return BY_SORTING
    return OPEN if search.tuning.sets and kept >= 0 else WIDE
