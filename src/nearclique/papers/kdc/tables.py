"""The table of solved instances in Chang's slides."""

from collections.abc import Iterator

import pandas as pd

from nearclique.analysis.tables.solved import solved_beside
from nearclique.analysis.tables.table import Table, printed_table
from nearclique.analysis.view import View


def printed_counts() -> pd.DataFrame:
    counts = printed_table(__file__, "solved.csv")
    return counts.assign(**{"MADEC+": counts["MADEC+p"]})  # p: with preprocessing


def solved_counts(view: View) -> Iterator[Table]:
    return solved_beside(view, printed_counts(), "Chang's slides (2024); C++, limit 10,800 s")
