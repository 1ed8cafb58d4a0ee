"""The table of the papers' claims, each judged on our runs."""

import pandas as pd

from nearclique.analysis.paper import Claim, Paper
from nearclique.analysis.statistics.checks import Finding
from nearclique.analysis.statistics.selections import median_runs
from nearclique.analysis.tables.cells import conditions
from nearclique.analysis.tables.table import Table, plain_columns


def judge(claim: Claim, runs: pd.DataFrame) -> tuple[Finding, str]:
    """Our finding on these median runs, and the published figure."""
    if isinstance(claim.published, str):
        return claim.check(runs), claim.published
    theirs = claim.check(claim.published())
    counted = f"; {theirs.instances:,} instances" * (" of " not in theirs.figure)
    return claim.check(runs), theirs.figure + counted


def claims_table(runs: pd.DataFrame, papers: list[Paper]) -> Table:
    medians, rows = median_runs(runs), []
    for paper, claim in [(it, claim) for it in papers for claim in it.claims]:
        ours, theirs = judge(claim, medians)
        rows.append(
            [paper.name, claim.text, ours.verdict, ours.figure, str(ours.instances), theirs]
        )
    columns = plain_columns("paper", "claim", "verdict", "ours", "instances", "published")
    caption = (
        "The papers' claims, checked on our implementations and on the instances that ran, "
        "stand-ins included. A ratio is a geometric mean with its 95% interval. A published figure "
        "with a count is the same check on all of that paper's published runs, which had other "
        f"graphs, machines and limits. Ours: {conditions(runs.assign(threads=1))}."
    )
    return Table("claims", caption, columns, rows, 1, text_columns=6)
