"""The tables of dOmega's paper. The published rows stand under ours, or at the end where the graph
did not run."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from nearclique.analysis.statistics.comparison import shifted_mean
from nearclique.analysis.tables.cells import (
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
from nearclique.harness.planning.selection import STAND_IN_SUITE
from nearclique.papers.domega.published import CONDITIONS, TIME_LIMIT, by_graph
from nearclique.problems.status import Status

_GAPS = {"g=0": (0, 0), "1<=g<10": (1, 9), "10<=g<100": (10, 99), "100<=g<1000": (100, 999)}
_shifted_mean = partial(shifted_mean, shift=1)
_LEGEND = "d: degeneracy; omega: clique number; g = d+1-omega"


def _figures_of(own: pd.DataFrame) -> dict[str, Any]:
    """One graph's runs, under the headings of the published table."""
    first, omega = own.iloc[0], own.loc[own["status"] == Status.OPTIMAL, "size"].max()
    d, gap = first["degeneracy"], first["degeneracy"] + 1 - omega
    row = {
        "graph": graph_label(first),
        "property": "",
        "omega": optimum_cell(own.to_dict("records")),
    }
    row |= {"vertices": first["vertices"], "edges": first["edges"], "d": d, "g": number(gap, 0)}
    row |= {"largest degree": first["max_degree"]}
    for run in own.to_dict("records"):
        row[f"{run['solver']} {run['threads']}"] = cell(run, "seconds", 4)
        if (run["solver"], run["threads"], run["status"]) != ("dOmega", 1, Status.OPTIMAL):
            continue
        row |= {"L": run["initial_size"], "subgraphs": run["subgraphs"], "branches": run["nodes"]}
        row |= {
            "ordering": number(run["preprocess_seconds"], 4),
            "generation": number(run["subgraph_seconds"], 4),
            "vertex cover": number(run["cover_seconds"], 4),
            "% of n-d+1": number(100 * run["subgraphs"] / (run["vertices"] - d + 1), 0),
            "mean size": number(run["subgraph_vertices"] / max(1, run["subgraphs"]), 0),
            "calls": run["cover_calls"],
            "mean q": number(run["cover_sizes"] / max(1, run["cover_calls"]), 0),
        }
        if gap == 0 and (run["regular_core"] or run["initial_size"] == d + 1):
            row["property"] = "d-regular d-core" if run["regular_core"] else "L = d+1"
    return row


def _table(
    runs: pd.DataFrame,
    artefact: Artefact,
    about: str,
    headings: list[str],
    times: dict[str, tuple[str, str]],
    linear: bool | None = None,
) -> Table:
    """`times` gives further columns, each with its group and heading. `linear` keeps only the
    graphs that are solved in linear time, or only the others."""
    ours = [_figures_of(own) for _, own in runs.groupby(["suite", "graph"])]
    theirs = by_graph().to_dict("records")
    keys = [*headings, *times]
    rows, published = (
        [
            [row["graph"], source, *(str(row.get(key, "")) or "-" for key in keys)]
            for row in figures
            if linear in (None, bool(row["property"]))
        ]
        for source, figures in (("ours", ours), ("published", theirs))
    )
    published = [row for row in published if set(row[2 + len(headings) :]) != {"-"}]
    caption = (
        f"{artefact.title}: {about}. {_LEGEND}.{stand_in_note(runs)} Ours: "
        f"{conditions(runs.assign(threads=1))}. Published: {CONDITIONS}.{unconfirmed_note(rows)}"
    )
    columns = plain_columns("graph", "source", *headings) + list(times.values())
    return Table(artefact.name, caption, columns, with_published(rows, published), 1)


def clique_graphs(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    headings = ["vertices", "edges", "largest degree", "d", "omega", "g"]
    yield _table(runs, artefact, "the graphs", headings, {})


def linear_time(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    about = "the graphs that are solved in linear time. L is the clique that the ordering gives"
    headings = ["property", "vertices", "edges", "d", "omega", "g"]
    yield _table(runs, artefact, about, headings, {"dOmega 1": ("", "seconds")}, linear=True)


def phases(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    about = "the time by phase on the other graphs. L is the clique that the ordering gives"
    times = {it: ("seconds", it) for it in ("ordering", "generation", "vertex cover")}
    times["dOmega 1"] = "seconds", "total"
    yield _table(runs, artefact, about, ["L", "d", "omega", "g"], times, linear=False)


def cover_counts(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    about = "the subgraphs that are generated, and the calls to vertex cover with their sizes q"
    headings = ["d", "omega", "g", "subgraphs", "% of n-d+1", "mean size", "calls", "mean q"]
    times = {"branches": ("", "branches"), "dOmega 1": ("", "seconds")}
    yield _table(runs, artefact, about, headings, times, linear=False)


def clique_times(view: View) -> Iterator[Table]:
    """A column for each solver and number of threads that ran or was published."""
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    counts = artefact.thread_counts or sorted({*runs["threads"].tolist(), 1, 2, 4, 8})
    ran = {f"{run.solver} {run.threads}" for run in runs.itertuples()}
    times = {
        f"{solver} {count}": (f"{count} thread{'s' * (count > 1)}", solver)
        for count in counts
        for solver in dict.fromkeys([*solvers, *artefact.published])
        if f"{solver} {count}" in ran or f"{solver} {count}" in by_graph()
    }
    yield _table(runs, artefact, "seconds; OOT is out of time", ["d", "omega", "g"], times)


def _mean_row(start: list[str], means: dict[str, float], shown: list[str]) -> list[str]:
    """Each mean, and then each over the least."""
    values = pd.Series(means, dtype=float).reindex(shown)
    decimals, scaled = 4 if "ours" in start else 2, values / (values.min() or np.nan)
    return [*start, *(number(it, decimals) for it in values), *(number(it, 2) for it in scaled)]


def shifted_means(view: View) -> Iterator[Table]:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    shown, paper = list(dict.fromkeys([*solvers, *artefact.published])), by_graph()
    paper = paper.set_index("graph").replace("OOT", str(TIME_LIMIT))
    groups = {name: paper.index[paper["g"].astype(int).between(*it)] for name, it in _GAPS.items()}
    groups |= {"real-life": paper.index[paper["kind"] == "real-life"], "all": paper.index}
    runs = runs.assign(
        time=runs["seconds"].where(runs["status"] == Status.OPTIMAL, runs["time_limit"])
    )
    theirs = (runs["suite"] == "domega") & ~runs["differs"]
    printed, rows = printed_table(__file__, "table7.csv").set_index("group"), []
    for group, graphs in groups.items():
        own = runs[theirs & runs["graph"].isin(graphs)]
        same, whole = paper.loc[own["graph"].unique()], printed.loc[group]
        if not own.empty:
            means = own.groupby("solver")["time"].apply(_shifted_mean).to_dict()
            rows.append(_mean_row([group, str(len(same)), "ours"], means, shown))
        if 0 < len(same) < len(graphs):
            means = {it: _shifted_mean(same[f"{it} 1"]) for it in artefact.published}
            rows.append(_mean_row([group, str(len(same)), "published"], means, shown))
        means = {it: float(whole[it]) for it in artefact.published}
        rows.append(_mean_row([group, whole["graphs"], "published"], means, shown))
    if not (others := runs[~theirs]).empty:
        name = "stand-ins" if all(others["suite"] == STAND_IN_SUITE) else "other graphs"
        means = others.groupby("solver")["time"].apply(_shifted_mean).to_dict()
        rows.append(_mean_row([name, str(others["graph"].nunique()), "ours"], means, shown))
    columns = plain_columns("group", "graphs", "source")
    columns += [(group, it) for group in ("seconds", "time over the least") for it in shown]
    caption = (
        f"{artefact.title}: geometric means of the times, shifted by 1 s, with a time-out at its "
        "limit; and each over the least of its row. g is the clique-core gap. A published row for "
        "part of a group is computed from the paper's times on the graphs that we ran."
        f"{stand_in_note(runs)} Ours: {conditions(runs)}. Published: {CONDITIONS}."
    )
    yield Table(artefact.name, caption, columns, rows, 2)
