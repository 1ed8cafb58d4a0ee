"""The figures of dOmega's paper: right-degree distributions, and the gain from threads."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from nearclique.analysis.figures.style import line_style, panel_grid
from nearclique.analysis.tables.cells import conditions, graph_label, stand_in_note
from nearclique.analysis.view import View
from nearclique.problems.status import Status

_SLOWEST = 9  # graphs, as in the paper


def right_degrees(view: View) -> tuple[Figure, str] | None:
    runs, artefact = view.runs, view.artefact
    runs = runs.dropna(subset="right_degrees").sort_values("size", ascending=False, kind="stable")
    runs = runs.drop_duplicates(["suite", "graph"]).sort_index()
    if runs.empty:
        return None
    figure, grid = panel_grid(len(runs), 2.2, 1.7, sharey=False)
    for panel, run in zip(grid.flat, runs.to_dict("records"), strict=False):
        counts = np.array(run["right_degrees"].split(), float)
        shares, edges = 100 * counts / max(1, counts.sum()), np.arange(len(counts) + 1) - 0.5
        panel.stairs(shares, edges, fill=True, color=line_style("dOmega")["color"])
        finished = run["status"] == Status.OPTIMAL
        panel.axvline(run["size"], color="black", linewidth=1, linestyle="--" if finished else ":")
        panel.set_title(graph_label(run), parse_math=False)
        panel.set_xlim(-0.5, 1.04 * len(counts) + 0.5)
        panel.xaxis.set_major_locator(MaxNLocator(nbins=5, integer=True))
    figure.supxlabel("right-degree", fontsize="medium")
    figure.supylabel("% of the vertices", fontsize="medium")
    return figure, (
        f"{artefact.title}. The share of vertices with each number of later neighbours in our "
        "minimum-degree ordering. A dashed line marks the clique number, and a dotted one the best "
        f"clique of a run that timed out.{stand_in_note(runs)}"
    )


def thread_bars(view: View) -> tuple[Figure, str] | None:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    runs = runs[(runs["solver"] == solvers[0]) & (runs["status"] == Status.OPTIMAL)]
    runs = runs.assign(label=[graph_label(run) for run in runs.to_dict("records")])
    times = runs.pivot_table("seconds", "label", "threads")
    if 1 not in times or len(times.columns) < 2:
        return None
    times = times.dropna(subset=1).nlargest(_SLOWEST, 1)
    figure = Figure((7 if len(times) > 2 else 3.33, 2.6), layout="constrained")
    panel, width = figure.subplots(), 0.8 / len(times.columns)
    for i, (threads, seconds) in enumerate(times.items()):
        name, places = (
            f"{threads} thread{'s' * int(threads > 1)}",
            np.arange(len(times)) + i * width,
        )
        bars = panel.bar(
            places, seconds / times[1], width, label=name, color=line_style(name)["color"], zorder=3
        )
        panel.bar_label(bars, [f"{it:.2g} s" for it in seconds], rotation=90, padding=2, size=7)
    middles = np.arange(len(times)) + 0.4 - width / 2
    panel.set_xticks(middles, times.index, rotation=25, ha="right", parse_math=False)
    panel.set_ylabel("time over that on one thread")
    panel.margins(y=0.3)
    panel.grid(visible=False, axis="x")
    figure.legend(loc="outside upper center", ncols=4)
    return figure, (
        f"{artefact.title}. {solvers[0]} on the graphs that take one thread longest, with as many "
        f"threads as there are CPUs.{stand_in_note(runs)} All are our runs "
        f"({conditions(runs[runs['threads'] == 1])}); Table A.1 has the published times."
    )
