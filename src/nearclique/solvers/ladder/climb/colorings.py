"""Good colourings of the whole graph, which bound least(t) from below.

Colouring greedily once more, with each old class kept together, never takes more colours, and
often takes fewer (Culberson and Luo, 1996). Further layers follow as in the layered bound: each
keeps apart the pairs that shared a colour before, so that their missing edges add up.

If layer j has c_j colours, then

    least(t) >= sum over j of pairs(t, c_j),

where pairs(t, c) is the number of pairs within classes when t vertices are spread evenly over c
classes. Proof: Any t vertices have at least that many pairs within the classes of a layer. These
pairs are not adjacent, and no pair shares a class in two layers.

A rung whose best set meets this bound is closed. Only graphs with up to 4,096 vertices left are
coloured in this way. If some vertices have been left out for their low core number, there is only
one layer, since colouring those last takes at most one colour more than their core number.

Some graphs hide a colouring with hardly more colours than their largest clique has vertices. If the
heuristic finds one, the search lists a root's neighbours by its classes. Greedy colouring in that
order takes no more colours, at any node.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import BitMatrix, Ids, Ints, Offsets, Struct
from nearclique.primitives.coloring import color_backwards
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.induced import matrix_of
from nearclique.primitives.layers import keep_apart
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_ids,
    new_ints,
    new_matrix,
)
from nearclique.primitives.storage.bitset import add, fill
from nearclique.primitives.storage.subgraph import Subgraph
from nearclique.solvers.ladder.ranking import Ranked, earlier_source


class Layering(Struct):
    first: Ints  # the first layer's colours
    counts: Offsets  # by layer: its number of colours; 0 if it was not coloured
    fewest: int  # no layer can take fewer
    most: int  # no layer follows one that takes this many
    rounds: int  # that are left


@inlined
def _group(color: Ints, colors: int, draw: int, order: Ids, arena: Arena) -> None:
    """List the classes, for a colouring that starts at the end: in reverse, or shuffled."""
    place, ends = new_ints(arena, colors), new_ints(arena, colors + 1)
    for c in range(colors):
        other = c if draw & 1 else (mix(draw + c) >> 1 & 0xFFFFFF) % (c + 1)
        place[c] = place[other]
        place[other] = c
    for c in color:
        ends[place[c] + 1] += 1
    for c in range(colors):
        ends[c + 1] += ends[c]
    for v, c in enumerate(color):
        order[ends[place[c]]] = v
        ends[place[c]] += 1


@linked
def _recolor(
    graph: Subgraph, color: Ints, layering: Layering, arena: Arena, monitor: Monitor
) -> int:
    """With half of the rounds that are left, and at least one, so `color` need not be proper at
    first. Returns how many colours it takes."""
    order, colors, last = new_ids(arena, len(color)), 0, layering.rounds // 2
    for c in color:
        colors = max(colors, c + 1)
    saved = checkpoint(arena)
    while True:
        layering.rounds -= 1
        _group(color, colors, mix(layering.rounds), order, arena)
        colors = color_backwards(graph, order, graph.adjacency.shape[1], color, arena)
        free_since(arena, saved)
        if layering.rounds <= last or colors <= layering.fewest or stopped(monitor):
            return colors


@inlined
def _spend_pairs(apart: BitMatrix, color: Ints, colors: int, arena: Arena) -> None:
    classes = new_matrix(arena, colors + 1, apart.shape[1])
    fill(classes[colors], len(color))
    for v, c in enumerate(color):
        add(classes[c], v)
    keep_apart(apart, apart, classes[colors], classes, color)


@linked
def color_in_layers(graph: Ranked, layering: Layering, arena: Arena, monitor: Monitor) -> None:
    """Improve the first layer's colouring, and colour the others anew."""
    saved, apart, color = checkpoint(arena), new(arena, Subgraph), layering.first
    everyone = new_ids(arena, len(color))
    for v in range(len(color)):
        everyone[v] = v
    apart.adjacency = matrix_of(earlier_source(graph, arena), everyone, arena)
    for layer in range(len(layering.counts)):
        layering.counts[layer] = colors = _recolor(apart, color, layering, arena, monitor)
        if colors >= layering.most or stopped(monitor):
            break
        _spend_pairs(apart.adjacency, color, colors, arena)
        color = copy_of(arena, color)
    free_since(arena, saved)
