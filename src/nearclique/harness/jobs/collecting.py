"""From the jobs' reports to runs.csv, graphs.csv, machines.csv and tightness.csv."""

import hashlib
import json
import shutil
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from nearclique.harness.execution.judging import confirmers, cross_checked, published_optimum
from nearclique.harness.jobs.fetching import GraphReport
from nearclique.harness.jobs.node_samples import COLUMNS, measure_jobs
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.jobs.solving import RunReport
from nearclique.harness.planning.plan import Plan
from nearclique.harness.planning.selection import PlannedGraph
from nearclique.harness.records.history import add_pipeline
from nearclique.harness.records.record import Record
from nearclique.harness.records.results_folder import PARTIAL, Results, add_results
from nearclique.harness.records.runs_csv import OUTLINE, run_columns
from nearclique.problems.registry import find_problem
from nearclique.support.csv_text import read_csv
from nearclique.support.errors import InputError
from nearclique.support.machine import describe_machine
from nearclique.support.plurals import counted


def _read(model: Any, path: Path) -> Any:
    try:
        return model.model_validate_json(path.read_bytes())
    except (ValueError, KeyError, TypeError):
        path.unlink()
        raise InputError(f"{path} was damaged; the same command again will remake it") from None


def _name_of(machine: dict[str, str]) -> str:
    return "m" + hashlib.sha256(repr(sorted(machine.items())).encode()).hexdigest()[:6]


def results_from(
    plan: Plan, made: dict[str, tuple[GraphReport, list[RunReport]]], measures: list[pd.DataFrame]
) -> Results:
    """`made` has the jobs' reports, by the key of their graph."""
    machines: dict[str, dict[str, str]] = {}
    rows: list[dict[str, Any]] = []
    for key, (report, batches) in made.items():
        records = [it for batch in batches for it in batch.records]
        opinions = [it for batch in batches for it in batch.opinions]
        machines |= {_name_of(it.machine): it.machine for it in records}
        rows += _run_rows(plan, plan.graphs[key], report, records, opinions)
    graphs = [_graph_row(plan.graphs[key], report) for key, (report, _) in made.items()]
    counters = sorted({name for row in rows for name in row.get("counters", {})})
    further = dict.fromkeys([*plan.option_columns, *counters, OUTLINE])
    runs = pd.DataFrame(rows, columns=[*run_columns(), *further])
    return Results(
        runs=runs.astype(run_columns()),
        graphs=pd.DataFrame(graphs, dtype=object),
        machines=pd.DataFrame(
            [it | {"machine": name} for name, it in machines.items()],
            columns=[*describe_machine(), "runs", "machine"],
        ),
        tightness=pd.concat([pd.DataFrame(columns=COLUMNS), *measures]),
    )


def _reports(schedule: Schedule) -> dict[str, tuple[GraphReport, list[RunReport]]]:
    found, failures = {}, []
    for key, batches in schedule.plan.batches.items():
        made = {it: _read(RunReport, schedule.run_report(key, it)) for it in batches}
        found[key] = _read(GraphReport, schedule.graph_report(key)), list(made.values())
        for batch, report in made.items():
            if report.failure:
                schedule.run_report(key, batch).unlink()  # so that the next pipeline tries again
                failures.append(f"{report.failure} (see {schedule.log_of(f'run/{key}/{batch}')})")
    if failures:
        graphs = counted(len(failures), "graph")
        raise InputError(f"the runs on {graphs} could not be made: {failures[0]}")
    return found


def collect(schedule: Schedule) -> None:
    plan, reports = schedule.plan, _reports(schedule)
    measures = [read_csv(schedule.measures_file(it), dtype=object) for it in measure_jobs(schedule)]
    new = results_from(plan, reports, measures)
    ran = {name: it for name, it in plan.experiments.items() if name in set(new.runs["experiment"])}

    def code_of(name: str, problem: str) -> str:
        try:
            solver = plan.settings.roster.find(name, problem)
        except InputError:  # it is of an earlier configuration
            return ""
        return solver.fingerprint if solver else ""

    has_sampled = any(it.compares_bounds or plan.needs_samples(it) for it in ran.values())
    add_results(plan.output, new, code_of, has_sampled)
    add_pipeline(plan.output, plan.given, list(ran))
    shutil.rmtree(plan.output / PARTIAL, ignore_errors=True)


def _differs(graph: PlannedGraph, report: GraphReport) -> bool:
    return graph.entry is not None and not graph.entry.has_edge_count(report.edges)


def _graph_row(graph: PlannedGraph, report: GraphReport) -> dict[str, Any]:
    origin = report.origin
    return {
        "graph": graph.name,
        "suites": " ".join(graph.entry.suites) if graph.entry else graph.own_suite,
        "status": "missing" if not origin else "differs" if _differs(graph, report) else "ok",
        "vertices": report.vertices,
        "edges": report.edges,
        "published_edges": graph.entry and graph.entry.edges,
        "source": origin and origin.source,
        "sha256": origin and origin.sha256,
        "cause": report.cause,
    }


def _answer_cells(record: Record) -> dict[str, Any]:
    """A list goes into its column as JSON."""
    answer, columns = vars(record.outcome.answer), find_problem(record.key.run.problem).columns
    return {
        name: json.dumps(it, separators=(",", ":")) if isinstance(it, list) else it
        for name, it in answer.items()
        if name in columns
    }


def _run_rows(
    plan: Plan,
    graph: PlannedGraph,
    report: GraphReport,
    records: list[Record],
    opinions: list[Record],
) -> Iterator[dict[str, Any]]:
    """A run is made once, and listed under every experiment and suite that it belongs to."""
    differs = _differs(graph, report)
    entry = None if differs else graph.entry
    judged, of_instance = cross_checked([*records, *opinions], entry), defaultdict(list)
    for record in judged:
        of_instance[record.key.run.parameters].append(record)
    records, roster = judged[: len(records)], plan.settings.roster
    of_graph = report.model_dump(include={"vertices", "edges", "max_degree", "degeneracy"})
    for name, experiment in plan.experiments.items():
        asked = {
            it: plan.limits_of(experiment, graph, it) for it in plan.runs_of(experiment, graph)
        }
        for record in (it.under(asked[it.key.run]) or it for it in records if it.key.run in asked):
            run, outcome = record.key.run, record.outcome
            options = roster[run.solver, run.problem].options.in_effect
            row = _answer_cells(record) | run.parameters.given()
            row |= outcome.facts | vars(record.usage)
            row |= {it: options.get(it) for it in plan.option_columns}
            row |= outcome.facts.get("counters", {})
            row |= of_graph | {
                OUTLINE: find_problem(run.problem).outline or None,
                "experiment": name,
                "graph": graph.name,
                "problem": run.problem,
                "solver": run.solver,
                "threads": run.threads,
                "seed": run.seed,
                "repeat": record.key.repeat,
                "status": str(record.status),
                "unchecked": not outcome.checkable,
                "published_size": published_optimum(run, entry),
                "confirmed_by": confirmers(record, of_instance[run.parameters], entry, roster)
                or None,
                "nodes": outcome.nodes,
                "seconds": outcome.seconds,
                "time_limit": record.limits.seconds,
                "memory_limit": record.limits.memory,
                "differs": differs,
                "cpu": record.machine["cpu"],
                "machine": _name_of(record.machine),
                "stale": record.stale,
                "code": record.key.fingerprint.partition("+")[0],
                "note": record.note,
            }
            for suite in graph.suites_in(experiment):
                yield row | {"suite": suite}
