"""Ladder's thresholds. They change the time that a climb takes, and never its answer."""

from nearclique.compiler.structs import Struct
from nearclique.solvers.ladder.thresholds import DEFAULTS, WITHOUT
from nearclique.support.errors import InputError


class Tuning(Struct):
    filter_from: int  # vertices: a larger graph is first filtered by degree
    first_edges: int  # the first prefix to be built holds at least this many edges
    patience: int  # the start ends after this many roots in a row that improve nothing
    small_prefix: int  # up to this root, a matrix of all earlier vertices is cheap
    nodes_before_pause: int  # a shorter climb never goes a rung at a time
    rows_a_node: int  # a node takes about as long as this many rows of a matrix
    nodes_a_break: int  # a thread gives the heuristics a turn after this many
    tabu_effort: int  # words that the tabu search may read for each node searched
    coloring_effort: int  # likewise, for recolouring the whole graph
    order_within: int  # in % of a greedy colouring's excess over the clique: order by a better one
    leaps: int  # nodes spent on leaping to the top rung, for each one spent going step by step
    stepping_nodes: int  # before the first leap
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
    largest_cap: int  # for dense subgraphs: the climb ends below a rung with a larger one
    nodes_short_of_the_top: int  # and after this many, if that rung is not above the best set
    clique_bound_from: int  # vertices in the clique
    scouting_nodes: int  # under conditions: for a climb without them
    matrix_vertices: int  # with more candidates, that search branches on lists,
    grown_from: int  # or with more than this, if the set need not have diameter 2
    exchanges: int  # whether a candidate that could replace any other joins without branching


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
    "colorings",
    "color_order",
    "leaps",
    "sharing",
)
(
    INTERIOR,
    SORTING,
    RECOLORING,
    SETS,
    PROPAGATION,
    DOMINANCE,
    TWINS,
    TABU,
    COLORINGS,
    COLOR_ORDER,
    LEAPS,
    SHARING,
) = range(len(RULES))


def tuning_without(idea: str, **tuned: int) -> Tuning:
    for name in (name for name, value in tuned.items() if value < 0):
        raise InputError(f"the option {name} must be 0 or more")
    return Tuning(**DEFAULTS | WITHOUT[idea] | tuned)
