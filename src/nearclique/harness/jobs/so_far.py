"""The results of a pipeline that is under way or was stopped, from its plan and the store."""

import shutil
from pathlib import Path

from nearclique.harness.jobs.campaign import record_so_far, report_of
from nearclique.harness.jobs.collecting import results_from
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.jobs.solving import RunReport
from nearclique.harness.planning.plan import from_description
from nearclique.harness.records.results_folder import PARTIAL, add_results
from nearclique.support.errors import InputError


def unfinished_in(folder: Path) -> Schedule | None:
    """The folder's last pipeline, if its runs.csv is not yet written. A job deletes its report
    when it starts."""
    described, runs = folder / ".jobs/plan.json", folder / "runs.csv"
    try:
        schedule = Schedule(from_description(described.read_text()))
    except (OSError, ValueError, InputError):  # it never started, or its files have gone
        return None
    is_finished = runs.exists() and all(
        it.exists() and it.stat().st_mtime <= runs.stat().st_mtime
        for it in (described, *schedule.run_reports())
    )
    return None if is_finished else schedule


def _stored(schedule: Schedule, key: str, batch: str, content: str) -> RunReport:
    job = schedule.job_for(key, batch)
    shelf = job.shelf(content, job.read_complexes())
    return RunReport(records=[it for own in shelf.keys if (it := record_so_far(job, shelf, own))])


def collect_so_far(schedule: Schedule) -> tuple[Path, str]:
    """Writes the CSV files. Returns their folder, and how many of the runs they have."""
    plan, made = schedule.plan, {}
    for key, batches in plan.batches.items():
        if (report := report_of(schedule, key)) and report.origin:
            made[key] = (
                report,
                [_stored(schedule, key, it, report.origin.content) for it in batches],
            )
    if not (done := sum(len(it.records) for _, own in made.values() for it in own)):
        raise InputError(f"the pipeline in {plan.output} has not yet finished a run")
    shutil.rmtree(folder := plan.output / PARTIAL, ignore_errors=True)
    add_results(folder, results_from(plan, made, []), lambda *_: "", replaces_tightness=True)
    planned = sum(len(it.runs) for it in plan.all_batches)
    return folder, f"{done:,} of {plan.settings.repeats * planned:,} runs"
