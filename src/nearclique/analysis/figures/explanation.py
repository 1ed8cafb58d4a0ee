"""The picture of `nearclique explain`: the time by part, the nodes by depth, and the best set."""

from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from nearclique.analysis.figures.style import (
    TEXT_WIDTH,
    legend_above,
    line_styles,
    literal,
    save_figure,
)
from nearclique.queries.explanation import Explanation

LEAST_SHARE = 0.01  # a part below this in every solver is not shown

Styles = dict[str, dict[str, Any]]


def _shown_parts(found: list[Explanation]) -> list[str]:
    parts = (it for own in found for it in own.parts if (it.share or 0) >= LEAST_SHARE)
    return list(dict.fromkeys(it.name for it in sorted(parts, key=lambda it: it.kind == "rest")))


def _draw_times(panel: Axes, found: list[Explanation], styles: Styles) -> None:
    """A row for each part, with a bar for each solver that has it."""
    names, height = _shown_parts(found), 0.8 / len(found)
    for row, name in enumerate(names):
        bars = [
            (own, it.share) for own in found for it in own.parts if it.name == name and it.share
        ]
        for i, (own, share) in enumerate(bars):
            place = row + (i - (len(bars) - 1) / 2) * height
            panel.barh(place, 1000 * share * own.seconds, height, color=styles[own.solver]["color"])
    panel.set_yticks(range(len(names)), [*map(literal, names)])
    panel.set(xlabel="time (ms)", ylim=(len(names) - 0.5, -0.5) if names else None)
    panel.grid(axis="y", visible=False)


def plot_explanations(found: list[Explanation], title: str, path: Path) -> None:
    height = max(3.6, 0.6 + len(_shown_parts(found)) * (0.12 + 0.06 * len(found)))
    figure = Figure((TEXT_WIDTH, height), layout="constrained")
    panels = figure.subplot_mosaic([["time", "depth"], ["time", "best"]])
    styles, handles = line_styles([it.solver for it in found]), []
    _draw_times(panels["time"], found, styles)
    for own in found:
        style = styles[own.solver]
        depths = [(depth, it) for depth, it in enumerate(own.nodes_by_depth) if it]
        if depths:
            panels["depth"].semilogy(
                *zip(*depths, strict=True), markevery=1 + len(depths) // 25, **style
            )
        seconds = [1000 * it for it, _ in own.best_so_far] + [1000 * own.seconds]
        sizes = [size for _, size in own.best_so_far] or [0]
        sizes = (sizes + sizes[-1:])[: len(seconds)]
        label = literal(own.solver)
        handles += panels["best"].step(seconds, sizes, where="post", label=label, **style)
    panels["time"].set_title(f"{title}: time by part", parse_math=False)
    panels["depth"].set(xlabel="depth", ylabel="nodes")
    panels["best"].set(xlabel="time (ms), to the end of the run", ylabel="best set", xscale="log")
    for axis in panels["depth"].xaxis, panels["best"].yaxis:
        axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    legend_above(figure, handles)
    save_figure(figure, path)
