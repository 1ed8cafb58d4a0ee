"""What a pipeline of many runs needs: short commands, its cost, and results along the way."""

import io
import logging
import subprocess
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import pytest
from commands import run_command
from pipelines import command, in_process, snakemake, without_pictures

from nearclique import workflow
from nearclique.harness.jobs import display


def schedule_of(**overrides):
    usual = {"experiments": "dnbk", "graphs": "lesmis"}
    return workflow.Schedule(workflow.load_plan(Path("config"), usual | overrides))


def test_a_job_of_thousands_of_runs_is_a_short_argument(workspace):
    with chdir(workspace):
        schedule = schedule_of(k_values=list(range(400)))
        job = schedule.run_job(*schedule.graphs, "all")
        assert len(job) < 100 and Path(job).stat().st_size > 2**17


@pytest.mark.full
def test_a_dry_run_ends_with_the_worst_case(workspace):
    line = [*command("graphs=lesmis"), "--dry-run"]
    said = subprocess.run(line, cwd=workspace, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert said.stdout.decode().endswith("its whole limit, they cost 40.0 CPU-minutes.\n")


def test_a_file_that_joins_no_experiment_gets_a_warning(workspace):
    with chdir(workspace):
        assert run_command(".", "new-bound", "idle").returncode == 0
        for experiment, warns in ("domega", True), ("dnbk", False):
            schedule = schedule_of(experiments=experiment, bounds="idle.py")
            said = workflow.estimate(schedule, workflow.all_papers())
            assert ("idle.py joins none" in said) == warns


def test_report_draws_what_a_stopped_pipeline_has(workspace):
    without_pictures(workspace, "dnbk-full")
    in_process(workspace, "graphs=lesmis", "k_values=1")
    with chdir(workspace):  # a wider pipeline, stopped after its first step
        wider = schedule_of(solvers=["DnBk", "DnBk_P"], k_values=[1, 3])
        Path("results/quick/.jobs/plan.json").write_text(wider.plan.describe())
    ended, partial = run_command(workspace, "report"), workspace / "results/quick/partial"
    assert ended.returncode == 0 and "partial: 2 of 4 runs" in ended.stderr
    assert "partial: 2 of 4 runs" in (partial / "report.html").read_text()
    assert "partial" in next(partial.glob("tables/dnbk-full*.tex")).read_text()
    in_process(workspace, "graphs=lesmis", "k_values=[1,3]")
    assert not partial.exists()
    assert "partial" not in run_command(workspace, "report").stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no device that is always full")
def test_a_step_on_a_full_disk_says_one_line(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "nearclique.cli.steps.write_text", lambda *_: Path("/dev/full").write_text("x")
    )
    ended = run_command(tmp_path, "step", "--log", "/dev/full", "describe", '{"a": 1}', "plan.json")
    assert ended.returncode == 2 and ended.stderr.count("\n") == 1 and "No space" in ended.stderr


def test_snakemakes_errors_on_a_full_disk_become_one_line(monkeypatch):
    monkeypatch.setattr(display.shutil, "disk_usage", lambda _: SimpleNamespace(free=0))
    shown = display.Display(stream := io.StringIO())
    error = logging.makeLogRecord({"levelno": logging.ERROR, "msg": "Error in rule run"})
    assert not shown.filter(error) and not shown.filter(error)
    assert stream.getvalue().count("the disk is full") == 1


@pytest.mark.full
def test_no_empty_log_is_left(workspace):
    assert snakemake(without_pictures(workspace), "graphs=lesmis").returncode == 0
    logs = (workspace / "results/quick/logs").rglob("*.log")
    assert [it for it in logs if not it.stat().st_size] == []
