"""The papers' rivals, each as its authors' program runs it by default.

docs/papers.md has the citations and our departures. The programs differ from their papers in these
ways:

- kDC: Chang's slides (2024) apply RR2 to a fixed point, and allow any non-neighbour of S as the
  branch vertex. The program spends a node on each use of RR2, and takes the densest non-neighbour.
- kDC-2: the default mode is the one that the program's README calls kDC2+RR3.
- KDBB: MDC's repository has another KDBB, which starts and branches differently. It runs as the
  external solver KDBB-cpp.
- MADEC+: the program holds two versions. We follow the optimised one with its preprocessing on,
  which kDC's table calls MADEC+p.
- MDC: the manuscript of January 2024 takes the roots from last to first, and has another condition
  for the third branching rule.
- BBRes: the program adds `neighbor_colors`, kDC-2's reductions, `nearly_universal` and the
  look-ahead. It branches by `sparsest_weightless`, where the paper's rule BS-three is
  `three_non_neighbors`.
"""

from dataclasses import replace

from nearclique.solvers.parts.declaration import Declaration

KDC = Declaration(
    starts=("suffix", "neighborhood_suffixes"),
    preprocessing=("core", "truss"),
    upkeep=("degree",),
    reductions=(
        "all_or_nothing",
        "lightest_others",  # RR3
        "suffix_at_top",
        "second_order",  # RR4
        "all_or_nothing",
    ),
    bounds=("degeneracy_sorting",),  # UB1
    branching=("only_child", "densest_non_neighbor"),
)
KDC_2 = replace(
    KDC,
    decomposition="two_stages",
    reductions=("all_or_nothing", "suffix_at_top", "degree_sequence", "all_or_nothing"),
)
KDBB = Declaration(
    starts=("greedy_clique",),
    preprocessing=("core", "truss"),
    reductions=("common_neighbors",),
    bounds=("packing",),
    branching=("sparsest_at_random",),
)
KD_CLUB = Declaration(
    starts=("greedy_clique_twice",),
    preprocessing=("core", "club_passes"),
    reductions=("common_neighbors",),
    bounds=("packing", "kd_club"),
    branching=("sparsest_not_isolated",),
)
MADEC = Declaration(
    starts=("greedy_clique_above",),
    preprocessing=("core", "by_degree"),
    reductions=("clique_search", "universal_before_eviction", "two_hops", "all_fit"),
    bounds=("color_count",),
    branching=("heavy_prefixes", "sparsest"),
)
MDC = Declaration(
    starts=("greedy_from_roots",),
    preprocessing=("core",),
    decomposition="colored_roots",
    reductions=("root_coloring",),
    late_reductions=("universal",),
    branching=("only_child", "two_non_neighbors", "heaviest_from_two", "pivot"),
)
BBRES = Declaration(
    starts=("suffix", "neighborhood_suffixes"),
    preprocessing=("core", "neighbor_colors", "core", "truss"),
    decomposition="rooted_stages",
    upkeep=("degree",),
    reductions=(
        "all_or_nothing",
        "nearly_universal",
        "suffix_at_top",
        "degree_sequence",
        "second_order",
        "all_or_nothing",
    ),
    bounds=("double_coloring",),
    late_reductions=("flow_look_ahead", "early_termination"),
    branching=("sparsest_weightless",),
)

RIVALS = {
    "kDC": KDC,
    "kDC-2": KDC_2,
    "KDBB": KDBB,
    "KDClub": KD_CLUB,
    "MADEC+": MADEC,
    "MDC": MDC,
    "BBRes": BBRES,
    # The ablations of kDC's slides.
    "kDC/UB1": replace(KDC, bounds=("packing",)),
    "kDC/RR3&4": replace(KDC, reductions=("all_or_nothing", "suffix_at_top", "all_or_nothing")),
    "kDC-Degen": replace(KDC, starts=("suffix",)),
    # The ablations of BBRes's paper. The dash is a minus sign.
    "BBRes-FlowUB": replace(
        BBRES,
        bounds=("degeneracy_sorting",),
        late_reductions=("color_look_ahead", "early_termination"),
    ),
    "BBRes-Branch": replace(BBRES, late_reductions=("flow_look_ahead",), branching=MDC.branching),
    # Ours: what a decomposition alone buys.
    "kDC_roots": replace(KDC, decomposition="roots"),
    "KDClub_roots": replace(KD_CLUB, decomposition="roots"),
}
CITATIONS = {
    **dict.fromkeys(["kDC", "kDC/UB1", "kDC/RR3&4", "kDC-Degen"], "Chang, 2023"),
    "kDC-2": "Chang, 2024",
    **dict.fromkeys(["BBRes", "BBRes-FlowUB", "BBRes-Branch"], "Yang, Yu, Liu and Gu, 2026"),
    "KDBB": "Gao, Xu, Li and Yin, 2022",
    "KDClub": "Jin, Zheng and He, 2024",
    "MADEC+": "Chen, Zhou, Hao and Xiao, 2021",
    "MDC": "Dai, Li, Cui and Wang, 2024",
}
