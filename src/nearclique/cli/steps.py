"""The commands that the workflow's rules call. They are not part of the public interface."""

import logging
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from nearclique.support.files import atomic_writer, write_text
from nearclique.support.progress import log

steps = typer.Typer()


@steps.callback()
def start(log_file: Annotated[Path, typer.Option("--log")]) -> None:
    """What a step says goes to its log. Only errors reach the terminal too."""
    for terminal in log.handlers:
        terminal.setLevel(logging.ERROR)
    log.addHandler(logging.FileHandler(log_file, "w", delay=True))
    sys.excepthook = lambda *error: log.error("the step failed", exc_info=error)
    sys.unraisablehook = _end_on_lost_interrupt


def _end_on_lost_interrupt(lost: "sys.UnraisableHookArgs") -> None:
    """Python discards a KeyboardInterrupt that falls in a finaliser. One of llvmlite's may then
    keep its lock, and the next run would wait for that until its time limit."""
    if lost.exc_type is KeyboardInterrupt:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
    sys.__unraisablehook__(lost)


@steps.command("compile")
def compile_kernels(job: str, report: Path) -> None:
    from nearclique.harness.jobs.compiling import CompileJob

    write_text(report, CompileJob.model_validate_json(job).run().model_dump_json())


@steps.command()
def graph(job: str, report: Path) -> None:
    from nearclique.harness.jobs.fetching import GraphJob

    write_text(report, GraphJob.model_validate_json(job).run().model_dump_json())


@steps.command()
def run(job: str, graph_report: Path, report: Path) -> None:
    from nearclique.harness.jobs.fetching import GraphReport
    from nearclique.harness.jobs.solving import RunJob, RunReport

    obtained = GraphReport.model_validate_json(graph_report.read_bytes())
    try:
        made = RunJob.model_validate_json(job).run(obtained)
    except (OSError, MemoryError):  # may pass, so a cluster should try again
        raise
    except Exception as error:  # would only recur: it ends the pipeline when the runs are collected
        log.info("the step failed", exc_info=error)
        made = RunReport(failure=f"{type(error).__name__}: {error}")
    write_text(report, made.model_dump_json())


@steps.command()
def sample(job: str, nodes: Path, graph_reports: list[Path]) -> None:
    from nearclique.harness.jobs.fetching import GraphReport
    from nearclique.harness.jobs.node_samples import SampleJob

    obtained = [GraphReport.model_validate_json(it.read_bytes()) for it in graph_reports]
    with atomic_writer(nodes) as file:
        file.write(SampleJob.model_validate_json(job).run(obtained))


@steps.command()
def measure(job: str, measures: Path, samples: Path) -> None:
    from nearclique.harness.jobs.node_samples import MeasureJob

    write_text(measures, MeasureJob.model_validate_json(job).run(samples))


@steps.command()
def describe(description: str, plan: Path) -> None:
    write_text(plan, description)


@steps.command()
def collect(plan: Path) -> None:
    from nearclique.harness.jobs.collecting import collect
    from nearclique.harness.jobs.schedule import Schedule
    from nearclique.harness.planning.plan import from_description

    collect(Schedule(from_description(plan.read_text())))


@steps.command()
def draw(plan: Path) -> None:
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
    claims = draw_all(runs, output, experiments, all_papers(), output, f"preset {preset}")
    write_text(output / "summary.txt", summarise(planned, runs, graphs, claims))


@steps.command()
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
        raise typer.Exit(1)
    write_text(passed, "")
