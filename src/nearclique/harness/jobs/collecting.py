"""From the jobs' reports to runs.csv, graphs.csv, machines.csv and tightness.csv."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import ValidationError

from nearclique.graphs.sources.catalogue import Entry
from nearclique.harness.execution.agreement import cross_check, cross_check_counts
from nearclique.harness.jobs.node_samples import COLUMNS, measure_jobs
from nearclique.harness.jobs.solving import GraphReport, RunReport
from nearclique.harness.planning.plan import Plan
from nearclique.harness.planning.selection import PlannedGraph
from nearclique.harness.records.record import Record, problem_of
from nearclique.support.csv_text import as_csv, rows_as_csv
from nearclique.support.errors import InputError
from nearclique.support.files import write_text

RUN_COLUMNS = {
    "experiment": "str",
    "suite": "str",
    "graph": "str",
    "solver": "str",
    "k": "Int64",
    "q": "Int64",
    "gamma": "str",
    "defects": "Int64",
    "threads": "Int64",
    "seed": "Int64",
    "repeat": "Int64",
    "status": "str",
    "size": "Int64",
    "count": "Int64",
    "hash": "str",
    "unchecked": "bool",
    "upper_bound": "Int64",
    "published_size": "Int64",
    "nodes": "Int64",
    "seconds": "float",
    "preprocess_seconds": "float",
    "initial_size": "Int64",
    "reduced_edges": "Int64",
    "largest_subgraph": "Int64",
    "regular_core": "Int64",
    "subgraph_seconds": "float",
    "cover_seconds": "float",
    "subgraphs": "Int64",
    "subgraph_vertices": "Int64",
    "cover_calls": "Int64",
    "cover_sizes": "Int64",
    "links": "Int64",
    "correct_links": "Int64",
    "cpu_seconds": "float",
    "peak_memory": "Int64",
    "time_limit": "float",
    "memory_limit": "Int64",
    "vertices": "Int64",
    "edges": "Int64",
    "max_degree": "Int64",
    "degeneracy": "Int64",
    "differs": "bool",
    "cpu": "str",
    "note": "str",
    "right_degrees": "str",
}


def _read(model: Any, path: Path) -> Any:
    try:
        return model.model_validate_json(path.read_bytes())
    except ValidationError:
        path.unlink()
        raise InputError(f"{path} was damaged; the same command again will remake it") from None


def collect(plan: Plan) -> None:
    graphs = []
    runs: list[dict[str, Any]] = []
    machines = []
    for key, graph in plan.graphs.items():
        report = _read(GraphReport, plan.graph_report(key))
        graphs.append(_graph_row(graph, report))
        records = [
            record
            for part in plan.parts[key]
            for record in _read(RunReport, plan.run_report(key, part)).records
        ]
        machines += [record.machine for record in records]
        runs += _run_rows(plan, graph, report, records)
    table = pd.DataFrame(runs, columns=list(RUN_COLUMNS)).astype(RUN_COLUMNS)
    table = table.sort_values(["experiment", "suite", "graph", "k", "q"], kind="stable")
    write_text(plan.output / "runs.csv", as_csv(table.round(6)))
    write_text(plan.output / "graphs.csv", as_csv(pd.DataFrame(graphs, dtype=object)))
    counted = pd.DataFrame(machines or {"cpu": []}).value_counts(dropna=False)
    write_text(plan.output / "machines.csv", as_csv(counted.reset_index(name="runs")))
    parts = [plan.measures_file(it).read_text().partition("\n")[2] for it in measure_jobs(plan)]
    write_text(plan.output / "tightness.csv", "".join([rows_as_csv([COLUMNS]), *parts]))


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


def _cross_checked(records: list[Record], paper: Entry | None) -> Iterator[Record]:
    by_problem = defaultdict(list)
    for record in records:
        by_problem[problem_of(record.key.parameters)].append(record)
    for problem, same in by_problem.items():
        if "q" in (parameters := dict(problem)):
            yield from cross_check_counts(same)
        else:
            yield from cross_check(
                same, parameters.get("k", 0), paper.optimum(parameters) if paper else None
            )


def _run_rows(
    plan: Plan, graph: PlannedGraph, report: GraphReport, records: list[Record]
) -> Iterator[dict[str, Any]]:
    """A run is made once, and listed under every experiment and suite that it belongs to."""
    differs = _differs(graph, report)
    paper = None if differs else graph.entry
    records = list(_cross_checked(records, paper))
    for name, experiment in plan.experiments.items():
        asked, limits = plan.runs_of(experiment, graph), plan.limits_of(experiment, graph)
        for made in records:
            parameters, record = made.key.parameters, made.under(limits) or made
            if (parameters, record.key.solver) not in asked:
                continue
            row = vars(record) | dict(problem_of(parameters)) | record.facts
            row |= report.model_dump(include={"vertices", "edges", "max_degree", "degeneracy"})
            row |= {
                "experiment": name,
                "graph": graph.name,
                "solver": record.key.solver,
                "threads": parameters.get("threads", 1),
                "seed": parameters.get("seed"),
                "unchecked": not record.checked,
                "repeat": record.key.repeat,
                "published_size": paper and paper.optimum(parameters),
                "time_limit": record.limits.seconds,
                "memory_limit": record.limits.memory,
                "differs": differs,
                "cpu": record.machine["cpu"],
            }
            for suite in graph.suites_in(experiment):
                yield row | {"suite": suite}
