"""The times and nodes of DnBk's tables; docs/experiments.md has the source.

A run is omitted where the source does not say whether time ran out or the optimum is below k + 2.
"""

from functools import partial
from pathlib import Path

from nearclique.analysis.view import PublishedRuns, runs_by_k

RUNS = PublishedRuns(
    "maximum",
    partial(runs_by_k, Path(__file__).with_name("runs.csv"), 10800),
    "Luo et al. (ECAI 2024); C++ on a Xeon Gold 6130 at 2.1 GHz, limit 10,800 s",
    note="; their nodes are rounded to 10",
)
