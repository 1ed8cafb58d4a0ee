"""Tables of optimum, nodes and time: a row for each instance, and under it the published one."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from nearclique.analysis.published import CONDITIONS
from nearclique.analysis.statistics.selections import TITLES, in_order, known_trivial, published_for
from nearclique.analysis.tables.formats import Table, plain_columns
from nearclique.harness.planning.experiment import Artefact

_INSTEAD = {
    "timeout": "OOT",
    "memout": "OOM",
    "error": "crash",
    "wrong": "WRONG",
    "omitted": "-",
    "none": "none",
}


def example_table(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    """One table of the artefact's graphs."""
    runs = runs if artefact.trivial else runs[~known_trivial(runs)]
    order = artefact.graphs or list(runs["graph"].unique())
    graphs = in_order(runs["graph"], order)
    if graphs:
        title = f"{artefact.title}: {len(graphs)} of its {len(order)} graphs"
        first_suite = runs["suite"] == runs.groupby(["graph", "edges"])["suite"].transform("first")
        yield _table(artefact.name, title, runs[first_suite], graphs, solvers, artefact)


def suite_tables(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    """A table for each suite."""
    runs = runs if artefact.trivial else runs[~known_trivial(runs)]
    for suite, own in runs.groupby("suite"):
        name, title = f"{artefact.name}-{suite}", f"{artefact.title}: {TITLES[suite]}"
        graphs = sorted(own["graph"].unique(), key=str.lower)
        yield _table(name, title, own, graphs, solvers, artefact)


def _table(
    name: str,
    title: str,
    runs: pd.DataFrame,
    graphs: list[str],
    solvers: list[str],
    artefact: Artefact,
) -> Table:
    published = dict(iter(published_for(runs, artefact.published).groupby(["graph", "k"])))
    rows = []
    for graph in graphs:
        for k, ours in runs[runs["graph"] == graph].groupby("k"):
            facts = ours.iloc[0]
            label = graph + ("*" if facts["differs"] else "")
            instance = [label, str(facts["vertices"]), str(facts["edges"]), str(k)]
            optimum = ours.loc[ours["status"] == "optimal", "size"].max()
            rows.append([*instance, "ours", number(optimum, 0), *_cells(ours, solvers, 4)])
            if (graph, k) in published:
                cells = _cells(published[graph, k], solvers, 2)
                rows.append([*instance, "published", number(facts["published_size"], 0), *cells])
    columns = plain_columns("graph", "vertices", "edges", "k", "source", "optimum")
    columns += [(measure, solver) for measure in ("nodes", "seconds") for solver in solvers]
    caption = f"{title}. OOT: out of time; OOM: out of memory. Ours: {conditions(runs)}."
    if artefact.trivial:
        caption += " None: that solver looks only for k+2 vertices or more."
    else:
        caption += " Instances whose optimum is below k+2 are left out."
    if published:
        caption += f" Published: {CONDITIONS}; their nodes are rounded to 10."
    if runs["differs"].any():
        caption += " A graph marked * differs from the paper's."
    return Table(name, caption, columns, rows, instance_columns=4)


def conditions(runs: pd.DataFrame) -> str:
    limits = " or ".join(f"{limit:,g}" for limit in sorted(runs["time_limit"].unique()))
    text = f"{' and '.join(runs['cpu'].unique())}, limit {limits} s"
    for (solver, threads), _ in runs[runs["threads"] > 1].groupby(["solver", "threads"]):
        text += f", {solver} on {threads} threads"
    return text


def number(value: Any, decimals: int) -> str:
    return "-" if pd.isna(value) else f"{value:.{decimals}f}"


def cell(run: dict[str, Any], measure: str, decimals: int) -> str:
    """The value, or why the run has none."""
    return _INSTEAD.get(run["status"]) or number(run[measure], decimals)


def _cells(runs: pd.DataFrame, solvers: list[str], decimals: int) -> list[str]:
    by_solver = {run["solver"]: run for run in runs.to_dict("records")}
    absent = {"status": "omitted"}
    return [
        cell(run, measure, places)
        for measure, places in (("nodes", 0), ("seconds", decimals))
        for run in (by_solver.get(solver, absent) for solver in solvers)
    ]
