"""Ladder's thresholds. They change the time that a climb takes, and never its answer."""

from nearclique.kernels.structs import Struct

NEVER = 1 << 40


class Tuning(Struct):
    filter_from: int  # vertices: a larger graph is first filtered by degree
    first_edges: int  # the first prefix to be built holds at least this many edges
    patience: int  # the start ends after this many roots in a row that improve nothing
    small_prefix: int  # up to this root, a matrix of all earlier vertices is cheap
    nodes_before_pause: int  # a shorter climb never goes a rung at a time
    rows_a_node: int  # a node takes about as long as this many rows of a matrix
    tabu_effort: int  # list entries that the tabu search may read for each node searched
    interior: int  # whether Packing counts the edges that the new vertices must miss
    reduce_within: int  # test each candidate if the lightest layer exceeds `need` by less
    sorting_above: int  # try Sorting with more candidates than this,
    sorting_from: int  # if the lightest layer's first class has this many vertices
    optimism: int  # in %: how much faster than the root of its size a layer's colours may grow
    stragglers: int  # recolour a last class of at most this many vertices
    sets: int  # whether to branch on a set of vertices, and not on one
    propagate_from: int  # classes
    dominance_after: int  # nodes in the subtree of the vertex that is excluded
    refresh_after: int  # likewise, for examining the node again
    repack_from: int  # branches
    sharing: int  # whether idle threads join the others' roots


DEFAULTS = {
    "filter_from": 100_000,
    "first_edges": 10_000,
    "patience": 16,
    "small_prefix": 256,
    "nodes_before_pause": 20_000,
    "rows_a_node": 10,
    "tabu_effort": 60,
    "interior": True,
    "reduce_within": 4,
    "sorting_above": 128,
    "sorting_from": 12,
    "optimism": 100,
    "stragglers": 2,
    "sets": True,
    "propagate_from": 2,
    "dominance_after": 8,
    "refresh_after": 200,
    "repack_from": 4,
    "sharing": True,
}
# For each idea, the thresholds that turn it off.
WITHOUT = {
    "": {},
    "laziness": {"reduce_within": NEVER, "optimism": 0},
    "sets": {"sets": False, "propagate_from": NEVER},
    "propagation": {"propagate_from": NEVER},
    "recoloring": {"stragglers": 0},
    "tabu": {"tabu_effort": 0},
    "dominance": {"dominance_after": NEVER},
    "interior": {"interior": False},
    "sharing": {"sharing": False},
}
# The search counts how often each of these rules has had an effect.
RULES = (
    "interior",
    "sorting",
    "recoloring",
    "sets",
    "propagation",
    "dominance",
    "twins",
    "tabu",
    "sharing",
)
INTERIOR, SORTING, RECOLORING, SETS, PROPAGATION, DOMINANCE, TWINS, TABU, SHARING = range(
    len(RULES)
)


def tuning_without(idea: str) -> Tuning:
    return Tuning(**DEFAULTS | WITHOUT[idea])
