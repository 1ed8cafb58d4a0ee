"""The size of each experiment and how its runs ended, for the report and the manual."""

from collections import Counter
from dataclasses import dataclass

import pandas as pd

from nearclique.analysis.statistics.selections import distinct_runs


@dataclass(frozen=True)
class Ran:
    experiment: str
    solvers: list[str]
    time_limits: list[float]  # the lowest first
    graphs: int
    runs: int
    statuses: Counter[str]


def what_ran(runs: pd.DataFrame) -> list[Ran]:
    """By the experiments' names. A run counts once in each experiment that has it."""
    return [_ran(name, distinct_runs(own)) for name, own in runs.groupby("experiment")]


def _ran(experiment: str, runs: pd.DataFrame) -> Ran:
    return Ran(
        experiment=experiment,
        solvers=list(runs["solver"].unique()),
        time_limits=sorted(runs["time_limit"].unique()),
        graphs=len(runs.drop_duplicates(["graph", "edges"])),
        runs=len(runs),
        statuses=Counter(runs["status"]),
    )
