"""The times and nodes of DnBk's tables; docs/experiments.md has the source."""

from functools import cache
from pathlib import Path

import pandas as pd

from nearclique.analysis.view import PublishedRuns, stacked_runs


@cache
def _read() -> pd.DataFrame:
    """A run is omitted where the source does not say whether time ran out or the optimum is below
    k + 2."""
    runs = stacked_runs(
        pd.read_csv(Path(__file__).with_name("runs.csv"), index_col=[0, 1, 2], dtype=str)
    )
    return runs.assign(k=runs["k"].astype(int), parameter="k = " + runs["k"], time_limit=10800.0)


RUNS = PublishedRuns(
    "maximum",
    _read,
    "Luo et al. (ECAI 2024); C++ on a Xeon Gold 6130 at 2.1 GHz, limit 10,800 s",
    note="; their nodes are rounded to 10",
)
