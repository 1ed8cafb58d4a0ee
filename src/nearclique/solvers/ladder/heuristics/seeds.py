"""A strong start: peel the neighbourhoods of the vertices that took the highest colours.

Greedy colouring needs many colours only where there is a large near-clique, which need not be in
the deepest core.
"""

from nearclique.compiler.decorators import inlined_view, linked
from nearclique.compiler.structs import Ids
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.induced import matrix_of
from nearclique.primitives.peeling import sort_densest_first
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_bitset,
    new_ids,
    new_ints,
)
from nearclique.primitives.storage.bitset import add, count_common, fill
from nearclique.primitives.storage.source import Source, listed
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent, improves, new_walk, offer
from nearclique.solvers.ladder.ranking import Ranked, earlier_source


@inlined_view
def _by_falling_color(graph: Ranked, arena: Arena) -> Ids:
    ends, order = new_ints(arena, graph.core[0] + 2), new_ids(arena, len(graph.color))
    for color in graph.color:
        ends[color] += 1
    for color in range(len(ends) - 2, -1, -1):
        ends[color] += ends[color + 1]
    for v in range(len(order) - 1, -1, -1):
        ends[graph.color[v]] -= 1
        order[ends[graph.color[v]]] = v
    return order


@inlined_view
def _peeled_set(earlier: Source, root: int, best: Incumbent, arena: Arena) -> Ids:
    """The root with the densest part of its earlier neighbours, if that improves some size."""
    neighbors = listed(earlier, root)
    adjacency = matrix_of(earlier, neighbors, arena)
    order, taken = new_ids(arena, len(neighbors) + 1), new_bitset(arena, adjacency.shape[1])
    fill(taken, len(neighbors))
    sort_densest_first(adjacency, taken, order[1:], arena)
    fill(taken, 0)
    order[0], missing, useful = root, 0, int(improves(best, 1, 0))
    for size in range(1, len(order)):
        missing += size - 1 - count_common(adjacency[order[size]], taken)
        add(taken, order[size])
        order[size] = neighbors[order[size]]
        if improves(best, size + 1, missing):
            useful = size + 1
    return order[:useful]


@linked
def seed(graph: Ranked, best: Incumbent, patience: int, arena: Arena, monitor: Monitor) -> None:
    start = checkpoint(arena)
    walk = new_walk(graph.lists, arena)
    earlier = earlier_source(graph, arena)
    if best.size:  # found in a shorter prefix, so it may now grow further
        offer(best, best.witness[best.size, : best.size], walk, graph.name, monitor)
    failures = 0
    for root in _by_falling_color(graph, arena):
        if failures > patience or stopped(monitor):
            break
        saved = checkpoint(arena)
        found = _peeled_set(earlier, root, best, arena)
        failures = 1 if len(found) else failures + 1
        if len(found):
            offer(best, found, walk, graph.name, monitor)
        free_since(arena, saved)
    free_since(arena, start)
