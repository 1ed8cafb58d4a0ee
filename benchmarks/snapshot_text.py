"""The passages of the manual that snapshot.py writes, by the name in their opening comment."""

import textwrap
from functools import cached_property

import numpy as np
import pandas as pd

from nearclique.analysis.report.verdicts import RULE, judge_all, overview
from nearclique.analysis.report.what_ran import what_ran
from nearclique.analysis.statistics.selections import known_nontrivial, median_runs
from nearclique.analysis.tables.best_known import best_known
from nearclique.papers import all_papers

INSTANCE = ["graph", "edges", "parameter"]
HARD = "state-of-the-art-hard"


class Snapshot:
    def __init__(self, runs, machines):
        self.runs, self.machines = runs, machines.set_index("machine")
        self.papers = [it for it in all_papers() if it.claims]

    @cached_property
    def best_known(self):
        return best_known(self.runs)

    @cached_property
    def claims(self):
        return judge_all(self.runs, self.papers)

    def experiment(self, name):
        return median_runs(self.runs[self.runs["experiment"] == name])

    def curves(self, name):
        """The runs that its curves count, each once."""
        runs = self.experiment(name)
        runs = runs[known_nontrivial(runs) & ~runs["differs"] & (runs["k"] > 0)]
        return runs.drop_duplicates([*INSTANCE, "solver"])


def table(headings, rows, text_columns=1):
    rule = ["---" if i < text_columns else "--:" for i in range(len(headings))]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [headings, rule, *rows])


def paragraph(text):
    return textwrap.fill(text, 100, break_on_hyphens=False, break_long_words=False)


def geometric_mean(values):
    return np.exp(np.log(values).mean())


def papers(snapshot):
    rows = []
    for paper, covered, counts in overview(snapshot.runs, snapshot.papers, snapshot.claims):
        verdicts = "; ".join(words for _, words in counts)
        rows.append([f"**{paper.name}** ({paper.citation})", paper.idea, verdicts, covered])
    headings = "Paper", "What it does", "Its claims", "Our graphs; our limit against its own"
    return table(headings, rows, 4)


def _short(published):
    """The page says once that the instances are the same."""
    return published.removesuffix(", on the same instances")


def claims(snapshot):
    parts = []
    for paper, covered, _ in overview(snapshot.runs, snapshot.papers, snapshot.claims):
        own = [it for it in snapshot.claims if it.paper is paper]
        rows = [[it.claim.text, f"**{it.words}**", it.ours, _short(it.published)] for it in own]
        parts += [
            f"### {paper.name}",
            f"Our runs: {covered}.",
            table(["Claim", "Verdict", "Ours", "Published"], rows, 4),
        ]
        parts += [
            paragraph(f"*{it.claim.text}* {it.claim.cause}")
            for it in own
            if it.falls_short and it.claim.cause
        ]
    return "\n\n".join(parts)


def verdicts_file(snapshot):
    """For the column that stands beside a user's own verdicts."""
    rows = [[it.paper.name, it.claim.text, it.words, it.ours] for it in snapshot.claims]
    table = pd.DataFrame(rows, columns=["paper", "claim", "verdict", "ours"])
    return table.to_csv(index=False, lineterminator="\n")


def experiments(snapshot):
    rows = []
    for ran in what_ran(snapshot.runs):
        own = snapshot.runs[snapshot.runs["experiment"] == ran.experiment]
        machines = snapshot.machines.loc[own["machine"].value_counts().index]
        commits = " ".join(machines["commit"].str[:7].unique())
        limits = " or ".join(f"{it:g}" for it in ran.time_limits)
        counts = ran.graphs, ran.runs, ran.statuses["timeout"] + ran.statuses["memout"]
        cpus = "; ".join(machines["cpu"].unique())
        rows.append([f"`{ran.experiment}`", commits, cpus, limits, *(f"{it:,}" for it in counts)])
    headings = "Experiment", "Commits", "CPU", "Limit (s)", "Graphs", "Runs", "Unfinished"
    return table(headings, rows, 3)


def _against_ladder(runs):
    """By graph: times, statuses, and the best time of a rival that is not wrong over Ladder's."""
    runs = runs.drop_duplicates(["graph", "solver"])
    times = runs.pivot(index="graph", columns="solver", values="seconds")
    statuses = runs.pivot(index="graph", columns="solver", values="status")
    others = times.where(statuses.isin(["optimal", "timeout"])).drop(columns="Ladder")
    return times, statuses, others.min(axis="columns") / times["Ladder"]


def hard(snapshot):
    times, statuses, ratios = _against_ladder(snapshot.experiment(HARD))
    solvers = [*times.columns.drop("Ladder"), "Ladder"]
    cells = times.map("{:.3g}".format).where(statuses == "optimal", statuses)
    rows = [[it, *cells.loc[it, solvers], f"{ratios[it]:.0f}"] for it in times.index]
    rows.append(["Geometric mean", *[""] * len(solvers), f"**{geometric_mean(ratios):.0f}**"])
    return table(["Graph", *solvers, "Ratio"], rows)


def _solved(runs):
    return (
        (runs["status"] == "optimal")
        .groupby(runs["solver"])
        .sum()
        .sort_values(ascending=False, kind="stable")
    )


def solved(snapshot):
    runs = snapshot.curves("state-of-the-art")
    wrong = (runs["status"] == "wrong").groupby(runs["solver"]).sum()
    total, limit = len(runs.drop_duplicates(INSTANCE)), runs["time_limit"].max()
    quick = _solved(runs[runs["seconds"] <= 0.1])
    rows = [[it, quick[it], count, wrong[it]] for it, count in _solved(runs).items()]
    return table(
        ["Solver", "Solved within 0.1 s", f"Within {limit:g} s, of {total}", "Wrong"], rows
    )


def headline(snapshot):
    times, _, ratios = _against_ladder(snapshot.experiment(HARD))
    return paragraph(
        "On twelve hard graphs at k = 20, our own solver **Ladder** is "
        f"{geometric_mean(ratios):.0f} times as fast as the best of four published programs, in "
        "the geometric mean. The programs are WODC_S, BBRes, kDC-2 and MDC. Ladder's search takes "
        f"{times['Ladder'].min():.3f} to {times['Ladder'].max():.3f} s on one thread."
    )


def against_ours(snapshot):
    instances = snapshot.experiment(HARD)[INSTANCE].drop_duplicates()
    runs = snapshot.experiment("state-of-the-art").merge(instances)
    _, _, ratios = _against_ladder(runs[~runs["solver"].str.endswith("-cpp")])
    ratio = geometric_mean(ratios)
    return paragraph(
        "Our implementations of the published solvers are harder to beat. Against the "
        f"best of them, the ratio is {ratio:.0f}, from single runs of `state-of-the-art`."
    )


def best_known_values(snapshot):
    values = snapshot.best_known
    proven = values[values["size"] == values["upper_bound"]]
    new = proven[proven["published"].isna()]
    graphs = len(values.drop_duplicates(["graph", "edges"]))
    confirmed = new["proven_by"].str.contains(";").sum()
    return paragraph(
        f"It has {len(values):,} values on {graphs} graphs, of which {len(proven):,} are proven. "
        f"Of the proven values, {len(new):,} appear in none of the six papers, and {confirmed:,} "
        "of those are proven by two solvers or more."
    )


def rule(snapshot):
    return paragraph(RULE)


_PASSAGES = (
    papers,
    claims,
    rule,
    experiments,
    hard,
    against_ours,
    solved,
    headline,
    best_known_values,
)
BLOCKS = {it.__name__: it for it in _PASSAGES}
