"""The tables of WODC's paper and kDC's slides. The published rows stand under ours, or at the end
where the graph did not run."""

from collections.abc import Iterator

import pandas as pd

from nearclique.analysis.published import KDC_CONDITIONS, WODC_CONDITIONS, published_table
from nearclique.analysis.statistics.selections import TITLES, graph_label, in_order, stand_in_note
from nearclique.analysis.tables.formats import Table, plain_columns, with_published
from nearclique.analysis.tables.instances import cell, conditions, number
from nearclique.harness.planning.experiment import Artefact
from nearclique.harness.records.record import FINISHED


def graph_facts(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    measures = ["vertices", "edges", "max_degree", "degeneracy"]
    rows = [
        [graph_label(run), "ours", *(str(run[it]) for it in measures), cell(run, "size", 0)]
        for run in runs.to_dict("records")
    ]
    published = [
        [graph, "published", *rest] for graph, *rest in published_table("wodc-table3").values
    ]
    columns = plain_columns("graph", "source", "vertices", "edges", "largest degree", "degeneracy")
    caption = (
        f"{artefact.title}: the graphs.{stand_in_note(runs)} The paper rounds the first three "
        "measures to three or four digits."
    )
    columns += plain_columns("clique number")
    yield Table(artefact.name, caption, columns, with_published(rows, published), 1)


def preprocessing(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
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
        for row in published_table("wodc-table4").to_dict("records")
    ]
    columns = plain_columns("graph", "source") + [(s, it) for s in shown for it in measures]
    caption = (
        f"{artefact.title}: the time to find an initial solution and reduce the graph at k = 5, "
        f"that solution's size, and the edges left.{stand_in_note(runs)} Ours: {conditions(runs)}. "
        f"Published: {WODC_CONDITIONS}."
    )
    yield Table(artefact.name, caption, columns, with_published(rows, published), 1)


def link_accuracy(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    runs = runs.assign(accuracy=100 * runs["correct_links"] / runs["links"].clip(lower=1))
    rows = [
        [str(run["k"]), str(run["q"]), f"{run['k']}-defective clique", "ours"]
        + [cell(run, *measure) for measure in (("count", 0), ("links", 0), ("accuracy", 1))]
        for run in runs.to_dict("records")
    ]
    published = [[*row[:3], "published", *row[3:]] for row in published_table("wodc-table5").values]
    published.sort(key=lambda row: "defective" not in row[2])
    columns = plain_columns("k", "q", "model", "source", "sets", "missing edges", "accuracy (%)")
    caption = (
        f"{artefact.title}: the maximal sets of at least q vertices, the edges that they miss, and "
        f"the share of those within a known complex. Ours: {runs['graph'].iloc[0]}. Published: the "
        "yeast network of Krogan et al. (2006), with the complexes of Pu et al. (2009)."
    )
    yield Table(artefact.name, caption, columns, with_published(rows, published), 3)


def run_list(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    """A row for each run, and for each figure that WODC's text quotes."""
    enumerating = runs["q"].notna().any()
    answer, parameters = ("count", ["k", "q"]) if enumerating else ("size", ["k"])
    rows = [
        [graph_label(run), *(str(run[it]) for it in parameters), run["solver"], "ours"]
        + [cell(run, *measure) for measure in ((answer, 0), ("nodes", 0), ("seconds", 4))]
        for run in runs.to_dict("records")
    ]
    quoted = published_table("wodc-quoted")
    published = [
        [row[it] for it in ("graph", *parameters, "solver")]
        + ["published", "-", row["nodes"] or "-", row["seconds"] or "-"]
        for row in quoted[(quoted["q"] != "") == enumerating].to_dict("records")
    ]
    columns = plain_columns("graph", *parameters, "solver", "source", answer, "nodes", "seconds")
    caption = (
        f"{artefact.title}.{stand_in_note(runs)} OOT: out of time; OOM: out of memory. Ours: "
        f"{conditions(runs)}. Published: the figures in the text of {WODC_CONDITIONS}."
    )
    yield Table(
        artefact.name, caption, columns, with_published(rows, published), 1 + len(parameters)
    )


def solved_counts(runs: pd.DataFrame, artefact: Artefact, solvers: list[str]) -> Iterator[Table]:
    shown, rows = list(dict.fromkeys([*solvers, *artefact.published])), []
    published = published_table("kdc-solved").set_index(["suite", "k"])
    published = published.assign(**{"MADEC+": published["MADEC+p"]})  # p: with preprocessing
    for suite in in_order(runs["suite"], list(TITLES)):
        for k, own in runs[runs["suite"] == suite].groupby("k"):
            solved = own["status"].isin(FINISHED).groupby(own["solver"]).sum()
            counts = [str(own["graph"].nunique()), *(str(solved.get(it, "-")) for it in shown)]
            rows.append([TITLES[suite], str(k), "ours", *counts])
            if (suite, str(k)) in published.index:
                theirs = published.loc[suite, str(k)]
                counts = [theirs["graphs"], *(theirs.get(it, "-") for it in shown)]
                rows.append([TITLES[suite], str(k), "published", *counts])
    columns = plain_columns("suite", "k", "source", "graphs") + [("solved", it) for it in shown]
    caption = (
        f"{artefact.title}, optima below k+2 included. Each row counts among its own graphs. "
        f"Ours: {conditions(runs)}. Published: {KDC_CONDITIONS}."
    )
    yield Table(artefact.name, caption, columns, rows, 2)
