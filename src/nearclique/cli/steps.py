"""The commands that the workflow's rules call. They are not part of the public interface."""

import logging
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import click

from nearclique.cli.commands import Option, command_of, parameters_of
from nearclique.support.files import atomic_writer, write_text
from nearclique.support.progress import log


class _LogFile(logging.FileHandler):
    """On a full disk it is silent, so that the step's own line about that stands alone."""

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):
            super().emit(record)

    def close(self) -> None:
        with suppress(OSError):
            super().close()

    def handleError(self, record: logging.LogRecord) -> None:
        pass


def start(log_file: Annotated[Path, Option("--log")]) -> None:
    """What a step says goes to its log. Only errors reach the terminal too."""
    for terminal in log.handlers:
        terminal.setLevel(logging.ERROR)
    log.addHandler(_LogFile(log_file, "w", delay=True))
    sys.excepthook = lambda *error: log.error("the step failed", exc_info=error)


def _described(job: str) -> str:
    """The rules of earlier releases give some descriptions themselves, in place of their files."""
    return (
        job if job.startswith("{") and job.endswith("}") else Path(job).read_text(encoding="utf-8")
    )


def compile_kernels(job: str, report: Path) -> None:
    from nearclique.harness.jobs.compiling import CompileJob

    write_text(report, CompileJob.model_validate_json(_described(job)).run().model_dump_json())


def graph(job: str, report: Path) -> None:
    from nearclique.harness.jobs.fetching import GraphJob

    write_text(report, GraphJob.model_validate_json(_described(job)).run().model_dump_json())


def run(job: str, graph_report: Path, report: Path) -> None:
    from nearclique.harness.jobs.fetching import GraphReport
    from nearclique.harness.jobs.solving import RunJob, RunReport

    obtained = GraphReport.model_validate_json(graph_report.read_bytes())
    try:
        made = RunJob.model_validate_json(_described(job)).run(obtained)
    except (OSError, MemoryError):  # may pass, so a cluster should try again
        raise
    except Exception as error:  # would only recur: it ends the pipeline when the runs are collected
        log.info("the step failed", exc_info=error)
        made = RunReport(failure=f"{type(error).__name__}: {error}")
    write_text(report, made.model_dump_json())


def sample(job: str, nodes: Path, graph_reports: list[Path]) -> None:
    from nearclique.harness.jobs.fetching import GraphReport
    from nearclique.harness.jobs.node_samples import SampleJob

    obtained = [GraphReport.model_validate_json(it.read_bytes()) for it in graph_reports]
    with atomic_writer(nodes) as file:
        file.write(SampleJob.model_validate_json(_described(job)).run(obtained))


def measure(job: str, measures: Path, samples: Path) -> None:
    from nearclique.harness.jobs.node_samples import MeasureJob

    write_text(measures, MeasureJob.model_validate_json(_described(job)).run(samples))


def describe(description: str, plan: Path) -> None:
    write_text(plan, _described(description))


def collect(plan: Path) -> None:
    from nearclique.harness.jobs.collecting import collect
    from nearclique.harness.jobs.schedule import Schedule
    from nearclique.harness.planning.plan import from_description

    collect(Schedule(from_description(plan.read_text())))


def draw(plan: Path, threads: Annotated[int | None, Option()] = None) -> None:
    from nearclique.analysis.report.artefacts import MOST_PROCESSES
    from nearclique.analysis.report.page import draw_all
    from nearclique.analysis.report.summary import summarise
    from nearclique.harness.planning.experiment import experiment_files, load_experiments
    from nearclique.harness.planning.plan import from_description
    from nearclique.harness.records.runs_csv import read_runs
    from nearclique.papers import all_papers
    from nearclique.support.csv_text import read_csv

    planned = from_description(plan.read_text())
    output, preset, folder = planned.output, planned.settings.preset, planned.config_folder
    runs = read_runs(output / "runs.csv")
    graphs = read_csv(output / "graphs.csv", dtype={"graph": str})
    earlier = sorted(
        (set(runs["experiment"]) - planned.experiments.keys())
        & experiment_files(folder, preset).keys()
    )
    experiments = planned.experiments | (
        load_experiments(folder, earlier, preset) if earlier else {}
    )
    title = f"preset {preset}"
    threads = threads or MOST_PROCESSES  # the rules of earlier releases give none
    claims = draw_all(runs, output, experiments, all_papers(), output, title, threads)
    write_text(output / "summary.txt", summarise(planned, runs, graphs, claims))


def verdict(runs: Path, passed: Path) -> None:
    """On the experiments of this pipeline alone, whose plan lies beside `passed`."""
    from nearclique.harness.planning.plan import from_description
    from nearclique.harness.records.runs_csv import read_runs
    from nearclique.problems.status import Status

    table, plan = read_runs(runs), from_description(passed.with_name("plan.json").read_text())
    if (
        table.loc[table["experiment"].isin(plan.active_experiments), "status"] == Status.WRONG
    ).any():
        log.error(f"Some runs are wrong; {runs} says why.")
        raise click.exceptions.Exit(1)
    write_text(passed, "")


steps = click.Group("step", callback=start, params=parameters_of(start), hidden=True)
steps.add_command(command_of(compile_kernels, "compile"))
for _step in graph, run, sample, measure, describe, collect, draw, verdict:
    steps.add_command(command_of(_step, _step.__name__))
