"""Tables of where the effort goes: memory, phases, preprocessing, and what each part pruned."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd

from nearclique.analysis.statistics.comparison import FLOOR_SECONDS, lead_needed
from nearclique.analysis.statistics.selections import optimum_of, parameters_in_order, records_by
from nearclique.analysis.tables.cells import (
    conditions,
    graph_label,
    mark_of,
    natural,
    number,
    reason,
    stand_in_note,
)
from nearclique.analysis.tables.instances import parameter_columns
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.problems.status import FINISHED

Column = tuple[str, str]  # its group, and its heading
Measures = dict[str, Callable[[dict[str, Any]], str]]  # by group: the cell of one run
_MEMORY, _SEARCH = "peak memory (MB)", "search (ms)"
_PRUNED = ["vertices removed", "edges removed", "nodes closed"]
_NO_PHASES = "A solver without such phases is left out."


def _instances(runs: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """In order, each as its runs by solver."""
    place = {it: i for i, it in enumerate(parameters_in_order(runs))}
    runs = runs.sort_values("threads", kind="stable").drop_duplicates(
        ["graph", "parameter", "solver"]
    )
    instances = runs.groupby(["graph", "parameter"])
    for _, own in sorted(instances, key=lambda it: (natural(it[0][0]), place[it[0][1]])):
        yield {run["solver"]: run for run in own.to_dict("records")}


def _instance_cells(run: dict[str, Any], parameters: list[str]) -> list[str]:
    return [graph_label(run), *("-" if pd.isna(run[it]) else str(run[it]) for it in parameters)]


def _by_instance(
    view: View, runs: pd.DataFrame, measures: Measures, about: str, least: Any
) -> Iterator[Table]:
    """A row for each instance, and in each group a column for each solver."""
    solvers = [it for it in view.solvers if it in set(runs["solver"])]
    parameters, rows = parameter_columns(view), []
    if not solvers:
        return
    for by_solver in _instances(runs):
        start = _instance_cells(next(iter(by_solver.values())), parameters)
        cells = (
            cell(by_solver[it]) if it in by_solver else "-"
            for cell in measures.values()
            for it in solvers
        )
        rows.append([*start, *cells])
    columns = plain_columns("graph", *parameters) + [
        (group, it) for group in measures for it in solvers
    ]
    caption = f"{view.artefact.title}. {about}{stand_in_note(runs)}"
    caption += f" All are our runs ({conditions(runs)})."
    yield Table(
        view.artefact.name,
        caption,
        columns,
        rows,
        1 + len(parameters),
        least_in_groups=least,
        floors={_SEARCH: 1000 * FLOOR_SECONDS, _MEMORY: 1},
        noise=lead_needed(runs),
    )


def memory_table(view: View) -> Iterator[Table]:
    def megabytes(run: dict[str, Any]) -> str:
        if run["status"] in FINISHED and pd.notna(run["solver_memory"]):
            return number(run["solver_memory"] / 1e6, 2)
        return reason(run)

    about = (
        "For a built-in solver it is the graph plus what the search adds, and for an external "
        "program the peak of all its processes. A dash: not measured. OOT: out of time; OOM: out "
        "of memory."
    )
    return _by_instance(view, view.runs, {_MEMORY: megabytes}, about, (_MEMORY,))


def _with_phases(view: View) -> pd.DataFrame:
    having = view.runs.dropna(subset="start_seconds")["solver"]
    return view.runs[view.runs["solver"].isin(having)]


def phase_table(view: View) -> Iterator[Table]:
    def search(run: dict[str, Any]) -> str:
        if run["status"] in FINISHED:
            return number(1000 * (run["seconds"] - run["preprocess_seconds"]), 1) + mark_of(run)
        return reason(run)

    measures: Measures = {
        "start (ms)": lambda run: number(1000 * run["start_seconds"], 1),
        "preprocessing (ms)": lambda run: number(
            1000 * (run["preprocess_seconds"] - run["start_seconds"]), 1
        ),
        _SEARCH: search,
    }
    about = f"The start finds the first solution. OOT: out of time. {_NO_PHASES}"
    return _by_instance(view, _with_phases(view), measures, about, (_SEARCH,))


def preprocessing_table(view: View) -> Iterator[Table]:
    measures: Measures = {
        "first solution": lambda run: number(run["initial_size"], 0),
        "vertices left": lambda run: number(run["reduced_vertices"], 0),
        "edges left": lambda run: number(run["reduced_edges"], 0),
    }
    about = f"The first solution's size, and the graph that is left for the search. {_NO_PHASES}"
    return _by_instance(view, _with_phases(view), measures, about, ("vertices left", "edges left"))


def _pruned_in(text: str) -> Counter[Column]:
    """From the column `pruned` of runs.csv."""
    counts: Counter[Column] = Counter()
    for part, *figures in (it.rsplit(":", 3) for it in text.split()):
        counts.update({(group, part): int(it) for group, it in zip(_PRUNED, figures, strict=True)})
    return counts


def pruning_table(view: View) -> Iterator[Table]:
    runs = view.runs[view.runs["status"].isin(FINISHED)].dropna(subset="pruned")
    runs = runs[runs["solver"].isin(view.solvers)]
    runs, parameters = (
        runs.drop_duplicates(["graph", "parameter", "solver"]),
        parameter_columns(view),
    )
    if runs.empty:
        return
    optima = {
        key: optimum_of(own) for key, own in records_by(view.runs, "graph", "parameter").items()
    }
    entries, totals = [], defaultdict[str, Counter[Column]](Counter)
    for by_solver in _instances(runs):
        for solver, run in ((it, by_solver[it]) for it in view.solvers if it in by_solver):
            facts = run["degeneracy"], optima[run["graph"], run["parameter"]], run["nodes"]
            start = [*_instance_cells(run, parameters), solver, *(number(it, 0) for it in facts)]
            entries.append((start, counts := _pruned_in(run["pruned"])))
            totals[solver].update(counts)
    entries += [(["all", *"-" * len(parameters), it, *"---"], own) for it, own in totals.items()]
    used = dict.fromkeys(column for own in totals.values() for column in +own)
    pruning = sorted(used, key=lambda it: _PRUNED.index(it[0]))
    rows = [[*start, *(str(own.get(it, "-")) for it in pruning)] for start, own in entries]
    columns = plain_columns("graph", *parameters, "solver", "degeneracy", "optimum", "nodes")
    caption = (
        f"{view.artefact.title}. A row for each finished run of a solver with parts, and their "
        "totals. A start or a preprocessing rule removes vertices from the graph, and a reduction "
        "or a filter from a node's candidates. A part gets only what the parts before it have "
        "left. One that pruned nothing has no column."
    )
    yield Table(view.artefact.name, caption, columns + pruning, rows, 1 + len(parameters))
