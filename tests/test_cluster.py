"""What a job asks of a cluster, and the profile on a real SLURM (`make slurm`)."""

import json
import subprocess
import sys

import pytest
from pipelines import USUAL, gated_solver, kill_everything, records, results, start, wait_until

from nearclique.harness.jobs import needs
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.configure import load_plan
from nearclique.support.workspace import template


def test_a_job_asks_for_what_its_graph_and_limits_need():
    settings = {
        "preset": "paper",
        "experiments": "dnbk",
        "graphs": "soc-orkut,lesmis",
        "solvers": "DnBk",
    }
    plan = Schedule(load_plan(template() / "config", settings, on_cluster=True))
    large, small = ("ndr/soc-orkut", "k5"), ("dimacs10-snap/lesmis", "all")
    assert needs.megabytes(plan, *large) - 800 > needs.megabytes(plan, *small) > 32e9 / 2**20
    assert 180 < needs.minutes(plan, *large) < 200 and 900 < needs.minutes(plan, *small) < 920
    capped = Schedule(load_plan(template() / "config", settings | {"max_job_hours": 1}, True))
    assert 180 < needs.minutes(capped, *small) < 200  # still one whole run


def queued(fields):
    lines = subprocess.check_output(["squeue", "-h", "--states=all", "-o", fields], text=True)
    return [line.split("|") for line in lines.splitlines()]


@pytest.mark.slurm
def test_the_profile_runs_on_slurm_and_a_cancelled_job_goes_on_where_it_was(tmp_path):
    subprocess.run([sys.executable, "-m", "nearclique", "init", tmp_path], check=True)
    config = *gated_solver(tmp_path, 2), "graphs=lesmis", "k_values=[1,2,3,4]", "memory_limit=1"
    config += ("time_limit=100",)
    line = [sys.executable, "-m", "snakemake", "--profile", "workflow/profiles/slurm"]
    line += ["--slurm-status-command", "squeue", "--slurm-no-account"]  # it has no accounting
    line += [
        "--slurm-init-seconds-before-status-checks",
        "2",
        "--seconds-between-status-checks",
        "2",
    ]
    pipeline = start(tmp_path, [*line, "--config", *USUAL, *config])
    try:
        wait_until(lambda: records(tmp_path) or pipeline.poll() is not None, 120)
        [(job, _, memory, limit)] = [it for it in queued("%i|%T|%m|%l") if it[1] == "RUNNING"]
        subprocess.run(["scancel", job], check=True)
        stored = records(tmp_path)
        (tmp_path / "go").touch()
        assert pipeline.wait(900) == 0, (tmp_path / "log.txt").read_text()
    finally:
        kill_everything(pipeline)
    assert (memory, limit) == ("1654M", "17:00")
    assert 0 < len(stored) < 4 and records(tmp_path).items() >= stored.items()
    assert results(tmp_path, "runs.csv")["status"].tolist() == ["optimal"] * 4
    # Compiling, the cancelled job and its second try; getting the graph stayed on this side.
    assert sorted(state for [state] in queued("%T")) == ["CANCELLED", "COMPLETED", "COMPLETED"]
    assert all(json.loads(text)["status"] == "optimal" for text in stored.values())
