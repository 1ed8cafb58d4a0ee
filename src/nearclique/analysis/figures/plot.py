"""Time, nodes or memory against any column: k, an option, the threads, or a property of the graph.

A panel holds the runs that differ only in that column, in their solver, and in a graph's seed.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter, NullLocator

from nearclique.analysis.figures.style import (
    LIMIT_STYLE,
    legend_above,
    line_styles,
    literal,
    panel_grid,
)
from nearclique.analysis.statistics.selections import known_trivial
from nearclique.analysis.tables.cells import conditions, natural, stand_in_note
from nearclique.analysis.view import View
from nearclique.graphs.sources.families import parameters_of, without
from nearclique.problems.status import FINISHED, Status
from nearclique.solvers.naming.options import spelt_with, split_name

# For each property of a graph, the parameters in a graph's name that move it.
_SHAPE = {"p", "d", "r", "share"}
GRAPH_AXES = {letter: {letter} for letter in ("p", "d", "e", "r", "t", "m", "share")}
GRAPH_AXES |= {"n": {"n", "share"}, "vertices": {"n", "share"}, "density": _SHAPE}
GRAPH_AXES |= {it: {"n", *_SHAPE} for it in ("edges", "degeneracy", "max_degree")}
_X_LABELS = {"n": "vertices", "share": "share of the graph (%)", "max_degree": "largest degree"}
_Y_LABELS = {"seconds": "time (s)", "nodes": "search nodes", "memory": "peak memory (MB)"}
_MOST_PANELS = 24


def _x_values(runs: pd.DataFrame, x: str) -> pd.Series:
    if x in runs and (x not in GRAPH_AXES or runs[x].notna().any()):
        return pd.to_numeric(runs[x].map(_as_number), errors="coerce").astype(float)
    vertices = runs["vertices"].astype(float)
    derived = {
        "n": vertices,
        "density": 2 * runs["edges"].astype(float) / (vertices * (vertices - 1)),
    }
    usual = 100 if x == "share" else np.nan
    return derived.get(x, runs["graph"].map(lambda it: parameters_of(it).get(x, usual)))


def _as_number(value: Any) -> Any:
    """A density may be a fraction."""
    above, _, below = str(value).partition("/")
    return float(above) / float(below) if below else value


def _points(view: View) -> pd.DataFrame:
    """With the columns x, y, finished, panel, line, and place, which the seeds of a graph share."""
    runs, x, measure = view.runs, view.artefact.x, view.artefact.measure
    runs = runs[runs["solver"].isin(view.solvers)].drop_duplicates(
        ["graph", "parameter", "solver", "threads"]
    )
    if (runs["status"] == Status.NONE).any():
        runs = runs[~known_trivial(runs)]
    finished, of_graph = runs["status"].isin(FINISHED), x in GRAPH_AXES and _is_of_graph(runs, x)
    y = {"seconds": runs["seconds"].where(finished, runs["time_limit"]), "nodes": runs["nodes"]}
    y["memory"] = runs["solver_memory"].astype(float) / 1e6

    def line(run: dict[str, Any]) -> str:
        base, values = split_name(run["solver"])
        name = spelt_with(base, {it: value for it, value in values.items() if it != x})  # type: ignore[misc]
        return name + f", {run['threads']} threads" * (x != "threads" and run["threads"] > 1)

    def panel(run: dict[str, Any]) -> str:
        graph = without(run["graph"], {"s", *(GRAPH_AXES[x] if of_graph else ())})
        graph = "" if of_graph and not parameters_of(run["graph"]) else graph
        others = [it for it in run["parameter"].split(", ") if not it.startswith(f"{x} =")]
        return "\n".join(filter(None, [graph, ", ".join(others)]))

    records = runs.to_dict("records")
    points = runs.assign(x=_x_values(runs, x), y=y.get(measure, y["seconds"]).astype(float))
    points = points.assign(
        finished=finished, line=[*map(line, records)], panel=[*map(panel, records)]
    )
    return points.assign(
        place=points["graph"].map(lambda it: without(it, {"s"})) if of_graph else points["x"]
    )


def _is_of_graph(runs: pd.DataFrame, x: str) -> bool:
    """An option may have the name of a graph's parameter, and then it is meant."""
    return (
        x not in runs
        or runs[x].isna().all()
        or x in ("vertices", "edges", "degeneracy", "max_degree")
    )


def _medians(points: pd.DataFrame) -> pd.DataFrame:
    """Over the seeds: the slower of two, with a run that did not finish as the slowest."""
    groups = ["panel", "line", "place"]
    ranked = points.sort_values(["finished", "y"], ascending=[False, True])
    seeds = ranked.groupby(groups, dropna=False)
    ranked = ranked.assign(x=seeds["x"].transform("median"))
    return ranked[seeds.cumcount() == seeds["y"].transform("size") // 2]


def _pooled(points: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Nodes and memory are pooled over the instances that every run finished."""
    if measure != "seconds":
        points = points[points.groupby("panel")["finished"].transform("all")]
    logs = points.assign(y=np.log(points["y"].clip(lower=1e-5 if measure == "seconds" else 1)))
    means = logs.groupby(["line", "x"], dropna=False).agg({"y": "mean", "finished": "all"})
    title = f"geometric mean of {points['panel'].nunique()} instances"
    return means.assign(y=np.exp(means["y"]), panel=title).reset_index()


def _set_axes(panel: Axes, points: pd.DataFrame, measure: str) -> None:
    xs = np.sort(points["x"].dropna().unique())
    if len(xs) > 2 and xs[0] > 0 and xs[-1] / xs[0] >= 8 and np.median(xs) < 0.4 * xs[-1]:
        panel.set_xscale("log")
    if len(xs) <= 6 and all(float(f"{it:.3g}") == it for it in xs):
        panel.set_xticks(xs, [f"{it:,.10g}" for it in xs])
        panel.xaxis.set_minor_locator(NullLocator())
    if measure != "memory":
        panel.set_yscale("log")
        panel.yaxis.set_minor_formatter(NullFormatter())


def _draw(panel: Axes, points: pd.DataFrame, styles: dict[str, Any], view: View) -> None:
    """A run that did not finish has no nodes or memory to show, so it stands on the upper edge."""
    at_limit = view.artefact.measure == "seconds"
    for line, style in styles.items():
        own = points[points["line"] == line].sort_values("x")
        if own["x"].isna().all():  # a solver without the option
            for y in own.loc[own["finished"] | at_limit, "y"]:
                panel.axhline(y, **style)
            continue
        y, cut = own["y"].where(own["finished"] | at_limit), own[~own["finished"]]
        panel.plot(
            own["x"],
            y.clip(lower=1e-5 if at_limit else 1),
            markevery=list(own["finished"]),
            **style,
        )
        where = {} if at_limit else {"transform": panel.get_xaxis_transform(), "clip_on": False}
        hollow = style | where | {"linestyle": "", "markerfacecolor": "white", "markersize": 6}
        panel.plot(cut["x"], cut["y"] if at_limit else np.ones(len(cut)), **hollow)
    if at_limit and not (points["finished"].all() or view.artefact.pooled):
        panel.axhline(points["time_limit"].max(), **LIMIT_STYLE)


def _styles(points: pd.DataFrame, solvers: list[str]) -> dict[str, Any]:
    """A solver without the option has no markers, so its dashes tell it from the others."""
    in_order = points.sort_values("solver", key=lambda it: it.map(solvers.index))
    styles = line_styles(list(in_order["line"].unique()))
    levels = (it for it in styles if points.loc[points["line"] == it, "x"].isna().all())
    for dots, line in enumerate(levels):
        styles[line] |= {"marker": "", "linestyle": (0, (4, 1.5, *(1, 1.5) * dots))}
    return styles


def plot(view: View) -> tuple[Figure, str] | None:
    artefact, points = view.artefact, _points(view)
    points = _medians(points[points["y"].notna() | ~points["finished"]])
    is_pooled = artefact.pooled or points["panel"].nunique() > _MOST_PANELS
    shown = _pooled(points, artefact.measure) if is_pooled and len(points) else points
    if shown["x"].isna().all() or (artefact.measure == "memory" and shown["y"].isna().all()):
        return None
    styles = _styles(points, view.solvers)
    x_labels = _X_LABELS if _is_of_graph(view.runs, artefact.x) else {}
    titles = sorted(shown["panel"].unique(), key=natural)
    figure, grid = panel_grid(len(titles), 1.6 if len(titles) == 2 else 2.2, 2.4, sharey=True)
    for panel, title in zip(grid.flat, titles, strict=False):
        own = shown[shown["panel"] == title].assign(time_limit=points["time_limit"].max())
        _set_axes(panel, own, artefact.measure)
        _draw(panel, own, styles, view)
        panel.set_title(
            title.replace(", sampled", ",\nsampled") if titles[1:] else title, parse_math=False
        )
        panel.set_xlabel(x_labels.get(artefact.x, artefact.x), parse_math=False)
    for panel in grid[:, 0]:
        panel.set_ylabel(_Y_LABELS.get(artefact.measure, "time (s)"))
    _label_y(grid[0, 0], artefact.measure)
    handles = [Line2D([], [], label=literal(it), **style) for it, style in styles.items()]
    if not shown["finished"].all():
        cut: dict[str, Any] = {
            "marker": "o",
            "markerfacecolor": "white",
            "color": "#555555",
            "linestyle": "",
        }
        handles.append(Line2D([], [], label="hollow: not finished", **cut))
    legend_above(figure, handles)
    return figure, _caption(view, points, shown, is_pooled)


def _label_y(panel: Axes, measure: str) -> None:
    low, high = panel.get_ylim()
    if measure == "memory":
        panel.set_ylim(0, 1.1 * high)
        return
    if high < 3 * low:  # so that noise does not look like an effect
        panel.set_ylim(np.sqrt(low * high / 3), np.sqrt(low * high * 3))
    panel.yaxis.set_major_locator(
        LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,), numticks=9)
    )
    if high < 1e6:
        panel.yaxis.set_major_formatter(
            FuncFormatter(lambda y, _: f"{y:,.6f}".rstrip("0").rstrip("."))
        )


def _caption(view: View, points: pd.DataFrame, shown: pd.DataFrame, is_pooled: bool) -> str:
    is_timed = view.artefact.measure == "seconds"
    said = {
        "Of graphs that differ only in their seed, the median is shown.": any(
            "s" in parameters_of(it) for it in points["graph"]
        ),
        "A hollow marker did not finish, and stands at the time limit.": is_timed and not is_pooled,
        "A hollow marker includes runs that did not finish, which count as the limit.": is_timed
        and is_pooled,
        "A hollow marker on the upper edge did not finish.": not is_timed and not is_pooled,
        "Only the instances that all runs finished are counted.": not is_timed and is_pooled,
        "A dashed line is a solver without this option.": shown["x"].isna().any(),
    }
    kept = [
        it
        for it, holds in said.items()
        if holds and not ("hollow" in it and shown["finished"].all())
    ]
    closing = f"{stand_in_note(points)} All are our runs ({conditions(points.assign(threads=1))})."
    return " ".join([f"{view.artefact.title}.", *kept]) + closing
