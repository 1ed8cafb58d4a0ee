"""The papers' claims, each judged on our runs, with the published figure and the coverage."""

import csv
from collections import Counter
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.analysis.paper import Claim, Paper
from nearclique.analysis.statistics.comparison import pair_up
from nearclique.analysis.statistics.effects import FEWEST_GRAPHS, Effect, Verdict, verdict_of
from nearclique.analysis.statistics.selections import INSTANCE, median_runs
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.graphs.sources import catalogue
from nearclique.harness.planning.selection import NETWORK_SUITE

CLAIMS = "claims"  # the name of their table
SNAPSHOT = Path(__file__).with_name("snapshot_verdicts.csv")  # benchmarks/snapshot.py writes it
RULE = (
    "An effect is large enough if it goes three quarters of the way from no effect to the "
    "published one. If the whole 95% interval of our effect lies in the claimed direction, the "
    "claim is reproduced when our effect is large enough, and has a smaller effect when it is not. "
    "Otherwise the claim is not reproduced when the interval rules out an effect that large, and "
    "has too little evidence when it does not. Fewer than five graphs are always too little "
    "evidence. Exact values must all be equal."
)

# The fields of `Judged` after its paper and claim, which cannot be sent between processes.
Finding = tuple[Verdict, str, str, str, int, bool]


@cache
def _snapshot() -> dict[tuple[str, str], dict[str, str]]:
    with SNAPSHOT.open(newline="", encoding="utf-8") as file:
        return {(it["paper"], it["claim"]): it for it in csv.DictReader(file)}


@dataclass(frozen=True)
class Judged:
    paper: Paper
    claim: Claim
    verdict: Verdict
    ours: str
    published: str
    coverage: str
    instances: int
    on_stand_ins: bool = False  # whether none of its runs is on a graph of the paper's

    @property
    def words(self) -> str:
        return f"{self.verdict}, on stand-ins" if self.on_stand_ins else str(self.verdict)

    @property
    def in_snapshot(self) -> Any:
        """Its row of SNAPSHOT, if it has one."""
        return _snapshot().get((self.paper.name, self.claim.text))

    @property
    def is_the_snapshots(self) -> bool:
        return bool(self.in_snapshot) and self.in_snapshot["ours"] == self.ours

    @property
    def falls_short(self) -> bool:
        return self.verdict not in (Verdict.REPRODUCED, Verdict.NOT_TESTED)


def _own_graphs(paper: Paper, runs: pd.DataFrame) -> int:
    own = runs[runs["suite"].isin(paper.suites) & ~runs["differs"]]
    return len(own.drop_duplicates(["graph", "edges"]))


def coverage(paper: Paper, runs: pd.DataFrame, limits: pd.Series) -> str:
    """Which of the paper's graphs these runs are on, and their time limits beside the paper's."""
    if runs.empty:
        return "no run"
    graph, total = (
        ["graph", "edges"],
        sum(not set(paper.suites).isdisjoint(it.suites) for it in catalogue.entries()),
    )
    own = _own_graphs(paper, runs)
    others = len(runs.drop_duplicates(graph)) - own
    graphs = f"{own} of its {total} graphs" + f" and {others} more" * bool(others)
    ends = dict.fromkeys(f"{it:,g}" for it in (limits.min(), limits.max()))
    against = f" against {paper.time_limit:,g} s" if paper.time_limit else ""
    return f"{graphs if total else f'{others} graphs'}; {' to '.join(ends)} s{against}"


def runs_for(paper: Paper, runs: pd.DataFrame) -> pd.DataFrame:
    names = [it for it in runs["experiment"].unique() if fnmatchcase(it, paper.experiments)]
    return runs[runs["experiment"].isin(names)]


def _within(runs: pd.DataFrame, instances: pd.DataFrame) -> pd.DataFrame:
    return runs.merge(instances.drop_duplicates())


def _beside_published(claim: Claim, runs: pd.DataFrame) -> tuple[Effect | None, Effect | None, str]:
    """Our effect and the paper's: on the same instances, if there are enough of those."""
    assert callable(claim.published)
    theirs = claim.published()
    stated = claim.check(theirs)
    assert stated
    covered = _within(theirs, stated.instances)[INSTANCE]
    shared = _within(runs[~runs["differs"]], covered)
    if (ours := claim.check(shared)) and ours.instances["graph"].nunique() >= FEWEST_GRAPHS:
        same = claim.check(_within(theirs, _within(shared, ours.instances)[INSTANCE]))
        return ours, same, "on the same instances"
    return claim.check(runs), stated, "on all its instances"


def _finding(paper: Paper, claim: Claim, runs: pd.DataFrame) -> Finding:
    """`runs` are the medians of the paper's experiments."""
    if isinstance(claim.published, str):
        ours, size, published = claim.check(runs), claim.size, claim.published
    else:
        ours, theirs, where = _beside_published(claim, runs)
        assert theirs
        size, published = theirs.value, f"{theirs.figure}, {where}"
    counted = _within(runs, ours.instances) if ours else runs[:0]
    limits = counted["time_limit"]
    if ours and ours.solvers:
        counted = counted[counted["solver"].isin(ours.solvers)]
        limits = pair_up(counted, list(ours.solvers)).limit
    covered = coverage(paper, counted, limits)
    figure, instances = (ours.figure, len(ours.instances)) if ours else ("-", 0)
    verdict = verdict_of(ours, size)
    has_own = _own_graphs(paper, counted) or (counted["suite"] == NETWORK_SUITE).any()
    on_stand_ins = bool(paper.suites and len(counted) and not has_own)
    return verdict, figure, published, covered, instances, on_stand_ins


def findings(runs: pd.DataFrame, papers: list[Paper]) -> list[Finding]:
    """One for each claim of each paper."""
    medians = median_runs(runs)
    found = []
    for paper in papers:
        own = runs_for(paper, medians)
        found += [_finding(paper, claim, own) for claim in paper.claims]
    return found


def with_claims(found: list[Finding], papers: list[Paper]) -> list[Judged]:
    claims = [(paper, claim) for paper in papers for claim in paper.claims]
    return [Judged(paper, claim, *it) for (paper, claim), it in zip(claims, found, strict=True)]


def judge_all(runs: pd.DataFrame, papers: list[Paper]) -> list[Judged]:
    return with_claims(findings(runs, papers), papers)


def tally(judged: list[Judged]) -> list[tuple[Verdict, str]]:
    """Such as "3 reproduced", in the order of the verdicts."""
    in_order = sorted(judged, key=lambda it: ([*Verdict].index(it.verdict), it.on_stand_ins))
    counts = Counter((it.verdict, it.words) for it in in_order)
    return [(verdict, f"{count} {words}") for (verdict, words), count in counts.items()]


def overview(
    runs: pd.DataFrame, papers: list[Paper], judged: list[Judged]
) -> list[tuple[Paper, str, list[tuple[Verdict, str]]]]:
    """Each paper that has claims, with its coverage and the tally of their verdicts."""
    rows = []
    for paper in papers:
        if paper.claims:
            own = runs_for(paper, runs)
            verdicts = tally([it for it in judged if it.paper is paper])
            rows.append((paper, coverage(paper, own, own["time_limit"]), verdicts))
    return rows


def claims_table(judged: list[Judged]) -> Table:
    rows = [
        [
            it.paper.name,
            it.claim.text,
            it.words,
            it.ours,
            str(it.instances),
            it.published,
            it.coverage,
        ]
        for it in judged
    ]
    columns = "paper", "claim", "verdict", "ours", "instances", "published", "coverage"
    caption = (
        "The papers' claims, checked on our implementations. A ratio is a geometric mean with its "
        f"95% interval, and a time-out counts as the limit. {RULE}"
    )
    return Table(CLAIMS, caption, plain_columns(*columns), rows, 1, text_columns=7)
