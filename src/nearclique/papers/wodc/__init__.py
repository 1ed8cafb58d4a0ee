"""Jang, Nam and Park, "Efficient Defective Clique Enumeration and Search with Worst-Case Optimal
Search Space"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.wodc import tables
from nearclique.papers.wodc.claims import CLAIMS

PAPER = Paper(
    name="WODC",
    citation="Jang, Nam and Park, SIGMOD 2026",
    place=3,
    idea="Builds a clique first and then extends it, to list all maximal sets or find a largest.",
    experiments="wodc*",
    suites=("wodc",),
    time_limit=10800,
    claims=CLAIMS,
    kinds={
        "graph_facts": tables.graph_facts,
        "preprocessing": tables.preprocessing,
        "link_accuracy": tables.link_accuracy,
        "quoted": tables.quoted,
    },
)
