"""A pipeline that is interrupted, or whose disk lets it down."""

import errno
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest
from commands import run_command
from made_up import record_of
from pipelines import (
    command,
    gated_solver,
    in_process,
    kill_everything,
    records,
    results,
    snakemake,
    start,
    wait_until,
    without_pictures,
)
from workspaces import new_workspace

from nearclique.graphs.sources import cache
from nearclique.graphs.sources.library import Library
from nearclique.harness.jobs import campaign
from nearclique.harness.records import store
from nearclique.solvers.file_solver import FileSolver
from nearclique.solvers.running.supervise import make_ready
from nearclique.support import files


def press_ctrl_c(pipeline):
    os.killpg(pipeline.pid, signal.SIGINT)
    pipeline.wait(120)


@pytest.mark.parametrize(("done", "expected"), [(0, None), (2, None), (5, 5.0)])
def test_a_few_quick_runs_give_no_estimate_of_the_rest(monkeypatch, tmp_path, done, expected):
    run = {"solver": "Ladder", "parameter": "k=1", "limit": 60}
    runs = [run | {"status": "optimal", "wall": 1}] * done
    runs += [run | {"status": "left", "wall": None}] * (10 - done)
    monkeypatch.setattr(campaign, "_runs", lambda schedule: runs)
    monkeypatch.setattr(campaign, "cores_at_hand", lambda: 1)
    settings = SimpleNamespace(results_dir=tmp_path, preset="quick")
    found = campaign.progress_of(SimpleNamespace(plan=SimpleNamespace(settings=settings)))
    assert (found.seconds_to_go, found.most_seconds_to_go) == (expected, 60 * (10 - done))


def status(workspace):
    ended = run_command(workspace, "status", "--json")
    assert ended.returncode == 0, ended.stderr
    return json.loads(ended.stdout)


@pytest.mark.parametrize("interrupt", [press_ctrl_c, kill_everything])
@pytest.mark.full
def test_the_same_command_finishes_an_interrupted_pipeline_and_redoes_no_run(workspace, interrupt):
    config = *gated_solver(without_pictures(workspace), 3), "graphs=lesmis", "k_values=[1,2,3,4,5]"
    pipeline = start(workspace, command(*config))
    wait_until(lambda: len(records(workspace)) >= 2)
    interrupt(pipeline)
    stored, midway = records(workspace), status(workspace)
    assert midway["done"] == len(stored) == 5 - midway["left"] == 2 and midway["seconds_to_go"] > 0
    (workspace / "go").touch()
    ended = snakemake(workspace, *config)
    assert ended.returncode == 0, ended.stderr
    assert records(workspace).items() >= stored.items()
    assert status(workspace)["statuses"] == {"optimal": 5}


def test_ctrl_c_in_the_midst_of_a_fork_is_not_lost():
    script = """
import os, signal
from nearclique.harness.execution.limited import Limits, call_limited
os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGINT))
call_limited(int, Limits(60, 10**9))
"""
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert ended.returncode == -signal.SIGINT


def test_ctrl_c_in_the_warm_up_of_a_users_solver_is_not_lost(tmp_path):
    (tmp_path / "deaf.py").write_text(
        "import contextlib, signal\n"
        "def solve(graph, k):\n"
        "    with contextlib.suppress(KeyboardInterrupt):\n"
        "        if graph.vertex_count == 4:\n"
        "            signal.raise_signal(signal.SIGINT)\n"
        "    return [0]\n"
    )
    with pytest.raises(KeyboardInterrupt):
        make_ready(FileSolver.of(tmp_path / "deaf.py"))


def test_ctrl_c_in_a_finaliser_ends_the_step(tmp_path):
    script = """
import signal
from nearclique.cli import main, steps
class Interrupted:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
steps.write_text = lambda *_: Interrupted()
main.main()
"""
    line = [sys.executable, "-c", script, "step", "--log", "log", "describe", "{}", "plan.json"]
    ended = subprocess.run(line, cwd=tmp_path, capture_output=True, timeout=60)
    assert ended.returncode == -signal.SIGINT


@pytest.mark.full
def test_a_second_pipeline_in_one_workspace_is_locked_out_and_status_shows_the_first(workspace):
    config = *gated_solver(workspace, 0), "graphs=lesmis"
    pipeline = start(workspace, command(*config))
    try:
        wait_until(lambda: list(workspace.glob("results/.running/*.json")))
        [running] = status(workspace)["running"]
        assert "lesmis: slow at k = 1" in running
        assert "cannot be locked" in snakemake(workspace, *config).stderr
    finally:
        kill_everything(pipeline)


@pytest.mark.full
def test_the_scheduler_rests_while_a_run_is_timed(workspace):
    config = *gated_solver(workspace, 0), "graphs=[lesmis,polbooks]"
    pipeline = start(workspace, [*command(*config), "--verbose", "--cores", "1"])
    try:
        wait_until(lambda: list(workspace.glob("results/.running/*.json")))
        passes = [(workspace / "log.txt").read_text().count("Resources before job selection")]
        time.sleep(2)
        passes += [(workspace / "log.txt").read_text().count("Resources before job selection")]
        assert passes[0] == passes[1] > 0
    finally:
        kill_everything(pipeline)


@pytest.mark.full
def test_two_pipelines_share_a_data_folder_and_their_stores_merge_by_copying(tmp_path):
    folders, shared = [tmp_path / name for name in "abc"], f"data_dir={tmp_path / 'the data'}"
    for folder in folders:
        without_pictures(new_workspace(folder))
    graphs = "graphs=[lesmis,polbooks]"
    both = [start(folders[i], command(graphs, shared, f"k_values={i + 1}")) for i in (0, 1)]
    assert [pipeline.wait(900) for pipeline in both] == [0, 0]
    for folder in folders[:2]:
        shutil.copytree(folder / "results/store", folders[2] / "results/store", dirs_exist_ok=True)
    merged = records(folders[2])
    damaged = next(iter(merged))
    damaged.write_text(merged.pop(damaged)[:50])
    ended = in_process(folders[2], graphs, shared, "k_values=[1,2]")
    assert ended.returncode == 0 and f"{damaged.name} is damaged" in ended.stderr
    assert records(folders[2]).items() >= merged.items() and len(records(folders[2])) == 8
    assert json.loads(damaged.read_text())["status"] == "optimal"


@pytest.fixture
def full_disk(monkeypatch):
    """Every file that is written goes to /dev/full, and leaves an empty one behind."""
    if not Path("/dev/full").exists():
        pytest.skip("there is no /dev/full")
    usual = Path.open

    def opened(path, mode="r", *arguments, **options):
        if "w" not in mode:
            return usual(path, mode, *arguments, **options)
        path.touch()
        return usual(Path("/dev/full"), mode)

    monkeypatch.setattr(Path, "open", opened)


def test_a_full_disk_leaves_nothing_half_written(tmp_path, full_disk, caplog):
    assert Library(tmp_path, offline=True).get("soc-karate").graph.edge_count == 78
    assert "not cached" in caplog.text and "No space left" in caplog.text
    record = record_of("none")
    with pytest.raises(OSError, match=r"No space left.*\.json") as error:
        store.save(tmp_path, record)
    assert error.value.errno == errno.ENOSPC
    assert [it.suffix for it in tmp_path.rglob("*") if it.is_file()] in ([], [".lock"])


def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path, monkeypatch, caplog):
    (blocked := tmp_path / "a file").touch()  # unlike a read-only folder, it stops root too
    assert Library(blocked / "data", offline=True).get("soc-karate").graph.edge_count == 78
    assert "not cached" in caplog.text
    monkeypatch.setenv("NEARCLIQUE_CACHE", str(blocked / "cache"))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    assert files.user_cache().parent == tmp_path and files.user_cache().is_dir()


@pytest.mark.soak
def test_twenty_kills_at_random_change_no_answer_and_no_node_count(tmp_path):
    calm, rough, rng = tmp_path / "calm", tmp_path / "rough", random.Random(7)
    config = "graphs=[polblogs,as-22july06,football,lesmis,hep-th,cond-mat]", "time_limit=600"
    config += "solvers=[DnBk,DnBk_S,Ladder]", "k_values=[1,3,5,8]", "repeats=8"
    new_workspace(calm)
    new_workspace(rough)
    assert snakemake(calm, *config).returncode == 0
    stored, kills, midway = {}, 0, 0
    while kills < 20:
        pipeline = start(rough, command(*config))
        if kills % 2:  # else at any moment, such as while it starts or gets a graph
            wait_until(lambda: len(records(rough)) > len(stored) or pipeline.poll() is not None)  # noqa: B023
        time.sleep(rng.uniform(0, 0.8 if kills % 2 else 5))
        with suppress(ProcessLookupError):
            rng.choice([kill_everything, kill_everything, press_ctrl_c])(pipeline)
        kills += 1
        assert records(rough).items() >= stored.items()
        midway += len(stored) < len(stored := records(rough)) < len(records(calm))
        assert all(map(json.loads, stored.values()))
        assert all(map(cache.load, rough.glob("data/**/*.graph")))
    ended = snakemake(rough, *config)
    assert ended.returncode == 0, ended.stderr
    assert records(rough).items() >= stored.items() and midway >= 8
    columns = ["graph", "solver", "k", "repeat", "status", "size", "nodes"]
    assert results(rough, "runs.csv")[columns].equals(results(calm, "runs.csv")[columns])
