"""Running Snakemake in a workspace, and reading what it leaves."""

import subprocess
import sys
import time
from contextlib import suppress

import pandas as pd
import psutil
import yaml

USUAL = ["offline=true", "experiments=dnbk", "solvers=[DnBk,DnBk_P]", "k_values=[1,10]"]
USUAL += ["time_limit=600"]  # so that no run times out on a slow machine


def command(*config):
    return [sys.executable, "-m", "snakemake", "--cores", "8", "--config", *USUAL, *config]


def snakemake(workspace, *config):
    return subprocess.run(
        command(*config), cwd=workspace, capture_output=True, text=True, timeout=900
    )


def start(workspace, line):
    """In a session of its own, so that a signal can go to its group as a terminal's would."""
    with (workspace / "log.txt").open("a") as log:
        return subprocess.Popen(line, cwd=workspace, stdout=log, stderr=log, start_new_session=True)


def kill_everything(pipeline):
    """First stopped, so that nothing starts another process or cleans up."""
    family = []
    with suppress(psutil.NoSuchProcess):
        top = psutil.Process(pipeline.pid)
        while new := [it for it in [top, *top.children(recursive=True)] if it not in family]:
            for process in new:
                with suppress(psutil.NoSuchProcess):
                    process.suspend()
            family += new
    for process in family:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    pipeline.wait()


def wait_until(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


def results(workspace, name):
    return pd.read_csv(workspace / "results/quick" / name)


def records(workspace):
    return {path: path.read_text() for path in workspace.glob("results/store/**/*.json")}


def gated_solver(workspace, from_k):
    """Settings for a solver that gives Ladder's answer, and from this k waits for a file `go`."""
    (workspace / "slow.py").write_text(
        "import os, time, nearclique\n"
        "def solve(graph, k):\n"
        f"    while k >= {from_k} and graph.vertex_count > 4 and not os.path.exists('go'):\n"
        "        time.sleep(0.05)\n"
        "    return nearclique.max_defective_clique(graph, k).vertices\n"
    )
    return "solver_files=slow.py", "solvers=slow"


def without_pictures(workspace, *kept, experiment="dnbk", samples=False):
    """Drawing and sampling take most of a small pipeline's time. `kept` are names of artefacts."""
    path = workspace / f"config/experiments/{experiment}.yaml"
    values = yaml.safe_load(path.read_text())
    values["artefacts"] = [it for it in values["artefacts"] if it["name"] in kept]
    path.write_text(yaml.dump(values | {"compares_bounds": samples}))
    return workspace
