"""The few lines that end a pipeline: what ran, what is missing, and what went wrong."""

import shlex
import textwrap

import pandas as pd

from nearclique.analysis.report.verdicts import Judged, tally
from nearclique.analysis.statistics.selections import distinct_runs
from nearclique.graphs.sources import catalogue
from nearclique.harness.planning.plan import Plan
from nearclique.harness.planning.selection import NETWORK_SUITE
from nearclique.problems.status import Status

_NO_NETWORK = """\
Link prediction did not run. It needs ppi_network=FILE and ppi_complexes=FILE, or a mirror."""
_LARGER_PRESETS = """\
For more of the papers' graphs (these download them):
  snakemake --cores 8 --config preset=laptop    # up to 2.1 million edges, 60 s a run
  snakemake --cores 8 --config preset=paper     # all of them, 3 hours a run"""


def summarise(plan: Plan, runs: pd.DataFrame, graphs: pd.DataFrame, claims: list[Judged]) -> str:
    earlier = sorted(set(runs["experiment"]) - set(plan.active_experiments))
    runs = distinct_runs(runs[~runs["experiment"].isin(earlier)])
    graphs = graphs[: len(plan.graphs)]  # the rest are the earlier experiments'
    counts = ", ".join(f"{n:,} {status}" for status, n in runs["status"].value_counts().items())
    compared = runs[
        runs["status"].isin([Status.OPTIMAL, Status.WRONG]) & runs["published_size"].notna()
    ]
    equal = (
        (compared["status"] == Status.OPTIMAL) & (compared["size"] == compared["published_size"])
    ).sum()
    suites = {suite for experiment in plan.experiments.values() for suite in experiment.suites}
    papers = {entry for entry in catalogue.entries() if not suites.isdisjoint(entry.suites)}
    had = sum(
        graph.entry in papers and status != "missing"
        for graph, status in zip(plan.graphs.values(), graphs["status"], strict=True)
    )
    lines = [
        *_missing(graphs),
        *_differing(graphs),
        f"Results are in {plan.output}; start with report.html.",
        f"Runs: {len(runs):,}{f' ({counts})' if counts else ''}.",
        f"Answers equal to the published optimum: {equal:,} of {len(compared):,}.",
    ]
    if papers:
        lines.append(
            f"They cover {had} of the papers' {len(papers)} graphs ({had / len(papers):.0%})."
        )
        verdicts = "; ".join(words for _, words in tally(claims))
        lines.append(f"The papers' claims: {verdicts}.")
    if earlier:
        lines.append(f"The results also hold earlier runs of: {', '.join(earlier)}.")
    if stale := runs["stale"].sum():
        lines.append(f"Stale runs, which are from other code and were kept: {stale:,}.")
    if disturbed := runs["disturbed"].sum():
        lines.append(
            f"Disturbed runs: {disturbed:,}. Such a run was denied its CPU twice, so its time is "
            "too long. The next pipeline makes it again."
        )
    for name in plan.settings.roster.own:
        rival = "DnBk" if name in plan.settings.roster.bound_files else "Ladder"
        if rival in runs["solver"].values:
            lines.append(f"For a verdict: nearclique compare {shlex.quote(name)} {rival}")
    if unchecked := runs["unchecked"].sum():
        lines.append(f"Unchecked answers, in which a size came without its set: {unchecked:,}.")
    if NETWORK_SUITE in suites and not any(key.startswith(NETWORK_SUITE) for key in plan.graphs):
        lines.append(_NO_NETWORK)
    if plan.settings.preset == "quick" and papers:
        lines.append(_LARGER_PRESETS)
    lines += _failures(runs, Status.ERROR, "CRASHED") + _failures(runs, Status.WRONG, "WRONG")
    return "\n".join(lines) + "\n"


def _missing(graphs: pd.DataFrame) -> list[str]:
    missing = graphs[graphs["status"] == "missing"]
    if missing.empty:
        return []
    lines = [f"Graphs that could not be had ({len(missing)}); the next run tries them again:"]
    causes = missing["cause"].str.replace(r"^cannot get \S+: ", "", regex=True)
    for cause, group in missing.groupby(causes, sort=False):
        line = f"{', '.join(group['graph'])}: {cause}"
        lines += textwrap.wrap(
            line,
            100,
            initial_indent="  ",
            subsequent_indent="    ",
            break_long_words=False,
            break_on_hyphens=False,
        )
    return lines


def _differing(graphs: pd.DataFrame) -> list[str]:
    return [
        f"{graph.graph} has {graph.edges:,.0f} edges and the paper's has "
        f"{graph.published_edges:,.0f}: it is not compared with published values."
        for graph in graphs[graphs["status"] == "differs"].itertuples()
    ]


def _failures(runs: pd.DataFrame, status: str, heading: str) -> list[str]:
    failed = runs[runs["status"] == status].fillna({"note": "no log"})
    if failed.empty:
        return []
    lines = [
        f"  {run['solver']} on {run['graph']} at {run['parameter']}: "
        + run["note"].strip().splitlines()[-1].removeprefix("RuntimeError: ")
        for run in failed.to_dict("records")
    ]
    return ["!" * 80, f"{heading} RUNS: {len(failed)}", *lines, "!" * 80]
