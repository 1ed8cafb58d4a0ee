"""The figures of BBRes's technical report. It calls kDC-2 "kDC2", and WODC_S "WODC".

Its Table 3 has other times for BBRes than its Table 2, so the two are kept apart.

Its Figure 4 is a plot without numbers, so ours stands alone.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from nearclique.analysis.tables.table import printed_table
from nearclique.analysis.view import PublishedRuns, runs_by_k

TIME_LIMIT = 10800
RUNS = PublishedRuns(  # Tables 2 and 5
    "maximum",
    partial(runs_by_k, Path(__file__).with_name("runs.csv"), TIME_LIMIT),
    "Yang et al. (2026); C++ on an Intel CPU at 2.6 GHz, limit 10,800 s",
    note="; they give no nodes",
    resolution=0.0005,
)
ABLATION = replace(  # Table 3
    RUNS,
    read=partial(runs_by_k, Path(__file__).with_name("ablation.csv"), TIME_LIMIT),
    note=f"{RUNS.note}, and their Table 2 has other times for BBRes",
)


def printed_counts() -> pd.DataFrame:
    """Tables 1 and 4."""
    return printed_table(__file__, "solved.csv")
