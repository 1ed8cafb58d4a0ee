"""Two steps of the authors' program that take vertices out of a node."""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lanes, set_lanes, where
from nearclique.compiler.structs import Bitset, Ints
from nearclique.primitives.coloring import Partition, color_class, color_rows
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_raw_bitset,
    new_raw_ints,
)
from nearclique.primitives.storage.bitset import (
    assign_common,
    assign_difference,
    assign_union,
    clear,
    contains,
    count,
    count_common,
)
from nearclique.primitives.storage.lazy_rows import Rows, row_of
from nearclique.solvers.enumerators.partial_solution import Partial


@inlined
def _count_colors(
    rows: Rows, classes: Partition, among: Bitset, reached: Bitset, colors: Ints
) -> None:
    """For each vertex, the colours of its neighbours in `among`. `reached` is scratch."""
    colors[:] = 0
    for c in range(classes.count):
        clear(reached)
        for v in color_class(classes, c):
            if contains(among, v):
                assign_union(reached, reached, row_of(rows, v))
        for i in range(len(reached)):
            set_lanes(colors, i, lanes(colors, i) + where(reached[i], 1, 0))


@linked
def thin_root(node: Partial, least: int, arena: Arena) -> None:
    """Lemma 4.1 among the root's later neighbours. A vertex needs `least` colours there, or one
    fewer if it is adjacent to the root, which has a colour of its own."""
    saved, levels, words = checkpoint(arena), node.levels, len(node.candidates)
    near, scratch = new_raw_bitset(arena, words), new_raw_bitset(arena, words)
    assign_common(near, levels[0], node.candidates)
    colors, size, before = new_raw_ints(arena, 64 * words), count(near), -1
    classes = color_rows(node.rows, near, arena)
    while size != before:
        _count_colors(node.rows, classes, near, scratch, colors)
        for i in range(words):
            near[i] &= lanes(colors, i) > least - 2
        size, before = count(near), size
    for weight in range(len(levels)):
        for i in range(words):
            weak = levels[weight, i] & (lanes(colors, i) < least - 1 + weight)
            levels[weight, i] ^= weak
            node.candidates[i] &= ~weak
    free_since(arena, saved)


@inlined
def drop_heavy(node: Partial, need: int) -> None:
    """Drop the vertices that do not fit the budget beside the `need` - 1 lightest candidates."""
    levels, others, left = node.levels, need - 1, node.budget
    for weight in range(len(levels)):
        if others > 0:
            taken = min(others, count_common(levels[weight], node.candidates))
            others, left = others - taken, left - taken * weight
    height = max(1, min(len(levels), left + 1))
    for weight in range(height, len(levels)):
        assign_difference(node.candidates, node.candidates, levels[weight])
    node.levels = levels[:height]
