"""How tight each bound is on the same sampled nodes, from tightness.csv.

Below a node's lower bound all values mean the same, "prune", and a bound may stop early there. So
values are raised to the lower bound before they are compared.
"""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from nearclique.analysis.tables.cells import number
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.harness.jobs.node_samples import NODE_COLUMNS
from nearclique.solvers.parts.declaration import label_of


def values_by_node(measures: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each node: what is known of it, and each bound's value."""
    measures = measures.assign(row=measures.groupby("bound").cumcount())
    nodes = measures.drop_duplicates("row").set_index("row")[NODE_COLUMNS]
    values = measures.pivot(index="row", columns="bound", values="value")
    return nodes, values[measures["bound"].unique()]


def sampled_text(nodes: pd.DataFrame) -> str:
    k_values = ", ".join(map(str, sorted(nodes["k"].unique())))
    return (
        f"{len(nodes):,} nodes, sampled from searches of DnBk_S on {nodes['graph'].nunique()} "
        f"graphs at k = {k_values}"
    )


def tightness_table(view: View) -> Iterator[Table]:
    measures, artefact = view.measures, view.artefact
    if measures.empty:
        return
    nodes, values = values_by_node(measures)
    rows, known = [], nodes["exact"].notna()
    hopeless = nodes["exact"] <= nodes["lower_bound"]
    for bound, value in values.items():
        pruned, gap = (
            value <= nodes["lower_bound"],
            value.clip(lower=nodes["lower_bound"]) - nodes["exact"],
        )
        cost = 1e6 * measures.loc[measures["bound"] == bound, "seconds"]
        shares = [100 * it.mean() for it in (pruned, pruned[hopeless])]
        unsound = (pruned & known & ~hopeless).sum()
        cells = [*(number(it, 1) for it in shares), number(gap.mean(), 2), number(cost.median(), 2)]
        rows.append([bound, *cells, number(cost.mean(), 2), str(unsound)])
    columns = plain_columns("bound", "pruned (%)", "of those with no better set (%)", "mean gap")
    columns += plain_columns("median cost (us)", "mean cost (us)", "better sets lost")
    caption = (
        f"{artefact.title}, on the same {sampled_text(nodes)}. The exact value was found for "
        f"{known.sum():,} of them, and {hopeless.sum():,} of those hold no better set. The gap is "
        "the bound less the exact value, each raised to the lower bound. The cost is of one call."
    )
    yield Table(artefact.name, caption, columns, rows, 1)


def own_tightness_table(view: View) -> Iterator[Table]:
    """Only if a solver of these runs has a user's bound that was measured."""
    parts = {it.rsplit(":", 3)[0] for it in " ".join(view.runs["pruned"].dropna()).split()}
    files = (it for it in view.measures.get("bound", pd.Series()).unique() if it.endswith(".py"))
    if any(label_of(Path(it)) in parts for it in files):
        yield from tightness_table(view)
