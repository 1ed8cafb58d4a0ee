"""The Sorting bound, which is stronger than the layered one on large independent sets."""

from nearclique.compiler.decorators import linked
from nearclique.primitives.coloring import color_class, color_in_groups
from nearclique.primitives.storage.arena import checkpoint, free_since, new_ints
from nearclique.primitives.storage.bitset import contains
from nearclique.solvers.ladder.node.state import LadderNode
from nearclique.solvers.ladder.tuning import SORTING


@linked
def sorting_fits(node: LadderNode) -> bool:
    """A vertex costs its weight, plus its place in its independent set."""
    arena, layers, budget = node.search.arena, node.layers[: node.top + 1], node.budget
    saved = checkpoint(arena)
    costs = new_ints(arena, budget + 2)
    partition = color_in_groups(node.adjacency, layers[-1], layers, arena)
    for c in range(partition.count):
        weight = 0
        for place, v in enumerate(color_class(partition, c)[: node.need]):
            while not contains(layers[weight], v):
                weight += 1
            costs[min(weight + place, budget + 1)] += 1
    need = node.need
    for cost, vertices in enumerate(costs):
        budget -= cost * min(need, vertices)
        need -= min(need, vertices)
    free_since(arena, saved)
    node.search.fired[SORTING] += budget < 0
    return budget >= 0
