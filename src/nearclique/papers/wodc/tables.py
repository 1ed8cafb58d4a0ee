"""The tables of WODC's paper. The published rows stand under ours, or at the end where the graph
did not run.

Its figures are plots without numbers, so only its Tables 3 to 5 and the values in its text stand
beside ours.
"""

from collections.abc import Iterator

from nearclique.analysis.statistics.selections import in_order
from nearclique.analysis.tables.cells import cell, conditions, graph_label, number, stand_in_note
from nearclique.analysis.tables.table import Table, plain_columns, printed_table, with_published
from nearclique.analysis.view import View

CONDITIONS = "Jang et al. (SIGMOD 2026); C++ on a Xeon E5-2680 v3 at 2.5 GHz"


def graph_facts(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    measures = ["vertices", "edges", "max_degree", "degeneracy"]
    rows = [
        [graph_label(run), "ours", *(str(run[it]) for it in measures), cell(run, "size", 0)]
        for run in runs.to_dict("records")
    ]
    published = [
        [graph, "published", *rest] for graph, *rest in printed_table(__file__, "table3.csv").values
    ]
    columns = plain_columns("graph", "source", "vertices", "edges", "largest degree", "degeneracy")
    caption = (
        f"{artefact.title}: the graphs.{stand_in_note(runs)} The paper rounds the first three "
        "measures to three or four digits."
    )
    columns += plain_columns("clique number")
    yield Table(artefact.name, caption, columns, with_published(rows, published), 1)


def preprocessing(view: View) -> Iterator[Table]:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    runs = runs.assign(left=100 * runs["reduced_edges"] / runs["edges"].clip(lower=1))
    measures = {"seconds": ("preprocess_seconds", 4), "initial size": ("initial_size", 0)}
    measures["edges left (%)"] = "left", 2
    measured = in_order(runs.dropna(subset="left")["solver"], solvers)
    shown = list(dict.fromkeys([*artefact.published, *measured]))
    rows = []
    for _, own in runs.groupby(["suite", "graph"]):
        by_solver = {run["solver"]: run for run in own.to_dict("records")}
        cells = [
            number(by_solver.get(solver, {}).get(column), decimals)
            for solver in shown
            for column, decimals in measures.values()
        ]
        rows.append([graph_label(own.iloc[0]), "ours", *cells])
    published = [
        [row["graph"], "published", *(row.get(f"{s} {it}", "-") for s in shown for it in measures)]
        for row in printed_table(__file__, "table4.csv").to_dict("records")
    ]
    columns = plain_columns("graph", "source") + [(s, it) for s in shown for it in measures]
    caption = (
        f"{artefact.title}: the time to find an initial solution and reduce the graph at k = 5, "
        f"that solution's size, and the edges left.{stand_in_note(runs)} Ours: {conditions(runs)}. "
        f"Published: {CONDITIONS}."
    )
    yield Table(artefact.name, caption, columns, with_published(rows, published), 1)


def link_accuracy(view: View) -> Iterator[Table]:
    runs, artefact = view.runs, view.artefact
    runs = runs.assign(accuracy=100 * runs["correct_links"] / runs["links"].clip(lower=1))
    rows = [
        [str(run["k"]), str(run["q"]), f"{run['k']}-defective clique", "ours"]
        + [cell(run, *measure) for measure in (("count", 0), ("links", 0), ("accuracy", 1))]
        for run in runs.to_dict("records")
    ]
    published = [
        [*row[:3], "published", *row[3:]] for row in printed_table(__file__, "table5.csv").values
    ]
    published.sort(key=lambda row: "defective" not in row[2])
    columns = plain_columns("k", "q", "model", "source", "sets", "missing edges", "accuracy (%)")
    caption = (
        f"{artefact.title}: the maximal sets of at least q vertices, the edges that they miss, and "
        f"the share of those within a known complex. Ours: {runs['graph'].iloc[0]}. Published: the "
        "yeast network of Krogan et al. (2006), with the complexes of Pu et al. (2009)."
    )
    yield Table(artefact.name, caption, columns, with_published(rows, published), 3)


def quoted(view: View) -> Iterator[Table]:
    """The figures that the paper's text gives, each under our run of that instance, if any."""
    runs, artefact = view.runs, view.artefact
    parameters = view.problem.parameters.names()
    figures = printed_table(__file__, "quoted.csv")
    figures = figures[(figures["q"] != "") == ("q" in parameters)]
    which = ["graph", *parameters, "solver"]
    published = [
        [*(row[it] for it in which), "published", row["nodes"] or "-", row["seconds"] or "-"]
        for row in figures.to_dict("records")
    ]
    ours = [
        [*(str(run[it]) for it in which), "ours", cell(run, "nodes", 0), cell(run, "seconds", 4)]
        for run in runs[~runs["differs"]].to_dict("records")
    ]
    ours = [row for row in ours if row[: len(which)] in (it[: len(which)] for it in published)]
    columns = plain_columns(*which, "source", "nodes", "seconds")
    caption = f"{artefact.title}. Published: {CONDITIONS}." + f" Ours: {conditions(runs)}." * bool(
        ours
    )
    yield Table(
        artefact.name, caption, columns, with_published(ours, published, len(which)), len(which)
    )
