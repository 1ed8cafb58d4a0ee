"""The tables of MfDS's paper, and its plots of time against the largest subgraph."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from nearclique.analysis.figures.style import line_style, literal, panel_grid
from nearclique.analysis.statistics.selections import (
    INSTANCE,
    Run,
    parameters_in_order,
    records_by,
)
from nearclique.analysis.tables.cells import (
    ABSENT,
    cell,
    conditions,
    graph_label,
    number,
    optimum_cell,
    stand_in_note,
    unconfirmed_note,
)
from nearclique.analysis.tables.table import Table, plain_columns, printed_table, with_published
from nearclique.analysis.view import View
from nearclique.harness.planning.experiment import Artefact
from nearclique.papers.mfds.published import RUNS
from nearclique.solvers.naming.registry import SOLVERS

_GROUPS = {"upper_bound": "upper bound", "seconds": "seconds", "nodes": "nodes"}
_BOUNDS = [solver.name for solver in SOLVERS if solver.bound_only]


def _cells(runs: list[Run], measures: list[tuple[str, str]], decimals: int) -> list[str]:
    by_solver = {run["solver"]: run for run in runs}
    return [
        cell(by_solver.get(solver, ABSENT), it, decimals * (it == "seconds"))
        for it, solver in measures
    ]


def _two_hop_degeneracy(runs: list[Run]) -> int | None:
    sizes = (it["largest_subgraph"] for it in runs if it["solver"].startswith("TwoDeg"))
    return max((it - 1 for it in sizes if pd.notna(it)), default=None)


def _table(runs: pd.DataFrame, artefact: Artefact, measures: list[tuple[str, str]]) -> Table:
    """A row for each instance. `measures` are a column of the runs and a solver."""
    rows, published, order = [], [], parameters_in_order(runs)
    instances = records_by(runs, *INSTANCE)
    for (suite, name), own in sorted(records_by(runs, "suite", "graph").items()):
        graph = [str(own[0]["degeneracy"]), number(_two_hop_degeneracy(own), 0)]
        for parameter in order:
            if same := instances.get((suite, name, parameter)):
                optimum = optimum_cell(same)
                instance = [graph_label(own[0]), parameter, "ours", *graph, optimum]
                rows.append(instance + _cells(same, measures, 4))
    theirs = records_by(RUNS.read(), "graph", "parameter")
    for row in printed_table(__file__, "runs.csv").itertuples() if artefact.published else []:
        if row.parameter in order:
            instance = [row.graph, row.parameter, "published", row.degeneracy]
            cells = _cells(theirs[row.graph, row.parameter], measures, 2)
            published.append([*instance, row.two_hop_degeneracy, row.optimum, *cells])
    columns = plain_columns("graph", "density", "source", "d", "td", "optimum")
    columns += [(_GROUPS[measure], solver) for measure, solver in measures]
    caption = (
        f"{artefact.title}. d: degeneracy; td: two-hop degeneracy; s: missing edges; OOT: out of "
        f"time; OOM: out of memory.{stand_in_note(runs)} Ours: {conditions(runs)}, with HiGHS."
    )
    if published:
        caption += (
            f" Published: {RUNS.conditions}. The two sets of MIP times come from different "
            "solvers, and cannot be compared."
        )
    caption += unconfirmed_note(rows)
    return Table(artefact.name, caption, columns, with_published(rows, published, 2), 2)


def dense_times(view: View) -> Iterator[Table]:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    yield _table(runs, artefact, [("seconds", it) for it in solvers if it not in _BOUNDS])


def dense_bounds(view: View) -> Iterator[Table]:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    measures = [("upper_bound", it) for it in solvers if it in _BOUNDS]
    measures += [(m, it) for m in ("seconds", "nodes") for it in solvers if it not in _BOUNDS]
    yield _table(runs, artefact, measures)


def subgraph_sizes(view: View) -> tuple[Figure, str] | None:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    points = runs[runs["solver"].isin(solvers) & (runs["largest_subgraph"].fillna(0) > 0)]
    if points.empty:
        return None
    parameters = parameters_in_order(points)
    figure, grid = panel_grid(len(parameters), 2.6, 2.5, sharey=True)
    styles: dict[str, Any] = {
        it: line_style(it) | {"linestyle": "", "alpha": 0.75} for it in solvers
    }
    for panel, parameter in zip(grid.flat, parameters, strict=False):
        for solver, own in points[points["parameter"] == parameter].groupby("solver"):
            panel.plot(own["largest_subgraph"].astype(float), own["seconds"], **styles[solver])
        panel.set(title=parameter, xlabel="vertices of the largest subgraph")
        panel.set(xscale="log", yscale="log", xlim=(1, 3 * points["largest_subgraph"].max()))
    for panel in grid[:, 0]:
        panel.set_ylabel("time (s)")
    handles = [Line2D([], [], label=literal(solver), **style) for solver, style in styles.items()]
    figure.legend(handles=handles, loc="outside upper center", ncols=4)
    return figure, (
        f"{artefact.title}. A point for each solved instance: its time, and the size of the "
        f"largest subgraph of its decomposition.{stand_in_note(points)} All are our runs "
        f"({conditions(points)}); the paper gives its own only as plots."
    )
