"""What one table or figure is drawn from: our runs, and the published ones apart from them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.analysis.statistics.selections import INSTANCE
from nearclique.harness.planning.experiment import Artefact
from nearclique.problems.problem import Problem
from nearclique.problems.registry import find_problem
from nearclique.problems.status import Status

OMITTED = "omitted"  # the status of a published run of which the source says nothing


@dataclass(frozen=True)
class PublishedRuns:
    """A paper's own times. They stand beside our runs, and are never among them."""

    problem: str
    # A row for each suite, graph, parameter and solver, with status, seconds, nodes and time_limit.
    read: Callable[[], pd.DataFrame]
    conditions: str  # the source, machine and limit
    note: str = ""  # for the caption of a table
    resolution: float = 0.005  # seconds: a printed 0.00 is anything below this

    @property
    def decimals(self) -> int:
        return round(-math.log10(2 * self.resolution))

    def as_runs(self) -> pd.DataFrame:
        """In the form that the check of a claim takes."""
        runs = self.read()[self.read()["status"] != OMITTED]
        seconds = runs["seconds"].clip(lower=self.resolution)
        return runs.assign(edges=0, threads=1, problem=self.problem, seconds=seconds)


@dataclass(frozen=True)
class View:
    runs: pd.DataFrame  # the medians of one experiment that the artefact shows
    artefact: Artefact
    solvers: list[str]  # those that ran, in order
    suites: list[str] = field(default_factory=list)  # the experiment's
    published: PublishedRuns | None = None
    measures: pd.DataFrame = field(default_factory=pd.DataFrame)  # tightness.csv
    all_runs: pd.DataFrame = field(default_factory=pd.DataFrame)  # of every experiment

    @cached_property
    def problem(self) -> Problem[Any, Any]:
        return find_problem(self.runs["problem"].iloc[0])

    def published_on(self, runs: pd.DataFrame) -> pd.DataFrame:
        """The artefact's published runs on these instances, where our graph is the paper's."""
        if not self.published:
            return runs[:0]
        instances, theirs = (
            runs.loc[~runs["differs"], INSTANCE].drop_duplicates(),
            self.published.read(),
        )
        return theirs[theirs["solver"].isin(self.artefact.published)].merge(instances)


def stacked_runs(wide: pd.DataFrame) -> pd.DataFrame:
    """From a column for each "SOLVER MEASURE" to a row for each solver."""
    wide.columns = wide.columns.str.split(expand=True).set_names(["solver", None])
    runs = wide.stack("solver", future_stack=True).reset_index()
    runs["status"] = runs["seconds"].map({"timeout": str(Status.TIMEOUT)}).fillna(OMITTED)
    runs["seconds"] = pd.to_numeric(runs["seconds"], errors="coerce")
    runs["nodes"] = pd.to_numeric(runs["nodes"]) if "nodes" in runs else float("nan")
    runs.loc[runs["seconds"].notna(), "status"] = str(Status.OPTIMAL)
    return runs


@cache
def runs_by_k(file: Path, time_limit: float) -> pd.DataFrame:
    """From a paper's CSV file, whose first columns are suite, graph and k."""
    runs = stacked_runs(pd.read_csv(file, index_col=[0, 1, 2], dtype=str))
    k = runs["k"]
    return runs.assign(k=k.astype(int), parameter="k = " + k, time_limit=float(time_limit))
