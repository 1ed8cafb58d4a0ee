"""From the settings and experiments to the jobs that Snakemake schedules.

A job is described by a JSON text, which is both its command's argument and its Snakemake
parameter: a job reruns exactly when its description changes.
"""

import json
import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from nearclique.graphs.sources.library import Library, files_of
from nearclique.harness.jobs.compiling import CompileJob
from nearclique.harness.jobs.solving import GraphJob, RunJob
from nearclique.harness.planning.experiment import Experiment
from nearclique.harness.planning.selection import COMPLEXES_FILE, PlannedGraph, chosen_graphs
from nearclique.harness.planning.settings import Settings
from nearclique.harness.records.record import Limits, Parameters, kind_of, problem_of
from nearclique.solvers.registry import Problem, Solver
from nearclique.support.errors import InputError
from nearclique.support.files import sha256_of
from nearclique.support.fingerprint import fingerprint, source_of

# With such a limit on so large a graph, each k or density is a job of its own.
LONG_RUN_SECONDS, LONG_RUN_EDGES = 600, 1_000_000

Run = tuple[Parameters, str]  # and the solver


@dataclass(frozen=True)
class Part:
    """The runs of one job."""

    runs: list[Run]
    limits: Limits
    threads: int


@dataclass(frozen=True)
class Plan:
    settings: Settings
    experiments: dict[str, Experiment]
    graphs: dict[str, PlannedGraph]  # by key

    @property
    def output(self) -> Path:
        return self.settings.results_dir / self.settings.preset

    @property
    def library(self) -> Library:
        return Library(self.settings.data_dir, tuple(self.settings.mirrors), self.settings.offline)

    def runs_of(self, experiment: Experiment, graph: PlannedGraph) -> list[Run]:
        if not graph.suites_in(experiment):
            return []
        runs = []
        for instance in experiment.instances_of(graph.name):
            is_published = graph.entry and graph.entry.optimum(instance)
            if self.settings.published_only and not is_published:
                continue
            for name in experiment.solvers:
                solver = self.settings.solver(name, experiment.problem)
                if not solver.takes(instance):
                    continue
                seeded = instance | ({"seed": self.settings.seed} if solver.seeded else {})
                counts = experiment.thread_counts or [experiment.threads]
                for threads in counts if solver.threaded else [1]:
                    runs.append((seeded | ({"threads": threads} if threads > 1 else {}), name))
        return runs

    def limits_of(self, experiment: Experiment, graph: PlannedGraph) -> Limits:
        seconds = experiment.time_limit_by_graph.get(graph.name, experiment.time_limit)
        return Limits(seconds or self.settings.time_limit, int(self.settings.memory_limit))

    def _parts_of(self, graph: PlannedGraph) -> dict[str, Part]:
        """A run is made once, under the highest limit of the experiments that ask for it."""
        wanted: dict[str, tuple[Run, Limits]] = {}
        for experiment in sorted(
            self.experiments.values(), key=lambda it: self.limits_of(it, graph).seconds
        ):
            limits = self.limits_of(experiment, graph)
            wanted |= {repr(run): (run, limits) for run in self.runs_of(experiment, graph)}
        parts: dict[str, Part] = {}
        large = not graph.entry or graph.entry.most_edges >= LONG_RUN_EDGES
        in_order = sorted(wanted.values(), key=lambda it: it[0][0].get("k", math.inf))
        for (parameters, solver), limits in in_order:
            threads, (first, value) = parameters.get("threads", 1), problem_of(parameters)[0]
            name = f"{first}{value}".replace("/", "-")
            name = name if large and limits.seconds >= LONG_RUN_SECONDS else "all"
            name += f"-threads{threads}" if threads > 1 else ""
            name += f"-{limits.seconds:g}s" if limits.seconds != self.settings.time_limit else ""
            parts.setdefault(name, Part([], limits, threads)).runs.append((parameters, solver))
        return parts

    def graph_report(self, key: str) -> Path:
        return self.output / ".jobs" / "graphs" / f"{key}.json"

    def run_report(self, key: str, part: str) -> Path:
        return self.output / ".jobs" / "runs" / key / f"{part}.json"

    @cached_property
    def parts(self) -> dict[str, dict[str, Part]]:
        """Each graph's runs, divided into jobs."""
        return {key: self._parts_of(graph) for key, graph in self.graphs.items()}

    def threads_of(self, key: str, part: str) -> int:
        return self.parts[key][part].threads

    def run_reports(self) -> list[Path]:
        return [self.run_report(key, part) for key in self.graphs for part in self.parts[key]]

    @cached_property
    def _fingerprints(self) -> dict[tuple[str, Problem], str]:
        """Of the solvers that run, by name and problem."""
        parts = (part for own in self.parts.values() for part in own.values())
        solvers = {(name, kind_of(parameters)) for part in parts for parameters, name in part.runs}
        return {solver: self.settings.solver(*solver).fingerprint for solver in sorted(solvers)}

    @cached_property
    def families(self) -> dict[str, CompileJob]:
        jobs: dict[str, CompileJob] = {}
        for (name, problem), code in self._fingerprints.items():
            if isinstance(solver := self.settings.solver(name, problem), Solver):
                job = jobs.setdefault(
                    solver.family, CompileJob(solvers=[], **self._files_of([name]))
                )
                job.solvers.append((name, problem, code))
        return jobs

    def _files_of(self, names: list[str]) -> dict[str, Any]:
        """The user's files behind these solvers."""
        own = [it for name, it in self.settings.own_solvers().items() if name in names]
        bounds = [it.bound_file for it in own if it.bound_file]
        return {"bounds": bounds, "solver_files": [it.file for it in own if it.file]}

    def compile_reports_for(self, key: str, part: str) -> list[Path]:
        runs = self.parts[key][part].runs
        return [
            self.compile_report(family)
            for family, job in self.families.items()
            if any(name == it[0] for _, name in runs for it in job.solvers)
        ]

    def log_of(self, job: str) -> Path:
        return self.output / "logs" / f"{job}.log"

    def measures_file(self, family: str) -> Path:
        return self.output / ".jobs" / "measures" / f"{family}.csv"

    def compile_report(self, family: str) -> Path:
        return self.output / ".jobs" / "compiled" / f"{family}.json"

    def graph_job(self, key: str) -> str:
        graph, report = self.graphs[key], self.graph_report(key)
        # A failure leaves a higher count in the report, which changes the job, so it runs again.
        try:
            failures = int(json.loads(report.read_bytes())["failures"])
        except (FileNotFoundError, ValueError, KeyError, TypeError) as error:
            failures = 0 if isinstance(error, FileNotFoundError) else -1  # a damaged one is redone
        stamp = ""
        if not graph.entry:
            status = files_of(Path(graph.source))[-1].stat()
            reader = fingerprint(source_of("nearclique.graphs.read"))
            stamp = f"{status.st_size} {status.st_mtime_ns} {reader}"
        job = GraphJob(graph=graph.source, library=self.library, failures=failures, stamp=stamp)
        return job.model_dump_json()

    def run_job(self, key: str, part: str) -> str:
        runs, settings = self.parts[key][part].runs, self.settings
        complexes = stamp = ""
        if any("links" in parameters for parameters, _ in runs):
            complexes = str(settings.ppi_complexes or COMPLEXES_FILE)
            stamp = sha256_of(settings.ppi_complexes) if settings.ppi_complexes else ""
        return RunJob(
            graph=self.graphs[key].source,
            library=self.library,
            runs=runs,
            repeats=settings.repeats,
            limits=self.parts[key][part].limits,
            complexes=complexes,
            stamp=stamp,
            fingerprints=sorted({self._fingerprints[name, kind_of(it)] for it, name in runs}),
            external={
                name: settings.external[name] for _, name in runs if name in settings.external
            },
            **self._files_of([name for _, name in runs]),
            store=settings.results_dir / "store",
        ).model_dump_json()

    def describe(self) -> str:
        """The JSON text from which `from_description` makes the same plan."""
        experiments = {name: it.model_dump(mode="json") for name, it in self.experiments.items()}
        settings = self.settings.model_dump(mode="json")
        return json.dumps({"settings": settings, "experiments": experiments})


def from_description(description: str) -> Plan:
    values = json.loads(description)
    experiments = {name: Experiment(**it) for name, it in values["experiments"].items()}
    return make_plan(Settings(**values["settings"]), experiments)


def make_plan(settings: Settings, experiments: dict[str, Experiment]) -> Plan:
    """Graphs on which nothing would run are left out."""
    chosen = {graph.key: graph for graph in chosen_graphs(settings)}
    parts = Plan(settings, experiments, chosen).parts
    if not (graphs := {key: graph for key, graph in chosen.items() if parts[key]}):
        raise InputError(
            "the configuration selects no run: no experiment has such graphs and solvers"
        )
    return Plan(settings, experiments, graphs)
