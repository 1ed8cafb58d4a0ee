"""Walteros and Buchanan, "Why Is Maximum Clique Often Easy in Practice?"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.domega import figures, tables
from nearclique.papers.domega.claims import CLAIMS

PAPER = Paper(
    name="dOmega",
    citation="Walteros and Buchanan, Operations Research, 2020",
    place=4,
    idea="Finds a largest clique (k = 0) by way of small vertex covers.",
    experiments="domega*",
    suites=("domega",),
    time_limit=3600,
    claims=CLAIMS,
    kinds={
        "clique_graphs": tables.clique_graphs,
        "linear_time": tables.linear_time,
        "phases": tables.phases,
        "clique_times": tables.clique_times,
        "shifted_means": tables.shifted_means,
        "cover_counts": tables.cover_counts,
        "right_degrees": figures.right_degrees,
        "thread_bars": figures.thread_bars,
    },
)
