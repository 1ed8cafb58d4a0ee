"""Drawing every table and figure that the experiments ask for."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import pandas as pd

from nearclique.analysis.figures import curves, head_to_head, series
from nearclique.analysis.figures.style import write_figure
from nearclique.analysis.paper import Kind, Paper
from nearclique.analysis.statistics.selections import in_order, median_runs
from nearclique.analysis.tables import instances, scores
from nearclique.analysis.tables.formats import Table, write_table
from nearclique.analysis.view import PublishedRuns, View
from nearclique.harness.planning.experiment import Artefact, Experiment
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
}
_WORK: list[tuple[Kind, View]] = []  # inherited by the processes that draw, since it cannot be sent


@dataclass(frozen=True)
class Picture:
    name: str
    caption: str
    file: Path  # PNG


def _shown_in(artefact: Artefact, runs: pd.DataFrame) -> pd.DataFrame:
    filters = {"k": artefact.k_values, "graph": artefact.graphs, "threads": artefact.thread_counts}
    for column, kept in filters.items():
        runs = runs[runs[column].isin(kept)] if kept else runs
    runs = runs.dropna(subset=artefact.density) if artefact.density else runs
    return runs[~runs["graph"].isin(artefact.without) & ~runs["solver"].isin(artefact.without)]


def _kinds(papers: list[Paper]) -> dict[str, Kind]:
    return KINDS | {name: kind for paper in papers for name, kind in paper.kinds.items()}


def check_kinds(experiments: dict[str, Experiment], papers: list[Paper]) -> None:
    known = _kinds(papers)
    for name, experiment in experiments.items():
        for kind in {it.kind for it in experiment.artefacts} - known.keys():
            raise InputError(f"the experiment {name}: {unknown_name('kind', kind, known)}")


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
            order = artefact.solvers or [*experiment.solvers, *shown["solver"]]
            if solvers := in_order(shown["solver"], order):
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
