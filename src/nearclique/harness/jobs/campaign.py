"""How far a pipeline has come, from its plan and the store."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd
from pydantic import ValidationError

from nearclique.harness.execution.under_way import under_way
from nearclique.harness.jobs.solving import GraphReport, RunJob
from nearclique.harness.planning.plan import Plan
from nearclique.harness.records import store
from nearclique.harness.records.record import describe
from nearclique.support.machine import cpus_at_hand, describe_machine


@dataclass(frozen=True)
class Status:
    preset: str
    runs: int
    done: int
    left: int  # not yet started
    unavailable: int  # on graphs that could not be had
    statuses: dict[str, int]  # of those that are done
    running: list[str]
    seconds_to_go: float | None  # an estimate; None until some run is done
    most_seconds_to_go: float  # if every run that is left takes its whole limit
    workers: int  # how many runs at once these two assume


def _runs(plan: Plan) -> Iterator[dict[str, Any]]:
    for key in plan.graphs:
        try:
            report = GraphReport.model_validate_json(plan.graph_report(key).read_bytes())
        except (OSError, ValidationError):
            report = None
        content = report.origin.content if report and report.origin else ""
        for part in plan.parts[key]:
            job = RunJob.model_validate_json(plan.run_job(key, part))
            for run in job.keys(content, job.read_complexes()):
                cpu = describe_machine()["cpu"]
                record = content and store.find(job.store, run, job.limits, cpu, errors=True)
                waiting = "unavailable" if report and not content else "left"
                yield {
                    "solver": run.solver,
                    "parameter": describe(run.parameters),
                    "limit": job.limits.seconds,
                    "status": record.status if record else waiting,
                    "wall": record.wall_seconds or record.seconds if record else None,
                }


def status_of(plan: Plan) -> Status:
    """A run that is left is expected to take the mean of its solver's runs at the same parameter;
    failing that, of all that solver's runs, or of all runs."""
    runs, running = pd.DataFrame(_runs(plan)), under_way(plan.settings.results_dir / "store")
    wall, left = runs["wall"].astype(float), runs["status"] == "left"
    expected = wall.groupby([runs["solver"], runs["parameter"]]).transform("mean")
    expected = expected.fillna(wall.groupby(runs["solver"]).transform("mean")).fillna(wall.mean())
    counts, workers = runs["status"].value_counts().to_dict(), len(running) or cpus_at_hand()
    waiting, unavailable = counts.pop("left", 0), counts.pop("unavailable", 0)
    return Status(
        preset=plan.settings.preset,
        runs=len(runs),
        done=sum(counts.values()),
        left=max(0, waiting - len(running)),
        unavailable=unavailable,
        statuses=counts,
        running=[
            f"{it.what}, for {time.time() - it.started:,.0f} s on {it.host}" for it in running
        ],
        seconds_to_go=expected[left].sum() / workers if counts else None,
        most_seconds_to_go=runs.loc[left, "limit"].sum() / workers,
        workers=workers,
    )
