"""Reading runs.csv, and the selections from it that tables and figures share."""

from fractions import Fraction
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.analysis.published import published_dense_runs, published_runs
from nearclique.graphs.sources.catalogue import SUITE_TITLES
from nearclique.harness.jobs.collecting import RUN_COLUMNS
from nearclique.harness.planning.selection import OWN_SUITE, STAND_IN_SUITE
from nearclique.harness.records.record import FINISHED, describe
from nearclique.support.csv_text import read_csv
from nearclique.support.errors import InputError

INSTANCE = ["suite", "graph", "parameter"]
TITLES = SUITE_TITLES | {OWN_SUITE: "Your graphs", STAND_IN_SUITE: "Stand-ins"}
_NEEDED = "experiment", "suite", "graph", "edges", "solver", "status", "seconds", "time_limit"
_RUN = [*INSTANCE, "solver", "threads"]


def read_runs(path: Path) -> pd.DataFrame:
    """A column that the file lacks is empty, so a runs.csv from an earlier release opens."""
    try:
        runs = read_csv(path, dtype=RUN_COLUMNS)
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is not a runs.csv: {' '.join(str(error).split())}") from None
    if lacking := [it for it in _NEEDED if it not in runs]:
        raise InputError(f"{path} is not a runs.csv: it has no column {lacking[0]}")
    usual = {"threads": 1, "repeat": 0, "differs": False, "unchecked": False}
    absent = {name: usual.get(name) for name in RUN_COLUMNS if name not in runs}
    return runs.assign(**absent).astype({name: RUN_COLUMNS[name] for name in absent})


def with_parameter(runs: pd.DataFrame) -> pd.DataFrame:
    """With a column that names the instance, as in "k = 5" or "gamma = 0.9"."""
    given = runs[["k", "q", "gamma", "defects"]].to_dict("records")
    names = [describe({name: it[name] for name in it if pd.notna(it[name])}) for it in given]
    return runs.assign(parameter=pd.Series(names, runs.index, dtype=str))


def distinct_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Each once, whatever its suites and experiments. The edges tell namesakes apart."""
    run = ["graph", "edges", "solver", "parameter", "threads", "repeat"]
    return with_parameter(runs).drop_duplicates(run)


def parameters_in_order(runs: pd.DataFrame) -> list[str]:
    """The easiest first."""
    once = runs.drop_duplicates("parameter")
    once = once.assign(gamma=[-Fraction(it) if pd.notna(it) else 0 for it in once["gamma"]])
    return list(once.sort_values(["k", "q", "gamma", "defects"])["parameter"])


def is_dense(runs: pd.DataFrame) -> bool:
    return bool(runs["k"].isna().all())


def median_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Of each run's repeats, the one of median time (the slower of two), or a wrong one. Its
    `spread` is the range of their times over that median, if it has repeats."""
    runs, finished = with_parameter(runs), runs["status"].isin(FINISHED)
    ranked = runs.assign(rank=runs["seconds"].where(finished)).sort_values("rank")
    run = ["experiment", *_RUN]
    times = ranked.groupby(run, dropna=False)["rank"]
    spread = (times.transform("max") - times.transform("min")) / times.transform("median")
    ranked = ranked.assign(spread=spread.where(times.transform("count") > 1))
    repeats = ranked.groupby(run, dropna=False)
    median = ranked[repeats.cumcount() == repeats["status"].transform("size") // 2]
    chosen = pd.concat([ranked[ranked["status"] == "wrong"], median])
    return chosen.drop_duplicates(run).drop(columns="rank").sort_index()


def _in_instances_with(runs: pd.DataFrame, flags: pd.Series) -> pd.Series:
    return flags.fillna(False).astype(bool).groupby([runs[it] for it in INSTANCE]).transform("any")


def known_trivial(runs: pd.DataFrame) -> pd.Series:
    """For each run, whether its instance was shown to have an optimum below k + 2."""
    small = (runs["status"] == "optimal") & (runs["size"] < runs["k"] + 2)
    return _in_instances_with(runs, small | (runs["status"] == "none"))


def known_nontrivial(runs: pd.DataFrame) -> pd.Series:
    """For each run, whether its instance is known to have a set of k + 2 vertices, from a run
    or from an optimum published for this k. No dense subgraph is trivial."""
    found = (runs["status"] != "wrong") & (runs["size"] >= runs["k"] + 2)
    return _in_instances_with(
        runs, found.fillna(False) | runs["published_size"].notna() | runs["k"].isna()
    )


def published_for(runs: pd.DataFrame, solvers: list[str]) -> pd.DataFrame:
    """The published runs on the same instances, where our graph is the paper's."""
    instances = runs.loc[~runs["differs"], INSTANCE].drop_duplicates()
    published = published_dense_runs() if is_dense(runs) else published_runs()
    return published[published["solver"].isin(solvers)].merge(instances)


def in_order(present: pd.Series, order: list[str]) -> list[str]:
    return [name for name in dict.fromkeys(order) if name in set(present)]


def graph_label(run: Any) -> str:
    mark = " (stand-in)" if run["suite"] == STAND_IN_SUITE else "*" if run["differs"] else ""
    return run["graph"] + mark


def stand_in_note(runs: pd.DataFrame) -> str:
    """The sentences of a caption that explain the marks of `graph_label`."""
    note = " A stand-in is not one of the paper's graphs." * any(runs["suite"] == STAND_IN_SUITE)
    return note + " A graph marked * differs from the paper's." * any(runs["differs"])
