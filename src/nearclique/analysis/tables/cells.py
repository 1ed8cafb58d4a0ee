"""How values, graphs and conditions are spelt, in tables and in captions."""

import re
from typing import Any

import pandas as pd

from nearclique.analysis.statistics.selections import optimum_of
from nearclique.analysis.tables.table import DISTURBED
from nearclique.analysis.view import OMITTED
from nearclique.graphs.sources.catalogue import SUITE_TITLES
from nearclique.harness.planning.selection import MADE_SUITE, OWN_SUITE, STAND_IN_SUITE
from nearclique.problems.status import Status

TITLES = SUITE_TITLES | {
    OWN_SUITE: "Your graphs",
    STAND_IN_SUITE: "Stand-ins",
    MADE_SUITE: "Generated",
}
UNCONFIRMED = "?"  # after an optimum
ABSENT = {"status": OMITTED}  # in place of a run
_INSTEAD = {
    Status.TIMEOUT: "OOT",
    Status.MEMOUT: "OOM",
    Status.ERROR: "crash",
    Status.WRONG: "WRONG",
    Status.NONE: "none",
    OMITTED: "-",
}


def conditions(runs: pd.DataFrame) -> str:
    limits = " or ".join(f"{limit:,g}" for limit in sorted(runs["time_limit"].unique()))
    text = f"{' and '.join(runs['cpu'].unique())}, limit {limits} s"
    for (solver, threads), _ in runs[runs["threads"] > 1].groupby(["solver", "threads"]):
        text += f", {solver} on {threads} threads"
    text += "; some runs are from an earlier version of the code" * bool(runs["stale"].any())
    if runs["disturbed"].any():
        text += f"; some runs were denied their CPU, and a table marks their times with {DISTURBED}"
    return text + "; partial, since the pipeline had not ended" * ("partial" in runs)


def number(value: Any, decimals: int) -> str:
    return "-" if pd.isna(value) else f"{value:.{decimals}f}"


def mark_of(run: dict[str, Any]) -> str:
    """For a cell that depends on the run's time."""
    return DISTURBED if run.get("disturbed") is True else ""


def cell(run: dict[str, Any], measure: str, decimals: int) -> str:
    """The value, or why the run has none."""
    text = _INSTEAD.get(run["status"]) or number(run[measure], decimals)
    return text + mark_of(run) * (measure == "seconds" or run["status"] == Status.TIMEOUT)


def reason(run: dict[str, Any]) -> str:
    """Why the run has no value."""
    return _INSTEAD.get(run["status"], "-") + mark_of(run) * (run["status"] == Status.TIMEOUT)


def is_unconfirmed(runs: list[dict[str, Any]]) -> bool:
    """Whether the optimum of these runs on one instance rests on one solver."""
    exact = [it for it in runs if it["status"] == Status.OPTIMAL]
    return bool(exact) and all(pd.isna(it["confirmed_by"]) for it in exact)


def optimum_cell(runs: list[dict[str, Any]]) -> str:
    """Of the runs on one instance."""
    size = optimum_of(runs)
    return number(size, 0) + UNCONFIRMED * (size is not None and is_unconfirmed(runs))


def unconfirmed_note(rows: list[list[str]]) -> str:
    is_marked = any(re.fullmatch(rf"\d+\{UNCONFIRMED}", it) for row in rows for it in row)
    return f" An answer marked {UNCONFIRMED} rests on one solver." * is_marked


def natural(name: str) -> list[Any]:
    """A key that sorts g@20% before g@100%."""
    pieces = re.split(r"(\d+(?:\.\d+)?)", name.lower(), flags=re.ASCII)
    return [float(it) if i % 2 else it for i, it in enumerate(pieces)]


def graph_label(run: Any) -> str:
    mark = " (stand-in)" if run["suite"] == STAND_IN_SUITE else "*" if run["differs"] else ""
    return run["graph"] + mark


def stand_in_note(runs: pd.DataFrame) -> str:
    """The sentences of a caption that explain the marks of `graph_label`."""
    note = " A stand-in is not one of the paper's graphs." * any(runs["suite"] == STAND_IN_SUITE)
    return note + " A graph marked * differs from the paper's." * any(runs["differs"])
