"""Running a pipeline in a workspace, with Snakemake or without, and reading what it leaves."""

import subprocess
import sys
import time
from contextlib import chdir, suppress
from pathlib import Path

import pandas as pd
import psutil
import yaml
from commands import run_command

from nearclique import workflow
from nearclique.support.progress import recorded_warnings

USUAL = ["offline=true", "experiments=dnbk", "solvers=[DnBk,DnBk_P]", "k_values=[1,10]"]
USUAL += ["time_limit=600"]  # so that no run times out on a slow machine


def _steps(plan):
    """The log and the command of each job of workflow/rules/, after those that it needs."""
    jobs = plan.output / ".jobs"
    yield "describe", ["describe", plan.describe(), jobs / "plan.json"]
    for family in plan.families:
        yield (
            f"compile/{family}",
            ["compile", plan.compile_job(family), plan.compile_report(family)],
        )
    for key in plan.graphs:
        yield f"graph/{key}", ["graph", plan.graph_job(key), plan.graph_report(key)]
        for batch in plan.plan.batches[key]:
            reports = plan.graph_report(key), plan.run_report(key, batch)
            yield f"run/{key}/{batch}", ["run", plan.run_job(key, batch), *reports]
    if sampled := [plan.graph_report(key) for key in workflow.graphs_to_sample_from(plan)]:
        yield "sample", ["sample", workflow.sample_job(plan), jobs / "samples.npz", *sampled]
    for family, job in workflow.measure_jobs(plan).items():
        measures = plan.measures_file(family)
        yield f"measure/{family}", ["measure", job, measures, jobs / "samples.npz"]
    yield "collect", ["collect", jobs / "plan.json"]
    yield "draw", ["draw", jobs / "plan.json"]
    yield "verdict", ["verdict", plan.output / "runs.csv", jobs / "passed"]


def in_process(workspace, *config, draw=False):
    """Like `snakemake`, but every job runs, in this process, until one fails. Only with `draw` are
    there tables, figures, a report and a summary."""
    pairs = (it.split("=", 1) for it in (*USUAL, *config))
    overrides = {key: yaml.safe_load(value) for key, value in pairs}
    with chdir(workspace):
        plan = workflow.Schedule(workflow.load_plan(Path("config").resolve(), overrides))
        workflow.check_artefacts(plan.plan, workflow.all_papers())
        workflow.set_aside(plan.output)
        with recorded_warnings() as warnings:
            estimate = workflow.estimate(plan, workflow.all_papers())
        said, summary = "\n".join([*warnings, estimate, ""]), ""
        for name, step in _steps(plan):
            if name == "draw" and not draw:
                continue
            plan.log_of(name).parent.mkdir(parents=True, exist_ok=True)
            ended = run_command(".", "step", "--log", plan.log_of(name), *step)
            said += ended.stderr
            if ended.returncode:
                break
            if name == "draw":
                summary = (plan.output / "summary.txt").read_text()
    return subprocess.CompletedProcess(config, int(ended.returncode != 0), "", said + summary)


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


def change_experiment(workspace, experiment, **changes):
    path = workspace / f"config/experiments/{experiment}.yaml"
    path.write_text(yaml.dump(yaml.safe_load(path.read_text()) | changes))


def without_pictures(workspace, *kept, experiment="dnbk", samples=False):
    """Drawing and sampling take most of a small pipeline's time. `kept` are names of artefacts."""
    path = workspace / f"config/experiments/{experiment}.yaml"
    artefacts = [it for it in yaml.safe_load(path.read_text())["artefacts"] if it["name"] in kept]
    change_experiment(workspace, experiment, artefacts=artefacts, compares_bounds=samples)
    return workspace
