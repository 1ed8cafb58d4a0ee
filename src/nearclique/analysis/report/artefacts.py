"""Drawing every table and figure that the experiments ask for."""

import re
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.analysis.figures import curves, head_to_head, plot, ratios, series
from nearclique.analysis.figures.writing import figure_files
from nearclique.analysis.paper import Kind, Paper
from nearclique.analysis.report.workers import Task, as_finished
from nearclique.analysis.statistics.selections import matching, median_runs
from nearclique.analysis.tables import best_known, effort, instances, scores, tightness
from nearclique.analysis.tables.table import Table
from nearclique.analysis.tables.writing import table_files
from nearclique.analysis.view import PublishedRuns, View
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.harness.planning.plan import Plan
from nearclique.harness.records.runs_csv import run_columns
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.files import atomic_writer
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
    "ratios": ratios.ratios,
    "series": series.series,
    "plot": plot.plot,
    "best_known": best_known.best_known_table,
    "memory": effort.memory_table,
    "phase_times": effort.phase_table,
    "reduced_graph": effort.preprocessing_table,
    "pruning": effort.pruning_table,
    "tightness": tightness.tightness_table,
    "own_tightness": tightness.own_tightness_table,
}
MOST_PROCESSES = 8


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    png: bytes


@dataclass(frozen=True)
class Drawing:
    shown: Table | Picture
    files: dict[str, bytes]  # by suffix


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


def table_drawing(table: Table) -> Drawing:
    return Drawing(table, table_files(table))


def draw(kind: Kind, view: View) -> list[Drawing]:
    drawn = kind(view)
    if not isinstance(drawn, tuple):
        return [table_drawing(it) for it in drawn or []]
    figure, caption = drawn
    files = figure_files(figure, caption, view.artefact.name)
    return [Drawing(Picture(view.artefact.name, caption, files["png"]), files)]


def write_drawing(drawing: Drawing, output: Path) -> list[Path]:
    folder = output / ("tables" if isinstance(drawing.shown, Table) else "figures")
    paths = {folder / f"{drawing.shown.name}.{it}": data for it, data in drawing.files.items()}
    for path, data in paths.items():
        with atomic_writer(path) as file:
            file.write(data)
    return list(paths)


def artefact_tasks(
    runs: pd.DataFrame,
    measures: pd.DataFrame,
    experiments: dict[str, Experiment],
    papers: list[Paper],
) -> list[tuple[str, Task]]:
    """Each with its section of the report. A task gives a list of drawings. An artefact none of
    whose graphs or solvers ran has none."""
    check_kinds(experiments, papers)
    kinds = _kinds(papers)
    tasks: list[tuple[str, Task]] = []
    for name, experiment in sorted(experiments.items()):
        own = runs[runs["experiment"] == name]
        if own.empty or not experiment.artefacts:
            continue
        medians = median_runs(own)
        published = _published_for(experiment, papers)
        for artefact in experiment.artefacts:
            shown = _shown_in(artefact, medians)
            order = artefact.solvers or [
                *experiment.solvers,
                *experiment.variants,
                *shown["solver"].unique(),
            ]
            if solvers := matching(shown["solver"], order, swept=artefact.x in experiment.sweep):
                view = View(shown, artefact, solvers, experiment.suites, published, measures, runs)
                tasks.append((experiment.paper or name, partial(draw, kinds[artefact.kind], view)))
    return tasks


def results_of(tasks: list[Task], threads: int = MOST_PROCESSES) -> list[Any]:
    """In the order of the tasks."""
    results: dict[int, Any] = {}
    ticker = Ticker()
    with closing(as_finished(tasks, min(threads, cpus_at_hand()))) as finished:
        for number, result in finished:
            results[number] = result
            ticker.tick(f"drew {len(results)} of {len(tasks)} parts of the report")
    return [results[number] for number in range(len(tasks))]


def draw_artefacts(
    runs: pd.DataFrame,
    measures: pd.DataFrame,
    experiments: dict[str, Experiment],
    papers: list[Paper],
    output: Path,
) -> None:
    """Write their files, without a report."""
    tasks = [task for _, task in artefact_tasks(runs, measures, experiments, papers)]
    for drawings in results_of(tasks):
        for drawing in drawings:
            write_drawing(drawing, output)
