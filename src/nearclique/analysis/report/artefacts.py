"""Drawing every table and figure that the experiments ask for."""

import re
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import pandas as pd

from nearclique.analysis.figures import curves, head_to_head, plot, series
from nearclique.analysis.figures.style import write_figure
from nearclique.analysis.paper import Kind, Paper
from nearclique.analysis.statistics.selections import matching, median_runs
from nearclique.analysis.tables import effort, instances, scores
from nearclique.analysis.tables.table import Table
from nearclique.analysis.tables.writing import write_table
from nearclique.analysis.view import PublishedRuns, View
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.harness.planning.plan import Plan
from nearclique.harness.records.runs_csv import run_columns
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.machine import cpus_at_hand
from nearclique.support.progress import Ticker

KINDS: dict[str, Kind] = {  # those that serve any paper
    "table": instances.example_table,
    "suite_tables": instances.suite_tables,
    "run_list": instances.run_list,
    "comparison": scores.comparison_table,
    "curves": curves.solved_curves,
    "pooled_curve": curves.pooled_curve,
    "profile": head_to_head.performance_profile,
    "scatter": head_to_head.scatter,
    "series": series.series,
    "plot": plot.plot,
    "memory": effort.memory_table,
    "phase_times": effort.phase_table,
    "reduced_graph": effort.preprocessing_table,
    "pruning": effort.pruning_table,
}
_WORK: list[tuple[Kind, View]] = []  # inherited by the processes that draw, since it cannot be sent


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    file: Path  # PNG


def _shown_in(artefact: Artefact, runs: pd.DataFrame) -> pd.DataFrame:
    filters = {"k": artefact.k_values, "threads": artefact.thread_counts}
    if artefact.graphs:
        runs = runs[runs["graph"].isin(matching(runs["graph"], artefact.graphs))]
    for column, kept in filters.items():
        runs = runs[runs[column].isin(kept)] if kept else runs
    runs = runs.dropna(subset=artefact.density) if artefact.density else runs
    for column in "graph", "solver":
        runs = runs[~runs[column].isin(matching(runs[column], artefact.without))]
    return runs


def _kinds(papers: list[Paper]) -> dict[str, Kind]:
    return KINDS | {name: kind for paper in papers for name, kind in paper.kinds.items()}


def check_kinds(experiments: dict[str, Experiment], papers: list[Paper]) -> None:
    known = _kinds(papers)
    for name, experiment in experiments.items():
        for kind in {it.kind for it in experiment.artefacts} - known.keys():
            raise InputError(f"the experiment {name}: {unknown_name('kind', kind, known)}")


def check_artefacts(plan: Plan, papers: list[Paper]) -> None:
    """Before anything runs."""
    check_kinds(plan.experiments, papers)
    numbers = [name for name, kind in run_columns().items() if kind in ("Int64", "float")]
    axes = [*numbers, "gamma", *plan.option_columns, *plot.GRAPH_AXES]
    for name, experiment in plan.experiments.items():
        for artefact in experiment.artefacts:
            fault = _fault_in(artefact, axes, experiment, plan)
            if fault:
                raise InputError(f"the experiment {name}: {artefact.name}: {fault}")


def _fault_in(artefact: Artefact, axes: list[str], experiment: Experiment, plan: Plan) -> object:
    if artefact.x not in axes:
        return unknown_name("x", artefact.x, axes)
    if artefact.x != "k" and artefact.kind != "plot":
        return "only the kind plot takes an x"
    if (artefact.kind, artefact.measure) in (("plot", "speedup"), ("scatter", "memory")):
        return f"the kind {artefact.kind} cannot show {artefact.measure}"
    if not re.fullmatch(r"[^/\\%#{}]+", artefact.name):
        return "its name must be that of a file"
    if not (experiment.suites or plan.settings.solvers):  # a paper's may name absent programs
        for name in artefact.solvers:
            if not matching(pd.Series(experiment.solvers), [name], swept=True):
                return unknown_name("solver", name, experiment.solvers)
    return None


def _published_for(experiment: Experiment, papers: list[Paper]) -> PublishedRuns | None:
    """Its own paper's runs, or else the first paper's on the same problem."""
    in_turn = sorted(papers, key=lambda it: it.name != experiment.paper)
    having = (it.published for it in in_turn if it.published)
    return next((it for it in having if it.problem == experiment.problem), None)


def _draw(number: int, output: Path) -> list[Table | Picture]:
    kind, view = _WORK[number]
    drawn, name = kind(view), view.artefact.name
    if isinstance(drawn, tuple):
        write_figure(drawn[0], drawn[1], output / "figures", name)
        return [Picture(name, drawn[1], output / "figures" / f"{name}.png")]
    written: list[Table | Picture] = []
    for table in drawn or []:
        write_table(table, output / "tables")
        written.append(table)
    return written


def draw_artefacts(
    runs: pd.DataFrame,
    measures: pd.DataFrame,
    experiments: dict[str, Experiment],
    papers: list[Paper],
    output: Path,
) -> dict[str, list[Table | Picture]]:
    """By paper. An artefact none of whose graphs or solvers ran is not drawn."""
    check_kinds(experiments, papers)
    sections, kinds = [], _kinds(papers)
    _WORK.clear()
    for name, experiment in sorted(experiments.items()):
        own, published = (
            median_runs(runs[runs["experiment"] == name]),
            _published_for(experiment, papers),
        )
        for artefact in experiment.artefacts:
            shown = _shown_in(artefact, own)
            order = artefact.solvers or [
                *experiment.solvers,
                *experiment.variants,
                *shown["solver"].unique(),
            ]
            if solvers := matching(shown["solver"], order, swept=artefact.x in experiment.sweep):
                view = View(shown, artefact, solvers, experiment.suites, published, measures)
                _WORK.append((kinds[artefact.kind], view))
                sections.append(experiment.paper or name)
    for folder in "tables", "figures":
        (output / folder).mkdir(parents=True, exist_ok=True)
    by_paper: dict[str, list[Table | Picture]] = {}
    with ProcessPoolExecutor(min(8, cpus_at_hand()), get_context("fork")) as pool:
        jobs, ticker = (
            [pool.submit(_draw, number, output) for number in range(len(_WORK))],
            Ticker(),
        )
        for number, (section, job) in enumerate(zip(sections, jobs, strict=True), start=1):
            by_paper.setdefault(section, []).extend(job.result())
            ticker.tick(f"drew {number} of {len(jobs)} tables and figures")
    return {section: drawn for section, drawn in by_paper.items() if drawn}
