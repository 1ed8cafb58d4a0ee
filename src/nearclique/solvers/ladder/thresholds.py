"""The values of Ladder's thresholds, which tuning.py explains. Reading this compiles nothing."""

NEVER = 1 << 40

DEFAULTS = {
    "filter_from": 100_000,
    "first_edges": 10_000,
    "patience": 16,
    "small_prefix": 256,
    "nodes_before_pause": 10_000,
    "rows_a_node": 10,
    "nodes_a_break": 4096,
    "tabu_effort": 160,
    "coloring_effort": 20,
    "order_within": 33,
    "leaps": 6,
    "stepping_nodes": 5000,
    "interior": True,
    "reduce_within": 4,
    "sorting_above": 128,
    "sorting_from": 12,
    "optimism": 85,
    "stragglers": 2,
    "sets": True,
    "propagate_from": 2,
    "dominance_after": 8,
    "refresh_after": 200,
    "repack_from": 4,
    "sharing": True,
    "largest_cap": 50,
    "nodes_short_of_the_top": 50_000,
    "clique_bound_from": 16,
    "scouting_nodes": 200_000,
    "matrix_vertices": 12_000,
    "grown_from": 1000,
    "exchanges": True,
}
# For each idea, the thresholds that turn it off.
WITHOUT: dict[str, dict[str, int]] = {
    "": {},
    "laziness": {"reduce_within": NEVER, "optimism": 0},
    "sets": {"sets": False, "propagate_from": NEVER},
    "propagation": {"propagate_from": NEVER},
    "recoloring": {"stragglers": 0},
    "tabu": {"tabu_effort": 0},
    "colorings": {"coloring_effort": 0},
    "color_order": {"order_within": -NEVER},
    "leaps": {"leaps": 0},
    "dominance": {"dominance_after": NEVER},
    "interior": {"interior": False},
    "sharing": {"sharing": False},
}
# Those that a user may set, to any whole number from 0 up.
OPTIONS = [
    "tabu_effort",
    "reduce_within",
    "sorting_above",
    "stragglers",
    "propagate_from",
    "dominance_after",
]
