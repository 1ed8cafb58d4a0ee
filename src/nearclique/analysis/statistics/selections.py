"""The selections of runs that tables, figures and claims share."""

from fnmatch import fnmatchcase
from typing import Any

import numpy as np
import pandas as pd

from nearclique.harness.records.runs_csv import distinct
from nearclique.problems.problem import Parameters
from nearclique.problems.registry import find_problem
from nearclique.problems.status import FINISHED, Status
from nearclique.solvers.naming.options import split_name

INSTANCE = ["suite", "graph", "parameter"]  # within one problem
_RUN = [*INSTANCE, "solver", "threads"]

Run = dict[str, Any]  # one row, by column


def _parameters_of(run: Run) -> Parameters:
    kind = find_problem(run["problem"]).parameters
    return kind(**{name: run[name] for name in kind.names() if pd.notna(run.get(name))})


def with_parameter(runs: pd.DataFrame) -> pd.DataFrame:
    """With a column that names the instance, as in "k = 5", and one for its nontrivial size."""
    names = {
        name for it in runs["problem"].unique() for name in find_problem(it).parameters.names()
    }
    given = runs[["problem", *names.intersection(runs.columns)]]
    alike = given.groupby(list(given), dropna=False, sort=False).ngroup().to_numpy()
    first_rows = np.unique(alike, return_index=True)[1]
    typed = [_parameters_of(run) for run in given.iloc[first_rows].to_dict("records")]
    described = pd.Series([it.describe() for it in typed], dtype=str)
    sizes = pd.Series([it.nontrivial_size() for it in typed], dtype=int)
    return runs.assign(
        parameter=described.iloc[alike].set_axis(runs.index),
        nontrivial_size=sizes.iloc[alike].set_axis(runs.index),
    )


def distinct_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Each once, whatever its suites and experiments."""
    return with_parameter(distinct(runs))


def in_first_suite(runs: pd.DataFrame) -> pd.DataFrame:
    """So that a graph of two suites is shown once. The edges tell namesakes apart."""
    first_suite = runs.groupby(["graph", "edges"])["suite"].transform("first")
    return runs[runs["suite"] == first_suite]


def parameters_in_order(runs: pd.DataFrame) -> list[str]:
    """Of one problem, the easiest first."""
    typed = map(_parameters_of, runs.drop_duplicates("parameter").to_dict("records"))
    return [it.describe() for it in sorted(typed, key=lambda it: it.difficulty())]


def median_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Of each run's repeats, the one of median time (the slower of two), or a wrong one. Its
    `spread` is the range of their times over that median, if it has repeats."""
    runs, finished = with_parameter(runs), runs["status"].isin(FINISHED)
    ranked = runs.assign(rank=runs["seconds"].where(finished)).sort_values("rank")
    run = ["experiment", *_RUN]
    times = ranked.groupby(run, dropna=False)["rank"]
    spread = (times.transform("max") - times.transform("min")) / times.transform("median")
    ranked = ranked.assign(
        spread=spread.where(times.transform("count") > 1), repeats=times.transform("size")
    )
    repeats = ranked.groupby(run, dropna=False)
    median = ranked[repeats.cumcount() == repeats["status"].transform("size") // 2]
    chosen = pd.concat([ranked[ranked["status"] == Status.WRONG], median])
    return chosen.drop_duplicates(run).drop(columns="rank").sort_index()


def _in_instances_with(runs: pd.DataFrame, flags: pd.Series) -> pd.Series:
    return (
        flags.fillna(False)
        .astype(bool)
        .groupby([runs[it] for it in ("problem", *INSTANCE)])
        .transform("any")
    )


def known_trivial(runs: pd.DataFrame) -> pd.Series:
    """For each run, whether its instance was shown to have an optimum below the nontrivial size."""
    small = (runs["status"] == Status.OPTIMAL) & (runs["size"] < runs["nontrivial_size"])
    return _in_instances_with(runs, small | (runs["status"] == Status.NONE))


def known_nontrivial(runs: pd.DataFrame) -> pd.Series:
    """For each run, whether its instance is known to have a set of the nontrivial size, from a run
    or from a published optimum."""
    found = (runs["status"] != Status.WRONG) & (runs["size"] >= runs["nontrivial_size"])
    return _in_instances_with(
        runs, found.fillna(False) | runs["published_size"].notna() | (runs["nontrivial_size"] == 0)
    )


def records_by(runs: pd.DataFrame, *columns: str) -> dict[tuple[Any, ...], list[Run]]:
    """The rows, grouped by these columns. A frame for each small group would be far slower."""
    groups: dict[tuple[Any, ...], list[Run]] = {}
    names = list(runs.columns)
    for values in runs.to_numpy(object).tolist():
        run = dict(zip(names, values, strict=True))
        groups.setdefault(tuple(run[it] for it in columns), []).append(run)
    return groups


def optimum_of(runs: list[Run]) -> int | None:
    """Of the runs on one instance."""
    sizes = (it["size"] for it in runs if it["status"] == Status.OPTIMAL)
    return max(filter(pd.notna, sizes), default=None)


def in_order(present: pd.Series, order: list[str]) -> list[str]:
    names = set(present.unique())
    return [name for name in dict.fromkeys(order) if name in names]


def matching(present: pd.Series, patterns: list[str], swept: bool = False) -> list[str]:
    """A name stands for itself or is a shell pattern. If `swept`, it also stands for that solver
    with its options set."""
    names, found = list(present.unique()), []
    spellings = {it: (split_name(it)[0] if swept else it).lower() for it in names}
    for pattern in (it.lower() for it in patterns):
        exact = [it for it in names if pattern in (it.lower(), spellings[it])]
        found += exact or [it for it in names if fnmatchcase(it.lower(), pattern)]
    return list(dict.fromkeys(found))
