"""How far a pipeline has come, from its plan and the store.

A run that is left is expected to take the mean of its solver's finished runs at the same parameter,
whatever the graph. So the estimate is rough until large and small graphs have both had their turn,
and there is none while only a few runs are done. The upper figure has every run take its limit.
"""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd
from pydantic import ValidationError

from nearclique.harness.execution.under_way import under_way
from nearclique.harness.jobs.fetching import GraphReport
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.jobs.solving import RunJob
from nearclique.harness.records.record import Key, Record
from nearclique.harness.records.store import Shelf
from nearclique.support.machine import cores_at_hand

_SHARE_FOR_AN_ESTIMATE = 0.25  # of the runs must be done


@dataclass(frozen=True)
class Progress:
    preset: str
    runs: int
    done: int
    left: int  # not yet started
    unavailable: int  # on graphs that could not be had
    statuses: dict[str, int]  # of those that are done
    running: list[str]
    seconds_to_go: float | None  # an estimate; None until enough runs are done
    most_seconds_to_go: float  # if every run that is left takes its whole limit
    workers: int  # how many runs at once these two assume


def report_of(schedule: Schedule, key: str) -> GraphReport | None:
    try:
        return GraphReport.model_validate_json(schedule.graph_report(key).read_bytes())
    except (OSError, ValidationError):
        return None


def _stored_content(schedule: Schedule, key: str) -> str:
    """The hash of the graph, if that is known without reading it and the store has runs on it."""
    plan, entry, report = schedule.plan, schedule.graphs[key].entry, report_of(schedule, key)
    origin = (entry and plan.library.known_origin(entry)) or (report and report.origin)
    return (
        origin.content
        if origin and (plan.settings.results_dir / "store" / origin.content).is_dir()
        else ""
    )


def _wall_seconds(record: Record) -> float:
    return record.usage.wall_seconds or record.outcome.seconds or 0


def stale_seconds(schedule: Schedule) -> list[float]:
    """For each planned run that only other code has made: how long it took then."""
    found = []
    for key, batches in schedule.plan.batches.items():
        for batch in batches if (content := _stored_content(schedule, key)) else []:
            job = schedule.job_for(key, batch)
            shelf = job.shelf(content, job.read_complexes())
            stale = (shelf.stale(it) for it in shelf.keys if not shelf.current(it))
            found += [_wall_seconds(record) for record in stale if record]
    return found


def record_so_far(job: RunJob, shelf: Shelf, key: Key) -> Record | None:
    return shelf.current(key, errors=True) or (shelf.stale(key) if job.keeps_stale else None)


def _runs(schedule: Schedule) -> Iterator[dict[str, Any]]:
    for key, batches in schedule.plan.batches.items():
        report, content = report_of(schedule, key), _stored_content(schedule, key)
        waiting = "unavailable" if report and not report.origin else "left"
        for job in (schedule.job_for(key, batch) for batch in batches):
            shelf = job.shelf(content, job.read_complexes())
            for run in shelf.keys:
                record = record_so_far(job, shelf, run) if content else None
                yield {
                    "solver": run.run.solver,
                    "parameter": run.run.parameters.describe(),
                    "limit": job.limits.seconds,
                    "status": str(record.status) if record else waiting,
                    "wall": _wall_seconds(record) if record else None,
                }


def progress_of(schedule: Schedule) -> Progress:
    """A run that is left is expected to take the mean of its solver's runs at the same parameter;
    failing that, of all that solver's runs, or of all runs."""
    plan = schedule.plan
    runs, running = pd.DataFrame(_runs(schedule)), under_way(plan.settings.results_dir / "store")
    wall, left = runs["wall"].astype(float), runs["status"] == "left"
    expected = wall.groupby([runs["solver"], runs["parameter"]]).transform("mean")
    expected = expected.fillna(wall.groupby(runs["solver"]).transform("mean")).fillna(wall.mean())
    counts, workers = runs["status"].value_counts().to_dict(), len(running) or cores_at_hand()
    waiting, unavailable = counts.pop("left", 0), counts.pop("unavailable", 0)
    done = sum(counts.values())
    can_tell = done > _SHARE_FOR_AN_ESTIMATE * (done + waiting)
    return Progress(
        preset=plan.settings.preset,
        runs=len(runs),
        done=done,
        left=max(0, waiting - len(running)),
        unavailable=unavailable,
        statuses=counts,
        running=[
            f"{it.what}, for {time.time() - it.started:,.0f} s on {it.host}" for it in running
        ],
        seconds_to_go=expected[left].sum() / workers if can_tell else None,
        most_seconds_to_go=runs.loc[left, "limit"].sum() / workers,
        workers=workers,
    )
