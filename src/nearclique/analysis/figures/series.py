"""WODC's kind of figure: a panel for each graph, with k along it, in a group for each q."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullLocator

from nearclique.analysis.figures.plot import plot
from nearclique.analysis.figures.style import (
    LIMIT_STYLE,
    legend_above,
    line_styles,
    literal,
    panel_grid,
)
from nearclique.analysis.statistics.selections import in_first_suite, in_order
from nearclique.analysis.tables.cells import conditions, graph_label, stand_in_note
from nearclique.analysis.view import View
from nearclique.harness.planning.experiment import Artefact
from nearclique.problems.status import Status

_INCHES_A_TICK = 0.24
_AXIS_LABELS = {"seconds": "time (s)", "nodes": "search nodes", "speedup": "speed-up"}
_SETS = "sets found"
_COLUMNS = ["suite", "graph", "differs", "solver", "q", "k", "status", "time_limit"]  # for a panel


def series(view: View) -> tuple[Figure, str] | None:
    """The figure and its caption; None if there is no point to draw."""
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    if artefact.measure == "memory":
        return plot(view)
    runs = runs[runs["solver"].isin(solvers)].fillna({"q": 0})
    runs = in_first_suite(runs)
    points = _points(runs[runs["status"] == Status.OPTIMAL], artefact.measure)
    if points.empty:
        return None
    present = runs["solver"] if artefact.measure == "seconds" else points["line"]
    lines = in_order(present, [*solvers, *present.unique()])
    styles = line_styles(lines)
    graphs = list(runs[_COLUMNS].groupby(["suite", "graph"]))
    values = {
        (it.suite, it.graph, it.line, it.q, it.k): float(it.value)
        for it in points[["suite", "graph", "line", "q", "k", "value"]].itertuples()
    }
    ticks = max(len(own.drop_duplicates(["q", "k"])) for _, own in graphs)
    width = max(2.1, _INCHES_A_TICK * ticks + 0.4)
    figure, grid = panel_grid(len(graphs), width, 2.3, sharey=True)
    for panel, (graph, own) in zip(grid.flat, graphs, strict=False):
        drawn = {place[2:]: value for place, value in values.items() if place[:2] == graph}
        _draw(panel, own, drawn, styles, artefact.measure)
        if artefact.measure == "seconds":
            _draw_unfinished(panel, own, styles)
    for panel in grid[:, 0]:
        panel.set_ylabel(_AXIS_LABELS[artefact.measure])
    if artefact.measure == "speedup":
        grid[0, 0].set_ylim(0, 1.1 * points["value"].max())
    handles = [Line2D([], [], label=literal(line), **style) for line, style in styles.items()]
    if artefact.measure == "seconds":
        handles.append(Line2D([], [], label="time limit (hollow: not finished)", **LIMIT_STYLE))
    legend_above(figure, handles)
    return figure, _caption(runs, artefact)


def _points(finished: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The runs with a `value` to draw, and the `line` that it is on."""
    if measure == "speedup":
        instance = ["suite", "graph", "k", "q", "solver"]
        alone = finished.loc[finished["threads"] == 1, [*instance, "seconds"]]
        both = finished[finished["threads"] > 1].merge(alone, on=instance, suffixes=("", "_alone"))
        both = both.sort_values("threads")
        line = both["threads"].astype(str) + " threads"
        return both.assign(value=both["seconds_alone"] / both["seconds"], line=line)
    points = finished.assign(value=finished[measure], line=finished["solver"])
    if measure == "nodes":
        counted = finished.drop_duplicates(["suite", "graph", "k", "q"])
        points = pd.concat([points, counted.assign(value=counted["count"], line=_SETS)])
    return points[points["value"].astype(float) > 0]


def _ticks(runs: pd.DataFrame) -> list[tuple[Any, Any]]:
    """The q and k of each place along a panel."""
    return sorted(set(zip(runs["q"], runs["k"], strict=True)))


def _draw(
    panel: Axes,
    runs: pd.DataFrame,
    values: dict[tuple[Any, ...], float],
    styles: dict[str, Any],
    measure: str,
) -> None:
    """The values are by line, q and k."""
    ticks = _ticks(runs)
    for q in dict.fromkeys(q for q, _ in ticks):
        group = {k: place for place, (own_q, k) in enumerate(ticks) if own_q == q}
        first, last = min(group.values()), max(group.values())
        for line, style in reversed(styles.items()):
            heights = [values.get((line, q, k), np.nan) for k in group]
            panel.plot(list(group.values()), heights, **style)
        if first:
            panel.axvline(first - 0.5, color="#BBBBBB", linewidth=0.8)
        if q:
            where = panel.get_xaxis_transform()
            panel.text(
                (first + last) / 2, 1.01, f"q = {q}", transform=where, ha="center", va="bottom"
            )
    panel.set_xticks(range(len(ticks)), [str(k) for _, k in ticks])
    panel.set(xlabel="k", xlim=(-0.5, len(ticks) - 0.5))
    panel.grid(visible=False, axis="x")
    panel.set_title(graph_label(runs.iloc[0]), pad=16 if ticks[0][0] else 6, parse_math=False)
    if measure == "speedup":
        panel.axhline(1, **LIMIT_STYLE)
        return
    panel.set_yscale("log")
    panel.yaxis.set_major_locator(LogLocator(numticks=7))
    panel.yaxis.set_minor_locator(NullLocator())
    if measure == "seconds":
        panel.axhline(runs["time_limit"].max(), **LIMIT_STYLE)


def _draw_unfinished(panel: Axes, runs: pd.DataFrame, styles: dict[str, Any]) -> None:
    """At the limit, side by side."""
    ticks = _ticks(runs)
    cut = runs[runs["status"].isin([Status.TIMEOUT, Status.MEMOUT])].to_dict("records")
    for number, (solver, style) in enumerate(styles.items()):
        own = [it for it in cut if it["solver"] == solver]
        shift = 0.7 * ((number + 0.5) / len(styles) - 0.5)
        places = [ticks.index((it["q"], it["k"])) + shift for it in own]
        hollow = {"linestyle": "", "markerfacecolor": "white", "markersize": 3.5, "zorder": 4}
        panel.plot(places, [it["time_limit"] for it in own], **style | hollow)


def _caption(runs: pd.DataFrame, artefact: Artefact) -> str:
    what = {
        "seconds": "Time without reading the graph. A run that did not finish is a hollow marker "
        "at the limit",
        "nodes": "Nodes of the search tree, and sets found; a count of zero has no marker, "
        "nor has a run that did not finish",
        "speedup": "Time on one thread over time on several, up to the cores at hand, where "
        "both finished. A point above the number of threads is timing noise, since the work is "
        "the same",
    }
    alone = runs[runs["threads"] == 1] if artefact.measure == "speedup" else runs
    return (
        f"{artefact.title}. {what[artefact.measure]}."
        f"{stand_in_note(runs)} All are our runs ({conditions(alone)}); the paper gives its own "
        "only as plots."
    )
