"""The layered colouring, which bounds how many edges any `need` more vertices would miss.

Layer j holds the candidates with at most j non-neighbours among the chosen vertices. It is
coloured into c_j independent sets, in which no two vertices shared a set in an earlier layer. Any
`need` candidates then add at least the sum of max(0, need - c_j) missing edges; docs/ladder.md
has the proof.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Ints
from nearclique.primitives.coloring import color_as_bitsets
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_raw_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import (
    assign,
    assign_difference,
    assign_union,
    is_empty,
)


@inlined_view
def start_layers(adjacency: BitMatrix, candidates: Bitset, arena: Arena) -> BitMatrix:
    """For each candidate, the vertices that may not share its class: so far, its neighbours."""
    apart = new_rows(arena, len(adjacency), len(candidates))
    for v in members(candidates):
        assign(apart[v], adjacency[v])
    return apart


@inlined
def keep_apart(
    apart: BitMatrix, before: BitMatrix, layer: Bitset, classes: BitMatrix, color: Ints
) -> None:
    """Spend the pairs within the classes: no later layer may use them."""
    for v in members(layer):
        assign_union(apart[v], before[v], classes[np.uint64(color[v])])


@inlined
def admit(
    apart: BitMatrix, adjacency: BitMatrix, layer: Bitset, below: Bitset, ring: Bitset
) -> None:
    """The vertices that are new in this layer have spent no pair. `ring` is scratch."""
    assign_difference(ring, layer, below)
    for v in members(ring):
        assign(apart[v], adjacency[v])


@inlined
def color_layer(apart: BitMatrix, layer: Bitset, enough: int, arena: Arena) -> int:
    """How many classes the layer takes. Counting stops at `enough`; no layer can then follow."""
    saved = checkpoint(arena)
    classes, color = new_rows(arena, enough + 2, len(layer)), new_raw_ints(arena, len(apart))
    colors = color_as_bitsets(apart, layer, enough, classes, color, len(layer))
    if is_empty(classes[colors]):
        keep_apart(apart, apart, layer, classes, color)
    free_since(arena, saved)
    return colors


@inlined
def layered_cost_fits(
    adjacency: BitMatrix, vertices: Bitset, need: int, budget: int, arena: Arena
) -> bool:
    """Whether `need` of these vertices, which all weigh nothing, could fit the budget."""
    saved = checkpoint(arena)
    apart, short = start_layers(adjacency, vertices, arena), 1
    while budget >= 0 and short > 0:
        short = need - color_layer(apart, vertices, need, arena)
        budget -= short
    free_since(arena, saved)
    return budget >= 0
