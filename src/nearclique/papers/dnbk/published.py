"""The times and nodes of DnBk's tables.

DnBk's optima, times and nodes are from Tables 1 to 15 of `data.pdf` in the authors' repository,
cy-Luo000/Maximum-k-Defective-Clique on GitHub. Times are rounded to 0.01 s and nodes to 10. That
source prints OOT both for a time-out and for an optimum below k+2; where the two cannot be told
apart, our tables show `-`. Where the paper's Table 1 differs from `data.pdf`, we follow the latter.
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
