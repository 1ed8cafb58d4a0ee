"""Tables of optimum, nodes and time: a row for each run, or for each instance."""

from collections.abc import Iterator
from dataclasses import fields

import pandas as pd

from nearclique.analysis.statistics.comparison import FLOOR_SECONDS, lead_needed
from nearclique.analysis.statistics.selections import (
    Run,
    in_first_suite,
    known_trivial,
    matching,
    parameters_in_order,
    records_by,
)
from nearclique.analysis.tables.cells import (
    ABSENT,
    TITLES,
    UNCONFIRMED,
    cell,
    conditions,
    graph_label,
    is_unconfirmed,
    natural,
    number,
    optimum_cell,
    stand_in_note,
    unconfirmed_note,
)
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View


def _shown(view: View) -> pd.DataFrame:
    return view.runs if view.artefact.trivial else view.runs[~known_trivial(view.runs)]


def example_table(view: View) -> Iterator[Table]:
    """One table of the artefact's graphs."""
    runs, artefact = _shown(view), view.artefact
    present, wanted = pd.Series(sorted(runs["graph"].unique(), key=natural)), artefact.graphs
    if graphs := matching(present, wanted or ["*"]):
        title = artefact.title + f": {len(graphs)} of its {len(wanted)} graphs" * (
            len(graphs) < len(wanted)
        )
        yield _table(view, artefact.name, title, in_first_suite(runs), graphs)


def suite_tables(view: View) -> Iterator[Table]:
    """A table for each suite."""
    for suite, own in _shown(view).groupby("suite"):
        name, title = f"{view.artefact.name}-{suite}", f"{view.artefact.title}: {TITLES[suite]}"
        yield _table(view, name, title, own, sorted(own["graph"].unique(), key=str.lower))


def parameter_columns(view: View) -> list[str]:
    names = view.problem.parameters.names()
    return [it for it in names if it in view.runs and view.runs[it].notna().any()]


def _spelt(value: object) -> str:
    return "-" if pd.isna(value) else str(value)


def _table(view: View, name: str, title: str, runs: pd.DataFrame, graphs: list[str]) -> Table:
    published = records_by(view.published_on(runs), "graph", "parameter")
    instances = records_by(runs, "graph", "parameter")
    order = parameters_in_order(runs)
    has_nodes = view.published and view.published.read()["nodes"].notna().any()
    theirs = {run["solver"] for own in published.values() for run in own}
    only_theirs = [it for it in view.artefact.published if it in theirs and it not in view.solvers]
    rows, solvers, parameters = [], [*view.solvers, *only_theirs], parameter_columns(view)
    for instance in ((graph, it) for graph in graphs for it in order if (graph, it) in instances):
        ours = instances[instance]
        facts = ours[0]
        start = [facts["graph"] + "*" * bool(facts["differs"])]
        start += [_spelt(facts[it]) for it in ("vertices", "edges", *parameters)]
        rows.append([*start, "ours", optimum_cell(ours), *_cells(ours, solvers, 4)])
        if view.published and instance in published:
            cells = _cells(published[instance], solvers, view.published.decimals)
            if not has_nodes:
                cells[: len(solvers)] = ["-"] * len(solvers)
            rows.append([*start, "published", number(facts["published_size"], 0), *cells])
    columns = plain_columns("graph", "vertices", "edges", *parameters, "source", "optimum")
    columns += [(measure, solver) for measure in ("nodes", "seconds") for solver in solvers]
    if not (view.suites or published):  # a user's own experiment, in which every row is ours
        at = 3 + len(parameters)
        columns, rows = columns[:at] + columns[at + 1 :], [it[:at] + it[at + 1 :] for it in rows]
    caption = f"{title}. OOT: out of time; OOM: out of memory. Ours: {conditions(runs)}."
    if (least := view.problem.nontrivial_size) and view.artefact.trivial:
        caption += f" None: that solver looks only for {least} vertices or more."
    elif least:
        caption += f" Instances whose optimum is below {least} are left out."
    if published and view.published:
        caption += f" Published: {view.published.conditions}{view.published.note}."
    if runs["differs"].any():
        caption += " A graph marked * differs from the paper's."
    caption += unconfirmed_note(rows)
    return Table(
        name,
        caption,
        columns,
        rows,
        3 + len(parameters),
        least_in_groups=("nodes", "seconds"),
        floors={"seconds": FLOOR_SECONDS},
        noise=lead_needed(runs),
    )


def _cells(runs: list[Run], solvers: list[str], decimals: int) -> list[str]:
    by_solver = {run["solver"]: run for run in runs}
    return [
        cell(by_solver.get(solver, ABSENT), measure, places)
        for measure, places in (("nodes", 0), ("seconds", decimals))
        for solver in solvers
    ]


def run_list(view: View) -> Iterator[Table]:
    """A row for each of our runs."""
    runs, parameters = view.runs, parameter_columns(view)
    answer = fields(view.problem.answer)[0].name

    def row(run: Run) -> list[str]:
        start = [graph_label(run), *(_spelt(run[it]) for it in parameters), run["solver"], "ours"]
        mark = UNCONFIRMED * (pd.notna(run[answer]) and is_unconfirmed([run]))
        return [*start, cell(run, answer, 0) + mark, cell(run, "nodes", 0), cell(run, "seconds", 4)]

    rows = [*map(row, runs.to_dict("records"))]
    columns = plain_columns("graph", *parameters, "solver", "source", answer, "nodes", "seconds")
    caption = (
        f"{view.artefact.title}.{stand_in_note(runs)} OOT: out of time; OOM: out of memory. All "
        f"are our runs ({conditions(runs)}).{unconfirmed_note(rows)}"
    )
    yield Table(view.artefact.name, caption, columns, rows, 1 + len(parameters))
