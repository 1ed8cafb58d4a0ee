"""The jobs that compare bounds apart from search: sample nodes from searches, and measure some
bounds on them. docs/bounds.md describes tightness.csv."""

import io
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pydantic import BaseModel

from nearclique.bounds.loading import BUILT_IN, built_in_bound, load_bound
from nearclique.graphs.sources.library import Library
from nearclique.harness.jobs.fetching import GraphReport
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.experiment import Experiment
from nearclique.support.csv_text import as_csv
from nearclique.support.fingerprint import fingerprint, place_of
from nearclique.support.progress import Ticker

GRAPHS, MOST_EDGES = 10, 2_100_000  # that are sampled
NODE_COLUMNS = ["graph", "k", "node", "candidates", "lower_bound", "exact"]
COLUMNS = [*NODE_COLUMNS, "bound", "value", "seconds"]


class SampleJob(BaseModel):
    graphs: list[tuple[str, str, bool]]  # the source, the name, and whether it is a user's file
    library: Library
    k_values: list[int]
    fingerprint: str

    def choose(self, reports: list[GraphReport]) -> list[tuple[str, str, bool]]:
        """Of the graphs that could be had: the user's files, and then a spread of sizes among the
        larger half of the others."""
        had = [(it.edges, g) for g, it in zip(self.graphs, reports, strict=True) if it.origin]
        by_size = {edges or 0: graph for edges, graph in had if not graph[2]}
        sizes = sorted(by_size)[min(len(by_size) // 2, max(0, len(by_size) - GRAPHS)) :]
        spread = sizes[:: -max(1, len(sizes) // GRAPHS)]
        return [*(graph for _, graph in had if graph[2]), *(by_size[it] for it in spread)][:GRAPHS]

    def run(self, reports: list[GraphReport]) -> bytes:
        """An .npz file: the nodes in order, and a table of them in CSV."""
        from nearclique.primitives.storage.arena import make_arena  # slow to import
        from nearclique.solvers.dnbk.sampling import exact_value, node_from, sample_nodes

        nodes, rows, arena, ticker = [], [], make_arena(), Ticker()
        for (source, name, _), k in product(self.choose(reports), self.k_values):
            ticker.tick(f"sampling {name} at k = {k}")
            for i, packed in enumerate(sample_nodes(self.library.get(source).graph, k)):
                node = node_from(packed, arena)
                size = np.bitwise_count(node.candidates).sum()
                rows.append([name, k, i, size, node.lower_bound, exact_value(node)])
                nodes.append(packed)
        file, table = io.BytesIO(), pd.DataFrame(rows, columns=NODE_COLUMNS, dtype=object)
        np.savez_compressed(file, *nodes, table=table.to_csv(index=False))
        return file.getvalue()


class MeasureJob(BaseModel):
    files: list[Path]  # a user's bounds; without any, all the built-in ones
    fingerprint: str

    def run(self, samples: Path) -> str:
        """CSV."""
        from nearclique.solvers.dnbk.sampling import measure

        bounds: dict[str, Any] = {it.name: load_bound(it) for it in self.files}
        bounds = bounds or {name: built_in_bound(module) for name, module in BUILT_IN.items()}
        parts = [pd.DataFrame(columns=COLUMNS)]
        with np.load(samples) as sample:
            table = pd.read_csv(io.StringIO(sample["table"].item()), dtype=str, na_filter=False)
            nodes = [sample[f"arr_{i}"] for i in range(len(table))]
        for name, function in bounds.items() if nodes else []:
            values, seconds = zip(*measure(function, nodes), strict=True)
            parts.append(
                table.assign(bound=name, value=values, seconds=[f"{it:.3g}" for it in seconds])
            )
        return as_csv(pd.concat(parts))


def _experiments(schedule: Schedule) -> list[Experiment]:
    """Those that compare bounds, if some variant of DnBk runs; and those that ask for it."""
    if "dnbk" not in schedule.families:
        return []
    plan = schedule.plan
    return [it for it in plan.experiments.values() if it.compares_bounds or plan.needs_samples(it)]


def graphs_to_sample_from(schedule: Schedule) -> list[str]:
    return [
        key
        for key, graph in schedule.graphs.items()
        if any(schedule.plan.runs_of(it, graph) for it in _experiments(schedule))
        and (not graph.entry or graph.entry.most_edges <= MOST_EDGES)
    ]


def sample_job(schedule: Schedule) -> str:
    graphs = [schedule.graphs[key] for key in graphs_to_sample_from(schedule)]
    job = SampleJob(
        graphs=[(it.source, it.name, not it.entry) for it in graphs],
        library=schedule.plan.library,
        k_values=sorted({k for it in _experiments(schedule) for k in it.k_values}),
        fingerprint=fingerprint(place_of("nearclique.solvers.dnbk.sampling")),
    )
    return schedule.in_file(job.model_dump_json())


def measure_jobs(schedule: Schedule) -> dict[str, str]:
    """By the family that compiles the bounds."""
    if not graphs_to_sample_from(schedule):
        return {}
    jobs = {
        "dnbk": MeasureJob(files=[], fingerprint=fingerprint(*map(place_of, BUILT_IN.values())))
    }
    having = (schedule.plan.own_bounds(it).items() for it in _experiments(schedule))
    by_name = {
        file.name: (file, solver)
        for own in having
        for file, solver in own
        if solver.family in schedule.families
    }
    for file, solver in by_name.values():
        job = jobs.setdefault(solver.family, MeasureJob(files=[], fingerprint=""))
        job.files.append(file)
        job.fingerprint += solver.fingerprint
    return {family: schedule.in_file(job.model_dump_json()) for family, job in jobs.items()}
