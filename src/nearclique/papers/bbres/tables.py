"""BBRes's tables whose published figures are not among its main runs."""

from collections.abc import Iterator
from dataclasses import replace

from nearclique.analysis.tables.instances import example_table
from nearclique.analysis.tables.solved import solved_beside
from nearclique.analysis.tables.table import Table
from nearclique.analysis.view import View
from nearclique.papers.bbres.published import ABLATION, RUNS, printed_counts

_DNBK = (
    "Where the optimum is below k+2, our DnBk says only that, and counts as solved; theirs finds it"
)


def solved_counts(view: View) -> Iterator[Table]:
    return solved_beside(view, printed_counts(), f"{RUNS.conditions}. {_DNBK}")


def ablation(view: View) -> Iterator[Table]:
    return example_table(replace(view, published=ABLATION))
