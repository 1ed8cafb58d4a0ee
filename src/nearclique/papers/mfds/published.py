"""The times and bounds of MfDS's Tables 1 to 4.

They were read from a poor scan. An empty cell is taken as a time-out, and a time that could belong
to either of two rows is left out.
"""

from functools import cache
from pathlib import Path

import pandas as pd

from nearclique.analysis.view import PublishedRuns, stacked_runs
from nearclique.problems.status import Status


@cache
def _read() -> pd.DataFrame:
    """A time that cannot be read, or a bound that is not given, is omitted."""
    wide = pd.read_csv(Path(__file__).with_name("runs.csv"), index_col=[0, 1], dtype=str)
    runs = stacked_runs(wide.loc[:, wide.columns.str.contains(" ")])
    runs["upper_bound"] = pd.to_numeric(runs["upper_bound"])
    runs.loc[runs["upper_bound"].notna(), "status"] = str(Status.BOUND)
    return runs.assign(suite="ndr", time_limit=3600.0)


RUNS = PublishedRuns(
    "dense",
    _read,
    "Zhou et al. (arXiv 2511.03157); C++ and Gurobi on a Xeon Platinum 8360Y at 2.4 GHz, "
    "limit 3,600 s",
)
