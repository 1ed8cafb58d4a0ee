"""What a job asks of a cluster, and the profile on a real SLURM (`make slurm`)."""

import json
import shutil
import subprocess
import sys

import pytest
from commands import run_command
from pipelines import (
    USUAL,
    command,
    gated_solver,
    kill_everything,
    records,
    results,
    start,
    wait_until,
)

from nearclique.harness.jobs import needs
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.configure import load_plan
from nearclique.support import machine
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


@pytest.mark.parametrize(
    ("files", "cpus"),
    [
        ({"cpu.max": "max 100000"}, 8),
        ({"cpu.max": "250000 100000"}, 2),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 8),
        ({"cpu/cpu.cfs_quota_us": "300000", "cpu/cpu.cfs_period_us": "100000"}, 3),
    ],
)
def test_a_containers_quota_limits_the_cpus(tmp_path, monkeypatch, files, cpus):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(machine, "_CGROUP", tmp_path)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(8))
    assert machine.cpus_at_hand() == cpus


def test_an_arm_cpu_has_a_model(tmp_path, monkeypatch):
    (tmp_path / "facts").write_text("processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd0c\n")
    monkeypatch.setattr(machine, "_CPU_FACTS", tmp_path / "facts")
    assert machine._cpu_model() == "ARM (0x41/0xd0c)"


@pytest.mark.full
def test_a_number_of_cpus_on_the_command_line_is_not_taken_for_a_cluster(workspace):
    line = [*command("graphs=lesmis", "solvers=Ladder", "threads=999"), "--resources", "cpus=1"]
    ended = subprocess.run(line, cwd=workspace, capture_output=True, text=True, timeout=300)
    assert "999 threads cannot be timed" in ended.stderr


def test_two_hyperthreads_are_one_core(tmp_path, monkeypatch):
    for cpu in range(8):
        (folder := tmp_path / f"cpu{cpu}/topology").mkdir(parents=True)
        (folder / "thread_siblings_list").write_text(f"{cpu % 4},{cpu % 4 + 4}\n")
    for name in "_CPU_FOLDERS", "_CGROUP":
        monkeypatch.setattr(machine, name, tmp_path)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0, 1, 2, 4, 5})
    assert (machine.cpus_at_hand(), machine.cores_at_hand()) == (5, 3)


@pytest.mark.parametrize("name", ["memory.max", "memory/memory.limit_in_bytes"])
def test_a_containers_limit_is_the_memory_at_hand(tmp_path, monkeypatch, name):
    (tmp_path / "memory").mkdir()
    (tmp_path / name).write_text("123456789\n")
    monkeypatch.setattr(machine, "_CGROUP", tmp_path)
    assert machine.memory_at_hand() == 123456789


@pytest.mark.full
def test_jobs_book_their_memory_and_only_a_job_of_runs_is_retried_often(workspace):
    with (workspace / "Snakefile").open("a") as file:
        file.write("\nprint({it.name: it._restart_times for it in workflow.rules})\n")
        file.write("print('memory', workflow.global_resources['mem_mb'].value)\n")

    def dry_run(*flags):
        line = [*command("graphs=lesmis"), "--dry-run", *flags]
        return subprocess.run(line, cwd=workspace, capture_output=True, text=True, timeout=300)

    assert f"memory {machine.memory_at_hand() // 10**6}" in dry_run().stdout
    shown = dry_run("--jobs", "9", "--resources", "cpus=1000000", "mem_mb=9000").stdout
    # None is the profile's number.
    for retries in "'run': None", "'compile': 1", "'verdict': 0", "'draw': 0", "'collect': 0":
        assert retries in shown


def test_a_job_of_runs_that_is_certain_to_fail_leaves_its_cause_and_is_not_retried(tmp_path):
    (tmp_path / "graph.json").write_text('{"failures": 0}')
    ended = run_command(tmp_path, "step", "--log", "log", "run", "{}", "graph.json", "report.json")
    assert ended.returncode == 0, ended.stderr
    assert "ValidationError" in json.loads((tmp_path / "report.json").read_text())["failure"]


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_names_the_versions_of_python_that_need_no_compiler(tmp_path):
    for name in "Makefile", "requirements.txt", "pyproject.toml":
        shutil.copy(template() / name, tmp_path)
    line = ["make", "setup", "VERSIONS=2.1"]
    ended = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert "needs one of Python 2.1" in ended.stderr and not (tmp_path / ".venv").exists()
