"""The table of solved instances in Chang's slides."""

from collections.abc import Iterator

from nearclique.analysis.statistics.selections import in_order
from nearclique.analysis.tables.cells import TITLES, conditions
from nearclique.analysis.tables.table import Table, plain_columns, printed_table
from nearclique.analysis.view import View
from nearclique.problems.status import FINISHED

CONDITIONS = "Chang's slides (2024); C++, limit 10,800 s"


def solved_counts(view: View) -> Iterator[Table]:
    runs, artefact, solvers = view.runs, view.artefact, view.solvers
    shown, rows = list(dict.fromkeys([*solvers, *artefact.published])), []
    published = printed_table(__file__, "solved.csv").set_index(["suite", "k"])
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
        f"Ours: {conditions(runs)}. Published: {CONDITIONS}."
    )
    yield Table(artefact.name, caption, columns, rows, 2)
