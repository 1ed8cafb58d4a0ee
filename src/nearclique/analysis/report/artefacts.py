"""Drawing every table and figure that the experiments ask for."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.analysis.figures import curves, series
from nearclique.analysis.figures import head_to_head as comparison_figures
from nearclique.analysis.figures.style import write_figure
from nearclique.analysis.statistics import comparison
from nearclique.analysis.statistics.selections import in_order, median_runs
from nearclique.analysis.tables import instances as tables
from nearclique.analysis.tables.formats import Table, write_table
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.papers.dnbk import tightness
from nearclique.papers.domega import figures as domega_figures
from nearclique.papers.domega import tables as domega_tables
from nearclique.papers.mfds import drawing as mfds
from nearclique.papers.wodc import tables as wodc_tables
from nearclique.support.machine import cpus_at_hand
from nearclique.support.progress import Ticker

# By an artefact's kind.
_TABLES = {
    "table": tables.example_table,
    "suite_tables": tables.suite_tables,
    "comparison": comparison.comparison_table,
    "run_list": wodc_tables.run_list,
    "solved_counts": wodc_tables.solved_counts,
    "graph_facts": wodc_tables.graph_facts,
    "preprocessing": wodc_tables.preprocessing,
    "link_accuracy": wodc_tables.link_accuracy,
    "dense_times": mfds.dense_times,
    "dense_bounds": mfds.dense_bounds,
    "clique_graphs": domega_tables.clique_graphs,
    "linear_time": domega_tables.linear_time,
    "phases": domega_tables.phases,
    "clique_times": domega_tables.clique_times,
    "shifted_means": domega_tables.shifted_means,
    "cover_counts": domega_tables.cover_counts,
}
_FIGURES = {
    "curves": curves.solved_curves,
    "pooled_curve": curves.pooled_curve,
    "profile": comparison_figures.performance_profile,
    "scatter": comparison_figures.scatter,
    "series": series.series,
    "subgraph_sizes": mfds.subgraph_sizes,
    "right_degrees": domega_figures.right_degrees,
    "thread_bars": domega_figures.thread_bars,
}
_FROM_TIGHTNESS: dict[str, Callable[..., Any]] = {
    "tightness": tightness.tightness_table,
    "wins": tightness.wins,
    "dominance": tightness.dominance,
}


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


def draw_artefact(
    artefact: Artefact, experiment: Experiment, runs: pd.DataFrame, output: Path
) -> list[Table | Picture]:
    """`runs` are the experiment's medians, or the measures of tightness. An artefact none of whose
    graphs or solvers ran is not drawn."""
    if artefact.kind in _FROM_TIGHTNESS:
        drawn = None if runs.empty else _FROM_TIGHTNESS[artefact.kind](runs, artefact)
    else:
        shown = _shown_in(artefact, runs)
        solvers = in_order(
            shown["solver"], artefact.solvers or [*experiment.solvers, *shown["solver"]]
        )
        if not solvers:
            return []
        if artefact.kind in _TABLES:
            drawn = _TABLES[artefact.kind](shown, artefact, solvers)
        else:
            drawn = _FIGURES[artefact.kind](shown, artefact, solvers, experiment.suites)
    if isinstance(drawn, tuple):
        write_figure(drawn[0], drawn[1], output / "figures", artefact.name)
        return [Picture(artefact.name, drawn[1], output / "figures" / f"{artefact.name}.png")]
    written = list(drawn or [])
    for table in written:
        write_table(table, output / "tables")
    return written


def draw_artefacts(
    runs: pd.DataFrame, measures: pd.DataFrame, experiments: dict[str, Experiment], output: Path
) -> dict[str, list[Table | Picture]]:
    """By paper."""
    by_paper: dict[str, list[Table | Picture]] = {}
    for folder in "tables", "figures":
        (output / folder).mkdir(parents=True, exist_ok=True)
    with ProcessPoolExecutor(min(8, cpus_at_hand()), get_context("fork")) as pool:
        jobs, ticker = [], Ticker()
        for name, experiment in experiments.items():
            own = median_runs(runs[runs["experiment"] == name])
            for artefact in experiment.artefacts if len(own) else []:
                source = measures if artefact.kind in _FROM_TIGHTNESS else own
                job = pool.submit(draw_artefact, artefact, experiment, source, output)
                jobs.append((experiment.paper or name, job))
        for number, (paper, job) in enumerate(jobs, start=1):
            by_paper.setdefault(paper, []).extend(job.result())
            ticker.tick(f"drew {number} of {len(jobs)} tables and figures")
    return {paper: drawn for paper, drawn in by_paper.items() if drawn}
