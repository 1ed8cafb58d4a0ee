"""Solved-instance curves: a panel for each suite and parameter, a line for each solver."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from nearclique.analysis.figures.style import (
    COLUMN_WIDTH,
    LIMIT_STYLE,
    MOST_CURVES,
    TEXT_WIDTH,
    legend_above,
    legend_for,
    legible_groups,
    line_style,
    line_styles,
    literal,
    panels_for,
)
from nearclique.analysis.statistics.comparison import pair_up
from nearclique.analysis.statistics.selections import (
    in_order,
    known_nontrivial,
    parameters_in_order,
)
from nearclique.analysis.tables.cells import TITLES, conditions, stand_in_note
from nearclique.analysis.view import View
from nearclique.problems.status import Status
from nearclique.support.plurals import counted

_EARLIEST = 1e-3
_COLUMNS = ["suite", "graph", "parameter", "solver", "status", "seconds"]  # for a panel


def solved_curves(view: View) -> tuple[Figure, str] | None:
    """The figure and its caption; None if there is no instance to draw."""
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    drawn = runs[known_nontrivial(runs) & ~runs["differs"]]
    if drawn.empty:
        return None
    published = view.published_on(drawn)
    published_solvers = in_order(published["solver"], artefact.published)
    rows, columns = in_order(drawn["suite"], list(TITLES)), parameters_in_order(drawn)
    limit = drawn["time_limit"].max()
    latest = 2 * max([limit, *published["seconds"].dropna()])

    width, styles = TEXT_WIDTH if columns[1:] else COLUMN_WIDTH, line_styles(solvers)
    layers = [(it, published_solvers, "") for it in legible_groups(solvers)]
    if published_solvers and len(solvers) + len(published_solvers) > MOST_CURVES:
        layers = [(it, [], ",\nours") for it in legible_groups(solvers)]
        layers.append(([], published_solvers, ",\npublished"))
    strips = list(product(rows, layers))
    figure = Figure((width, 0.7 + 1.5 * len(strips)), layout="constrained")
    grid = figure.subplots(len(strips), len(columns), sharex=True, squeeze=False)
    sources = drawn[_COLUMNS], published[_COLUMNS]
    for (suite, (own, others, whose)), panels in zip(strips, grid, strict=True):
        panels[0].set_ylabel(f"{TITLES[suite]}{whose}\ninstances solved")
        for parameter, panel in zip(columns, panels, strict=True):
            ours, theirs = (
                it[(it["suite"] == suite) & (it["parameter"] == parameter)] for it in sources
            )
            _set_up(panel, parameter, ours["graph"].nunique(), limit, latest)
            for solver in others:
                assert view.published
                span = view.published.resolution, min(latest, published["time_limit"].max())
                _draw(panel, theirs, solver, span, line_style(solver, published=True))
            for solver in reversed(own):
                _draw(panel, ours, solver, (_EARLIEST, limit), styles[solver])
    for panel in grid[-1]:
        panel.set_xlabel("time (s)")
    _add_legend(figure, styles, published_solvers)
    return figure, _caption(view, drawn, bool(published_solvers))


def pooled_curve(view: View) -> tuple[Figure, str] | None:
    """All suites and values of k together, on the instances of the comparison and profile."""
    solvers, paired = view.solvers, pair_up(view.runs, view.solvers)
    if not len(paired):
        return None
    once, limit = paired.runs, paired.runs["time_limit"].max()
    (figure, panels), styles = panels_for(solvers), line_styles(solvers)
    title = ", ".join(parameters_in_order(once)).replace(", k = ", ", ")
    for panel, group in panels:
        _set_up(panel, title, len(paired), limit, 1.5 * limit)
        for solver in reversed(group):
            counts = once.loc[once["solver"] == solver, "status"].value_counts()
            wrong = f", {counts[Status.WRONG]} wrong" if Status.WRONG in counts else ""
            label = f"{literal(solver)} ({counts.get(Status.OPTIMAL, 0)} solved{wrong})"
            _draw(panel, once, solver, (_EARLIEST, limit), styles[solver] | {"label": label})
        panel.set(xlabel="time (s)", ylabel="instances solved")
        legend_for(figure, panel, panel.get_legend_handles_labels()[0][::-1])
    return figure, (
        f"{view.artefact.title}. Instances solved within a given time, of the {len(paired)} that "
        f"are compared.{stand_in_note(once)} All are our runs ({conditions(once)})."
    )


def _set_up(panel: Axes, title: str, instances: int, limit: float, latest: float) -> None:
    panel.set_title(f"{title}\n{counted(instances, 'instance')}")
    panel.set(xscale="log", xlim=(_EARLIEST, latest), ylim=(0, 1.06 * max(1, instances)))
    panel.xaxis.set_major_locator(LogLocator(numticks=4))
    panel.xaxis.set_minor_locator(NullLocator())
    panel.yaxis.set_major_locator(MaxNLocator(nbins=5, integer=True))
    if not instances:
        panel.set_yticks([])
    panel.axvline(limit, **LIMIT_STYLE)


def _draw(
    panel: Axes, runs: pd.DataFrame, solver: str, span: tuple[float, float], style: dict[str, Any]
) -> None:
    """How many instances the solver had solved by each time within the span."""
    is_own = runs["solver"].to_numpy() == solver
    if not is_own.any():
        return
    is_solved = runs["status"].to_numpy() == Status.OPTIMAL.value
    times = np.sort(runs["seconds"].to_numpy(float)[is_own & is_solved])
    steps = np.array([span[0], *times[(times > span[0]) & (times < span[1])], span[1]])
    solved = np.searchsorted(times, steps, side="right")
    # A few markers on each line, at other steps than its neighbours', so that all can be seen.
    every = max(1, len(steps) // 3)
    marked = [*range(1 + len(panel.lines) % every, len(steps), every)]
    panel.step(steps, solved, where="post", markevery=marked, **style)


def _add_legend(figure: Figure, styles: dict[str, Any], published: list[str]) -> None:
    """Ours in the first row, and the published ones in the second."""
    mine = " (ours)" if published else ""
    ours = [Line2D([], [], label=literal(it) + mine, **style) for it, style in styles.items()]
    theirs = [Line2D([], [], label=f"{it} (published)", **line_style(it, True)) for it in published]
    (theirs or ours).append(Line2D([], [], label="our time limit", **LIMIT_STYLE))
    if not published:
        return legend_above(figure, ours)
    handles, columns = ours + theirs, int(figure.get_figwidth() / 1.45)
    if len(handles) > columns >= max(len(ours), len(theirs)):
        columns, blank = max(len(ours), len(theirs)), Line2D([], [], linestyle="", label=" ")
        handles = [
            row[i] if i < len(row) else blank for i in range(columns) for row in (ours, theirs)
        ]
    figure.legend(handles=handles, loc="outside upper center", ncols=columns, handlelength=2.8)


def _caption(view: View, drawn: pd.DataFrame, published: bool) -> str:
    runs, suites, title, least = (
        view.runs,
        view.suites,
        view.artefact.title,
        view.problem.nontrivial_size,
    )
    among = f", of those known to have an optimum of at least {least}" * bool(least)
    caption = (
        f"{title}. Instances solved within a given time{among}.{stand_in_note(drawn)} Solid lines "
        f"are our runs ({conditions(drawn)})."
    )
    if published and view.published:
        source = view.published.conditions
        caption += f" Dashed lines are the published times on the same instances: {source}."
    if absent := [TITLES[suite] for suite in suites if suite not in set(drawn["suite"])]:
        caption += f" Left out, for want of a graph: {', '.join(absent)}."
    if differing := list(runs.loc[runs["differs"], "graph"].unique()):
        caption += f" Left out, as differing from the paper's: {', '.join(differing)}."
    return caption
