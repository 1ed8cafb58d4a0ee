"""Luo, Zhou, Wang and Xiao, "A Faster Branching Algorithm for the Maximum k-Defective Clique
Problem"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.dnbk import tightness
from nearclique.papers.dnbk.claims import CLAIMS
from nearclique.papers.dnbk.published import RUNS

PAPER = Paper(
    name="DnBk",
    citation="Luo, Zhou, Wang and Xiao, ECAI 2024",
    place=1,
    idea="Branches on vertices that miss an edge, and prunes with a bound that finds conflicts.",
    experiments="dnbk*",
    suites=("ndr", "socfb", "dimacs10-snap"),
    time_limit=10800,
    claims=CLAIMS,
    published=RUNS,
    kinds={
        "wins": tightness.wins,
        "dominance": tightness.dominance,
    },
    warnings=tightness.warnings,
)
