"""From the settings and experiments to the runs on each graph, divided into jobs."""

import json
import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from nearclique.graphs.sources.library import Library
from nearclique.harness.planning.experiment import Experiment
from nearclique.harness.planning.selection import PlannedGraph, chosen_graphs
from nearclique.harness.planning.settings import Settings
from nearclique.harness.records.record import Limits, Run
from nearclique.harness.records.runs_csv import run_columns
from nearclique.problems.registry import find_problem
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.parts.declaration import is_file
from nearclique.support.errors import InputError

# With such a limit on so large a graph, each k or density is a job of its own.
LONG_RUN_SECONDS, LONG_RUN_EDGES = 600, 1_000_000
TIGHTNESS_KINDS = "tightness", "own_tightness", "wins"  # the artefacts that need sampled nodes


@dataclass(frozen=True)
class Batch:
    """The runs of one job."""

    runs: list[Run]
    limits: Limits
    threads: int


@dataclass(frozen=True)
class Plan:
    settings: Settings
    experiments: dict[str, Experiment]
    graphs: dict[str, PlannedGraph]  # by key
    config_folder: Path
    given: dict[str, Any] = field(default_factory=dict, compare=False)  # over the preset

    @property
    def output(self) -> Path:
        return self.settings.results_dir / self.settings.preset

    @property
    def library(self) -> Library:
        return Library(self.settings.data_dir, tuple(self.settings.mirrors), self.settings.offline)

    def runs_of(self, experiment: Experiment, graph: PlannedGraph) -> list[Run]:
        if not graph.suites_in(experiment):
            return []
        runs, problem = [], find_problem(experiment.problem)
        for parameters in experiment.instances_of(graph.name):
            is_published = graph.entry and problem.published(graph.entry, parameters)
            if (self.settings.published_only or experiment.published_only) and not is_published:
                continue
            for name in experiment.solvers:
                solver = self.settings.roster.find(name, problem.name)
                if not solver or not solver.takes(parameters):
                    continue
                seed = self.settings.seed if solver.seeded else None
                counts = experiment.thread_counts or [experiment.threads]
                for threads in counts if solver.threaded else [1]:
                    runs.append(
                        Run(problem.name, parameters, name, threads, seed, experiment.links)
                    )
        return runs

    def limits_of(self, experiment: Experiment, graph: PlannedGraph, run: Run) -> Limits:
        seconds = experiment.time_limit_by_graph.get(graph.name, experiment.time_limit)
        seconds = experiment.time_limit_by_solver.get(run.solver, seconds)
        return Limits(seconds or self.settings.time_limit, int(self.settings.memory_limit))

    def _batches_of(self, graph: PlannedGraph) -> dict[str, Batch]:
        """A run is made once, under the highest limit of the experiments that ask for it."""
        asked = [
            (run, self.limits_of(experiment, graph, run))
            for experiment in self.experiments.values()
            for run in self.runs_of(experiment, graph)
        ]
        wanted = dict(sorted(asked, key=lambda it: it[1].seconds))
        batches: dict[str, Batch] = {}
        large = not graph.entry or graph.entry.most_edges >= LONG_RUN_EDGES
        for run in sorted(wanted, key=lambda it: it.parameters.given().get("k", math.inf)):
            limits, (first, value) = wanted[run], min(run.parameters.given().items())
            name = f"{first}{value}".replace("/", "-")
            name = name if large and limits.seconds >= LONG_RUN_SECONDS else "all"
            name += f"-threads{run.threads}" if run.threads > 1 else ""
            name += f"-{limits.seconds:g}s" if limits.seconds != self.settings.time_limit else ""
            batches.setdefault(name, Batch([], limits, run.threads)).runs.append(run)
        return batches

    @cached_property
    def batches(self) -> dict[str, dict[str, Batch]]:
        """Each graph's runs, divided into jobs."""
        return {key: self._batches_of(graph) for key, graph in self.graphs.items()}

    @property
    def all_batches(self) -> list[Batch]:
        return [batch for own in self.batches.values() for batch in own.values()]

    @cached_property
    def active_experiments(self) -> list[str]:
        """Those that have a run."""
        return [
            name
            for name, experiment in self.experiments.items()
            if any(self.runs_of(experiment, graph) for graph in self.graphs.values())
        ]

    @cached_property
    def option_columns(self) -> list[str]:
        """The options that some solver sets, and those of the users' parts and solvers."""
        roster, names = (
            self.settings.roster,
            {s for it in self.experiments.values() for s in it.solvers},
        )
        options = set()
        for solver in (roster.named(name)[0] for name in names):
            options |= set(solver.options.values)
            if getattr(solver, "own_files", []):
                options |= set(solver.options.defaults)
        return sorted(options - run_columns().keys())

    def own_bounds(self, experiment: Experiment) -> dict[Path, InProcess]:
        """The user's bounds whose tightness it asks for, each with a solver that has it."""
        is_drawn = any(it.kind in TIGHTNESS_KINDS for it in experiment.artefacts)
        if not (is_drawn or experiment.compares_bounds):
            return {}
        solvers = (self.settings.roster.named(name)[0] for name in experiment.solvers)
        having = (it for it in solvers if isinstance(it, InProcess))
        return {Path(it): solver for solver in having for it in solver.parts.bounds if is_file(it)}

    def needs_samples(self, experiment: Experiment) -> bool:
        """Whether nodes are sampled for it even if no variant of DnBk runs."""
        is_asked_for = any(it.kind in ("tightness", "wins") for it in experiment.artefacts)
        return bool(self.own_bounds(experiment)) or (
            is_asked_for and not experiment.compares_bounds
        )

    def describe(self) -> str:
        """The JSON text from which `from_description` makes the same plan."""
        experiments = {name: it.model_dump(mode="json") for name, it in self.experiments.items()}
        settings = self.settings.model_dump(mode="json")
        values = {"settings": settings, "experiments": experiments, "given": self.given}
        return json.dumps(values | {"config": str(self.config_folder)}, default=str)


def from_description(description: str) -> Plan:
    values = json.loads(description)
    settings = Settings(**values["settings"])
    experiments = {name: Experiment(**it) for name, it in values["experiments"].items()}
    folder = Path(values.get("config", "config"))
    plan = make_plan(settings, experiments, folder)
    return replace(plan, given=values.get("given", {}))


def make_plan(settings: Settings, experiments: dict[str, Experiment], folder: Path) -> Plan:
    """Graphs on which nothing would run are left out."""
    chosen = {graph.key: graph for graph in chosen_graphs(settings, [*experiments.values()])}
    batches = Plan(settings, experiments, chosen, folder).batches
    if not (graphs := {key: graph for key, graph in chosen.items() if batches[key]}):
        raise InputError(
            "the configuration selects no run: no experiment has such graphs and solvers"
        )
    return Plan(settings, experiments, graphs, folder)
