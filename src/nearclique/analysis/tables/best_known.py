"""The best-known value of each graph at each k, from the runs of the problem `profile`."""

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from nearclique.analysis.statistics.selections import Run, records_by
from nearclique.analysis.tables.cells import UNCONFIRMED, conditions, natural
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.graphs.sources import catalogue
from nearclique.problems.status import Status

FILE = "best-known.csv"
_VALUES = ["graph", "edges", "k", "size", "upper_bound", "published", "proven_by", "disputed_by"]
UNPUBLISHED = "*"  # after a value
_GRAPH = "graph", "edges"  # the edges tell namesakes apart


def _published(run: Run) -> dict[int, int]:
    """By k."""
    if run["differs"] or run["suite"] not in catalogue.SUITE_TITLES:
        return {}
    named = (it for it in catalogue.entries() if it.name == run["graph"])
    return next((it.optima for it in named if run["suite"] in it.suites), {})


def _names(solvers: list[str]) -> str:
    """A solver without one of its ideas is no second opinion on it."""
    return "; ".join(sorted({it.partition("/")[0] for it in solvers}))


def _rows(profiles: list[Run], others: list[Run]) -> Iterator[dict[str, Any]]:
    """Of one graph. `others` are the runs that have finished it at a single k."""
    found = [
        (it["solver"], *(json.loads(it[name]) for name in ("sizes", "upper_bounds", "witnesses")))
        for it in profiles
    ]
    published = _published(profiles[0])
    for k in range(max(len(sizes) for _, sizes, _, _ in found)):
        reaching = [it for it in found if k < len(it[1])]
        _, sizes, _, sets = max(reaching, key=lambda it: it[1][k])
        size = sizes[k]
        bounds = [(solver, most[k]) for solver, _, most, _ in reaching]
        optima = [(it["solver"], it["size"]) for it in others if it["k"] == k]
        provers = [solver for solver, most in bounds + optima if most == size]
        upper_bound = size if provers else max(size, min(most for _, most in bounds))
        optima += [("published", published[k])] if k in published else []
        against = [solver for solver, most in bounds + optima if most < size]
        against += [solver for solver, optimum in optima if optimum > upper_bound]
        yield {name: profiles[0][name] for name in _GRAPH} | {
            "k": k,
            "size": size,
            "upper_bound": upper_bound,
            "published": published.get(k),
            "proven_by": _names(provers),
            "disputed_by": _names(against),
            "witness": json.dumps(
                next(it for it in sets if len(it) == size), separators=(",", ":")
            ),
        }


def best_known(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph and k. The runs of every experiment can confirm or dispute it."""
    profiles = runs[runs["sizes"].str.contains(r"\d", na=False) & (runs["status"] != Status.WRONG)]
    is_exact = (runs["problem"] == "maximum") & (runs["status"] == Status.OPTIMAL)
    exact = runs.loc[is_exact, [*_GRAPH, "solver", "k", "size"]].dropna().drop_duplicates()
    others, by_graph = records_by(exact, *_GRAPH), records_by(profiles, *_GRAPH)
    graphs = sorted(by_graph, key=lambda it: natural(it[0]))
    rows = [row for it in graphs for row in _rows(by_graph[it], others.get(it, []))]
    return pd.DataFrame(rows, columns=[*_VALUES, "witness"]).astype({"published": "Int64"})


def _cell(row: Run) -> str:
    if row["disputed_by"]:
        return "DISPUTED"
    is_open, is_new = row["size"] < row["upper_bound"], pd.isna(row["published"])
    value = f"{row['size']}-{row['upper_bound']}" if is_open else str(row["size"])
    if not is_new:
        return value
    rests_on_one = not is_open and ";" not in row["proven_by"]
    return value + UNPUBLISHED + (UNCONFIRMED if rests_on_one else "")


def best_known_table(view: View) -> Iterator[Table]:
    """A row for each graph, and a column for each k."""
    single = view.all_runs[view.all_runs["problem"] == "maximum"]
    values = best_known(pd.concat([view.runs, single], ignore_index=True))
    if values.empty:
        return
    k_values = range(values["k"].max() + 1)
    rows = []
    for (graph, _), own in records_by(values, *_GRAPH).items():
        rows.append([graph, *map(_cell, own), *["-"] * (len(k_values) - len(own))])
    proven = (values["size"] == values["upper_bound"]).sum()
    caption = (
        f"{view.artefact.title}, of which {proven:,} of {len(values):,} are proven. A range gives "
        f"the best set and the upper bound. No paper that nearclique reruns has published a value "
        f"marked {UNPUBLISHED}, and one marked {UNCONFIRMED} rests on one solver. {FILE} has each "
        f"set, and the solvers that prove it. All are our runs ({conditions(view.runs)})."
    )
    columns = plain_columns("graph", *(f"k={k}" for k in k_values))
    yield Table(view.artefact.name, caption, columns, rows, 1)
