"""Performance profiles, and scatter plots of one solver against each of the others."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter

from nearclique.analysis.figures.style import (
    LIMIT_STYLE,
    legend_for,
    line_style,
    line_styles,
    literal,
    panel_grid,
    panels_for,
)
from nearclique.analysis.statistics.comparison import FLOOR_SECONDS, Paired, pair_up, warnings_for
from nearclique.analysis.tables.cells import conditions, stand_in_note
from nearclique.analysis.view import View


def closing_words(paired: Paired) -> str:
    warnings = "".join(f" {it}" for it in warnings_for(paired.runs))
    return f"{stand_in_note(paired.runs)}{warnings} All are our runs ({conditions(paired.runs)})."


def performance_profile(view: View) -> tuple[Figure, str] | None:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    paired = pair_up(runs, solvers)
    if len(solvers) < 2 or not paired.solved.any(axis=None):
        return None
    seconds = paired.seconds.clip(lower=FLOOR_SECONDS).where(paired.solved)
    ratios = seconds.div(seconds.min(axis="columns"), axis="index")
    widest = 1.5 * max(2, ratios.max(axis=None))
    (figure, panels), styles = panels_for(solvers), line_styles(solvers)
    steps = np.geomspace(1, widest, 400)
    for panel, group in panels:
        for i, solver in enumerate(group):
            within = np.searchsorted(np.sort(ratios[solver].dropna()), steps, side="right")
            own = {"label": literal(solver), "markevery": (11 * i % 80, 80), "zorder": 30 - i}
            panel.step(steps, 100 * within / len(paired), where="post", **styles[solver] | own)
        panel.set(xscale="log", xlim=(1, widest), ylim=(-2, 102), ylabel="% of the instances")
        panel.set_xlabel("time over the fastest solver's")
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if widest < 200 else (1,)))
        panel.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
        panel.xaxis.set_minor_locator(NullLocator())
        legend_for(figure, panel, list(panel.lines))
    return figure, (
        f"{artefact.title}, on the {len(paired)} instances that all of them ran. A line's left end "
        "is how often that solver is the fastest, ties included, and its right end how much it "
        f"solves. Times below 1 ms count as 1 ms.{closing_words(paired)}"
    )


def _scatter(panel: Axes, values: pd.DataFrame, span: tuple[float, float], style: Any) -> None:
    """A missing value is drawn on the border, hollow."""
    low, high = span
    border = high * (high / low) ** 0.06
    unsolved = values.isna().any(axis="columns")
    values = values.clip(lower=low).fillna(border)
    style = style | {"linestyle": "", "markersize": 0.8 * style["markersize"], "alpha": 0.7}
    panel.plot(*values[~unsolved].to_numpy().T, **style)
    panel.plot(*values[unsolved].to_numpy().T, **style, markerfacecolor="white")
    panel.plot([low, border], [low, border], color="#555555", linewidth=0.7)
    panel.axvline(border, **LIMIT_STYLE)
    panel.axhline(border, **LIMIT_STYLE)
    limits = low / (border / high), border * (border / high)
    panel.set(xscale="log", yscale="log", xlim=limits, ylim=limits, box_aspect=1)
    for axis in panel.xaxis, panel.yaxis:
        axis.set_major_locator(LogLocator(numticks=5))
        axis.set_minor_locator(NullLocator())


def scatter(view: View) -> tuple[Figure, str] | None:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    paired, base, timing = pair_up(runs, solvers), solvers[0], artefact.measure == "seconds"
    values = paired.seconds.where(paired.solved) if timing else paired.nodes
    others = [it for it in solvers[1:] if values[it].notna().any()]
    if not others or values[base].isna().all():
        return None
    span = (
        (FLOOR_SECONDS / 10, paired.limit.max()) if timing else (1, max(10, values.max(axis=None)))
    )
    figure, grid = panel_grid(len(others), 2.6, 2.5, sharey=False)
    unit = "seconds" if timing else "nodes"
    uncounted = paired.solved & values.isna()  # a program may finish without printing its nodes
    for panel, other in zip(grid.flat, others, strict=False):
        counted = ~(uncounted[base] | uncounted[other])
        _scatter(panel, values.loc[counted, [base, other]], span, line_style(other))
        panel.set(xlabel=f"{literal(base)} ({unit})", ylabel=f"{literal(other)} ({unit})")
    return figure, (
        f"{artefact.title}. A point for each of {len(paired)} instances; above the diagonal, "
        f"{base} took fewer {unit}. A run that did not finish is hollow, on the dotted border."
        f"{closing_words(paired)}"
    )
