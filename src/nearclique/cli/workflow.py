"""What the Snakefile needs: the plan, the command that rules call, and the closing lines."""

import fcntl
import os
import shlex
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from nearclique.analysis.report.estimate import estimate
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.planning.plan import Plan
from nearclique.support.errors import InputError
from nearclique.support.fingerprint import fingerprint, source_of
from nearclique.support.machine import cpus_at_hand

STEP = f"{shlex.quote(sys.executable)} -m nearclique step"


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


def start(workflow: Any, config: dict[str, Any]) -> Plan:
    # A cluster's profile sets the resource `cpus`. Its nodes read the Snakefile again, and must
    # find their jobs in the plan whatever CPUs they have.
    on_cluster = not workflow.is_main_process or "cpus" in workflow.resource_settings.resources
    try:
        plan = load_plan(Path(str(workflow.current_basedir)).parent / "config", config, on_cluster)
    except InputError as error:
        print(f"nearclique: {error}", file=sys.stderr)
        sys.exit(2)
    if not on_cluster:  # --cores may exceed the CPUs, and runs that share one are timed unfairly
        workflow.register_resource("cpus", cpus_at_hand())
    if workflow.is_main_process:
        _clear_stale_locks()
        print(estimate(plan), file=sys.stderr)
    return plan


def rest_between_jobs(workflow: Any) -> None:
    """Drop Snakemake's default limit on the rate of jobs. For its sake each finished job adds a
    timer that wakes the scheduler every second, until that takes a CPU from the timed runs."""
    rate = workflow.scheduling_settings.max_jobs_per_timespan
    if rate and (rate.max_jobs, rate.timespan) == (100, 1):
        workflow.scheduler.job_rate_limiter = None


def code_of(*modules: str) -> str:
    """As a rule's parameter, it makes the rule run again when these modules change."""
    modules = tuple(it.replace("harness.collect", "harness.jobs.collecting") for it in modules)
    return fingerprint(*(source_of(f"nearclique.{module}") for module in modules))


def show_summary(plan: Plan) -> None:
    """Only if it describes the runs as they are now."""
    summary = plan.output / "summary.txt"
    inputs = [plan.output / "runs.csv", *plan.run_reports()]
    if summary.exists() and all(
        path.exists() and path.stat().st_mtime <= summary.stat().st_mtime for path in inputs
    ):
        print("\n" + summary.read_text(), end="", file=sys.stderr)
