"""An ablation: a row for each variant, with its ratio to the whole solver on each instance."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator, StrMethodFormatter

from nearclique.analysis.figures.head_to_head import closing_words
from nearclique.analysis.figures.style import COLUMN_WIDTH, literal
from nearclique.analysis.statistics.comparison import mean_ratio, node_ratios, pair_up, time_ratios
from nearclique.analysis.view import View

_DOT: Any = {"linestyle": "", "marker": "o", "markersize": 2.5, "color": "#0072B2", "alpha": 0.45}
_MEAN: Any = {"marker": "D", "markersize": 4, "color": "#000000", "linewidth": 1.2, "zorder": 4}


def _draw_row(panel: Axes, row: int, values: pd.Series, is_cut: Any) -> None:
    heights = row + np.linspace(-0.3, 0.3, len(values) + 2)[1:-1]
    panel.plot(values[~is_cut], heights[~is_cut], markeredgewidth=0, **_DOT)
    panel.plot(values[is_cut], heights[is_cut], markerfacecolor="white", **_DOT)
    mean = mean_ratio(values)
    if mean.mean:
        ends = [mean.low or mean.mean, mean.mean, mean.high or mean.mean]
        panel.plot(ends, [row] * 3, markevery=[1], **_MEAN)


def ratios(view: View) -> tuple[Figure, str] | None:
    """The first solver is the whole one."""
    paired, of_nodes = pair_up(view.runs, view.solvers), view.artefact.measure == "nodes"
    if len(view.solvers) < 2 or not paired.solved.any(axis=None):
        return None
    whole, *others = view.solvers
    values = {it: (node_ratios if of_nodes else time_ratios)(paired, whole, it) for it in others}
    others.sort(key=lambda it: mean_ratio(values[it]).mean or 1)
    figure = Figure((COLUMN_WIDTH, 0.6 + 0.24 * len(others)), layout="constrained")
    panel = figure.subplots()
    for row, solver in enumerate(others):
        is_cut = ~paired.solved[[whole, solver]].all(axis="columns")
        _draw_row(panel, row, values[solver], is_cut.loc[values[solver].index].to_numpy())
    what = "nodes" if of_nodes else "time"
    panel.axvline(1, color="#555555", linewidth=0.7)
    panel.set(xscale="log", xlabel=f"{what} over {literal(whole)}'s")
    panel.set_yticks(range(len(others)), [*map(literal, others)])
    low, high = panel.set_xlim(min(0.5, panel.get_xlim()[0]), max(2, panel.get_xlim()[1]))
    panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 60 * low else (1,)))
    panel.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    panel.xaxis.set_minor_locator(NullLocator())
    panel.grid(visible=False, axis="y")
    which = (
        "Only instances that both finished count, each with one node more."
        if of_nodes
        else "A hollow dot has a time-out, which counts as the limit. No time counts as below 1 ms."
    )
    return figure, (
        f"{view.artefact.title}: each variant's {what} over {whole}'s. A dot is an instance, and a "
        f"diamond the geometric mean, with its 95% interval. {which}{closing_words(paired)}"
    )
