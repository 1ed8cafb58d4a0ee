"""Yang, Yu, Liu and Gu, "Revisiting the Maximum Defective Clique Problem: Faster Branching and a
Tighter Upper Bound"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.bbres import tables
from nearclique.papers.bbres.claims import CLAIMS
from nearclique.papers.bbres.published import RUNS, TIME_LIMIT

PAPER = Paper(
    name="BBRes",
    citation="Yang, Yu, Liu and Gu, arXiv 2605.16948, 2026",
    place=6,
    idea="Prunes with a flow between two colourings, and ends a branch early by a greedy rule.",
    experiments="bbres*",
    suites=("ndr", "dimacs2"),
    time_limit=TIME_LIMIT,
    claims=CLAIMS,
    published=RUNS,
    kinds={"bbres_solved": tables.solved_counts, "bbres_ablation": tables.ablation},
)
