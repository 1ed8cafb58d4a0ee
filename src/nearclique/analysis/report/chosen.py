"""Drawing only the tables and figures that are asked for by name."""

from pathlib import Path

import pandas as pd

from nearclique.analysis.paper import Paper
from nearclique.analysis.report.artefacts import (
    Drawing,
    artefact_tasks,
    results_of,
    table_drawing,
    write_drawing,
)
from nearclique.analysis.report.page import measures_in
from nearclique.analysis.report.verdicts import CLAIMS, claims_table, judge_all
from nearclique.harness.planning.experiment import Artefact, Experiment
from nearclique.support.errors import InputError, unknown_name


def draw_chosen(
    names: list[str],
    runs: pd.DataFrame,
    folder: Path,
    experiments: dict[str, Experiment],
    papers: list[Paper],
    output: Path,
) -> list[Path]:
    """Returns the files. If one of the names cannot be drawn, none is written."""
    files_of = _files_by_name(runs, experiments)
    for name in names:
        if name not in files_of:
            raise _unknown(name, files_of)
    wanted = {file for name in names for file in files_of[name]}
    narrowed = {}
    for name, experiment in experiments.items():
        kept = [it for it in experiment.artefacts if wanted & _files(it, runs)]
        narrowed[name] = experiment.model_copy(update={"artefacts": kept})
    tasks = [task for _, task in artefact_tasks(runs, measures_in(folder), narrowed, papers)]
    if CLAIMS in wanted:
        tasks.append(lambda: [table_drawing(claims_table(judge_all(runs, papers)))])
    drawn: list[Drawing] = [it for own in results_of(tasks) for it in own]
    drawn = [it for it in drawn if it.shown.name in wanted]
    for name in names:
        if files_of[name].isdisjoint(it.shown.name for it in drawn):
            raise InputError(f"these runs hold nothing to draw for {name}")
    return [path for it in drawn for path in write_drawing(it, output)]


def _files(artefact: Artefact, runs: pd.DataFrame) -> set[str]:
    """The names that its files may have, without suffixes."""
    if artefact.kind == "suite_tables":
        return {f"{artefact.name}-{suite}" for suite in runs["suite"].unique()}
    return {artefact.name}


def _files_by_name(runs: pd.DataFrame, experiments: dict[str, Experiment]) -> dict[str, set[str]]:
    """A name is an artefact's, or that of one of its files."""
    found = {CLAIMS: {CLAIMS}}
    for name, experiment in experiments.items():
        own = runs.loc[runs["experiment"] == name, ["suite"]]
        for artefact in experiment.artefacts:
            files = _files(artefact, own)
            found.setdefault(artefact.name, set()).update(files)
            for file in files:
                found.setdefault(file, set()).add(file)
    return found


def _unknown(name: str, known: dict[str, set[str]]) -> InputError:
    """The names are many, but are all listed if none is near."""
    error = unknown_name("table or figure", name, known)
    if str(error).endswith(repr(name)):
        return InputError(f"{error}; choose from {', '.join(sorted(known))}")
    return error
