"""The layered colouring, which bounds how many edges any `need` more vertices would miss.

Layer j holds the candidates with at most j non-neighbours among the chosen vertices. It is
coloured into c_j independent sets, in which no two vertices shared a set in an earlier layer. Any
`need` candidates then add at least the sum of max(0, need - c_j) missing edges; docs/ladder.md
has the proof.
"""

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.structs import BitMatrix, Bitset
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new_rows
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_difference,
    assign_union,
    clear,
    is_empty,
)


@inlined_view
def start_layers(adjacency: BitMatrix, candidates: Bitset, arena: Arena) -> BitMatrix:
    """For each candidate, the vertices that may not share its class: so far, its neighbours."""
    apart = new_rows(arena, len(adjacency), len(candidates))
    for v in members(candidates):
        assign(apart[v], adjacency[v])
        add(apart[v], v)
    return apart


@inlined
def color_layer(apart: BitMatrix, layer: Bitset, enough: int, arena: Arena) -> int:
    """How many classes the layer takes; counting stops at `enough`."""
    saved = checkpoint(arena)
    scratch = new_rows(arena, 3, len(layer))
    free_since(arena, saved)
    uncolored, free, together = scratch[0], scratch[1], scratch[2]
    assign(uncolored, layer)
    classes = 0
    while classes < enough and not is_empty(uncolored):
        classes += 1
        assign(free, uncolored)
        clear(together)
        for word in range(len(layer)):
            while free[word]:
                v = word * 64 + lowest_bit(free[word])
                add(together, v)
                assign_difference(free, free, apart[v])
        assign_difference(uncolored, uncolored, together)
        for v in members(together):
            assign_union(apart[v], apart[v], together)
    return classes


@inlined
def layered_cost(
    adjacency: BitMatrix, layers: BitMatrix, need: int, budget: int, arena: Arena
) -> tuple[int, int]:
    """The least cost of `need` vertices, and the layer at which the colouring stopped. It stops
    early once the cost passes the budget. The last of `layers` stands for all later ones."""
    top = len(layers) - 1
    saved = checkpoint(arena)
    apart, cost, j = start_layers(adjacency, layers[top], arena), 0, 0
    while cost <= budget:
        short = need - color_layer(apart, layers[min(j, top)], need, arena)
        if short <= 0:
            break
        cost += short
        j += 1
    free_since(arena, saved)
    return cost, j
