"""How many graphs of each suite are solved, beside a paper's own counts."""

from collections.abc import Iterator

import pandas as pd

from nearclique.analysis.statistics.selections import in_order
from nearclique.analysis.tables.cells import TITLES, conditions
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.problems.status import FINISHED


def solved_beside(view: View, published: pd.DataFrame, source: str) -> Iterator[Table]:
    """`published` has the columns suite, k and graphs, and one for each solver, all as text."""
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    shown, rows = list(dict.fromkeys([*solvers, *artefact.published])), []
    published = published.set_index(["suite", "k"])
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
        f"Ours: {conditions(runs)}. Published: {source}."
    )
    yield Table(artefact.name, caption, columns, rows, 2)
