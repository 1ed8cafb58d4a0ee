"""The one module that a Snakefile imports. `RULES` is public; the rest is for those rules."""

import atexit
import fcntl
import logging
import os
import shlex
import shutil
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from nearclique.analysis.report.artefacts import check_artefacts
from nearclique.analysis.report.estimate import estimate
from nearclique.harness.jobs import needs as needs
from nearclique.harness.jobs.display import end_progress, hide_preamble, show_progress_only
from nearclique.harness.jobs.node_samples import graphs_to_sample_from as graphs_to_sample_from
from nearclique.harness.jobs.node_samples import measure_jobs as measure_jobs
from nearclique.harness.jobs.node_samples import sample_job as sample_job
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.records.results_folder import set_aside
from nearclique.papers import all_papers
from nearclique.support.errors import InputError
from nearclique.support.fingerprint import WHOLE_FILE, fingerprint
from nearclique.support.machine import cores_at_hand, cpus_at_hand, memory_at_hand
from nearclique.support.source_files import PACKAGE
from nearclique.support.workspace import template

RULES = str(template() / "workflow" / "Snakefile")
STEP = f"{shlex.quote(sys.executable)} -m nearclique step"
_UNFINISHED = """\
The pipeline stopped early. Its runs so far are stored: the same command goes on from there, and
`nearclique report` draws them."""
_CODE = {
    "collect": ["harness/jobs/collecting.py", "problems/*.py"],
    "draw": ["analysis/**/*.py", "papers/**/*.py"],
}


def _clear_stale_locks() -> None:
    """Snakemake's locks are files, which outlive a kill. Every pipeline here also holds a lock that
    dies with its process; if no other does, Snakemake's are stale."""
    folder = Path(".snakemake")
    with suppress(OSError):  # a file system without locks leaves it to `snakemake --unlock`
        folder.mkdir(exist_ok=True)
        held = os.open(folder / "nearclique.lock", os.O_RDWR | os.O_CREAT, 0o666)
        with suppress(BlockingIOError):
            fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
            for stale in folder.glob("locks/*.lock"):
                stale.unlink()
        fcntl.flock(held, fcntl.LOCK_SH)


def _forget_untracked_jobs(output: Path) -> None:
    """Without its notes, as in a copied workspace, Snakemake cannot tell that a job has changed,
    and would use its old report. The reports are quickly made again from the store."""
    if not any(Path(".snakemake/metadata").glob("*")):
        (output / ".jobs/plan.json").unlink(missing_ok=True)
        for name in "compiled", "runs", "measures":
            shutil.rmtree(output / ".jobs" / name, ignore_errors=True)


def _given(workflow: Any, resource: str) -> int:
    """By --resources or a profile; 0 if it is not."""
    given = workflow.resource_settings.resources
    return int(given[resource].value) if resource in set(given) else 0


def _is_on_cluster(workflow: Any) -> bool:
    """A cluster's profile sets `jobs`, and `cpus` beyond this machine's. Its nodes read the
    Snakefile again, and must find their jobs in the plan whatever CPUs they have."""
    has_profile = _given(workflow, "cpus") > cpus_at_hand() and workflow.resource_settings.nodes
    return bool(has_profile) or not workflow.is_main_process


def _prepare(workflow: Any, schedule: Schedule) -> None:
    plan, shown = schedule.plan, workflow.output_settings
    if not (shown.verbose or shown.dryrun):
        hide_preamble()
    logging.raiseExceptions = False  # or a full disk gives a traceback for each line of the log
    _clear_stale_locks()
    plan.library.dead_hosts.forget()
    set_aside(plan.output)
    _forget_untracked_jobs(plan.output)
    schedule.describe()  # here, where a failure to write gets one line
    for key, batches in plan.batches.items():
        for batch in batches:
            schedule.run_job(key, batch)
    say_cost = partial(print, estimate(schedule, all_papers()), file=sys.stderr)
    if shown.dryrun:  # after Snakemake's list of jobs
        atexit.register(say_cost)
    else:
        say_cost()


def start(workflow: Any, config: dict[str, Any]) -> Schedule:
    """The folder config/ lies beside the Snakefile, or beside its folder workflow/."""
    home = Path(str(workflow.basedir))
    home = home.parent if home.name == "workflow" and not (home / "config").is_dir() else home
    cpus, on_cluster = _given(workflow, "cpus"), _is_on_cluster(workflow)
    try:
        plan = load_plan(home / "config", config, on_cluster)
        check_artefacts(plan, all_papers())
        schedule = Schedule(plan)
        if workflow.is_main_process:
            _prepare(workflow, schedule)
    except (InputError, OSError) as error:
        print(f"nearclique: {error}", file=sys.stderr)
        sys.exit(2)
    if not on_cluster:  # --cores may exceed the CPUs, and runs that share one are timed unfairly
        workflow.register_resource("cpus", min(cpus or cores_at_hand(), cpus_at_hand()))
        megabytes = _given(workflow, "mem_mb") or memory_at_hand() // 10**6
        workflow.register_resource("mem_mb", megabytes)
    return schedule


def few_retries(workflow: Any) -> int:
    """For a job that starts afresh: a second try gets past a failed node, and more are vain."""
    return int(_is_on_cluster(workflow))


def show_progress(workflow: Any) -> None:
    """With --verbose, Snakemake speaks for itself."""
    if not workflow.output_settings.verbose:
        show_progress_only()


def rest_between_jobs(workflow: Any) -> None:
    """Drop Snakemake's default limit on the rate of jobs. For its sake each finished job adds a
    timer that wakes the scheduler every second, until that takes a CPU from the timed runs."""
    rate = workflow.scheduling_settings.max_jobs_per_timespan
    if rate and (rate.max_jobs, rate.timespan) == (100, 1):
        workflow.scheduler.job_rate_limiter = None


def code_of(step: str) -> str:
    """As a rule's parameter, it makes the rule run again when that step's code changes."""
    return fingerprint(*((it, WHOLE_FILE) for files in _CODE[step] for it in PACKAGE.glob(files)))


def _remove_empty_logs(folder: Path) -> None:
    for path in sorted(folder.rglob("*"), reverse=True):
        with suppress(OSError):  # a folder that is not empty
            if path.is_dir():
                path.rmdir()
            elif not path.stat().st_size:
                path.unlink()


def show_summary(schedule: Schedule) -> None:
    """Only if it describes the runs as they are now."""
    end_progress()
    _remove_empty_logs(schedule.output / "logs")
    summary = schedule.output / "summary.txt"
    inputs = [schedule.output / "runs.csv", *schedule.run_reports()]
    if summary.exists() and all(
        path.exists() and path.stat().st_mtime <= summary.stat().st_mtime for path in inputs
    ):
        print("\n" + summary.read_text(), end="", file=sys.stderr)
    elif not all(it.exists() for it in schedule.run_reports()):
        print(f"\n{_UNFINISHED}", file=sys.stderr)
