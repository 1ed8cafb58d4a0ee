"""An experiment: which solvers run on which graphs, and what is drawn from the runs.

config/README.md explains the keys.
"""

from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal

from pydantic import NonNegativeInt, PositiveInt

from nearclique.harness.planning.settings import (
    Gamma,
    Model,
    Seconds,
    named_file,
    read_yaml,
    validated,
)
from nearclique.harness.records.record import Parameters
from nearclique.solvers.registry import Problem


class Artefact(Model):
    """A table or figure that is drawn from an experiment's runs."""

    name: str
    kind: Literal[
        "table",
        "suite_tables",
        "curves",
        "pooled_curve",
        "comparison",
        "profile",
        "scatter",
        "tightness",
        "wins",
        "dominance",
        "series",
        "run_list",
        "solved_counts",
        "graph_facts",
        "preprocessing",
        "link_accuracy",
        "dense_times",
        "dense_bounds",
        "subgraph_sizes",
        "clique_graphs",
        "linear_time",
        "phases",
        "clique_times",
        "shifted_means",
        "cover_counts",
        "right_degrees",
        "thread_bars",
    ]
    title: str
    graphs: list[str] = []  # all that ran
    solvers: list[str] = []  # all that ran
    without: list[str] = []  # graphs and solvers to leave out
    k_values: list[int] = []  # all that ran
    thread_counts: list[int] = []  # all that ran
    density: Literal["gamma", "defects"] | None = None  # both
    measure: Literal["seconds", "nodes", "speedup"] = "seconds"
    trivial: bool = False  # whether a table keeps the instances whose optimum is below k + 2
    published: list[str] = []  # solvers whose published figures stand beside ours


class Experiment(Model):
    version: Literal[1] = 1
    paper: str = ""  # the report's section; the experiment's name
    problem: Problem = "maximum"
    suites: list[str]
    graphs: list[str] = []  # all those of the suites
    stand_ins: list[str] = []  # further graphs, which are not the paper's
    solvers: list[str]
    external: list[str] = []  # those that join a fixed experiment when they are present
    k_values: list[NonNegativeInt] = []
    gamma_values: list[Gamma] = []
    defect_values: list[NonNegativeInt] = []
    q_values: list[PositiveInt] = []
    q_by_graph: dict[str, list[PositiveInt]] = {}
    compares_bounds: bool = False  # whether a user's bounds join it, and nodes are sampled
    links: bool = False  # whether an enumeration also predicts and scores links
    threads: PositiveInt = 1
    thread_counts: list[PositiveInt] = []  # in place of `threads`
    time_limit: Seconds | None = None  # the preset's
    time_limit_by_graph: dict[str, Seconds] = {}
    fixed: bool = False  # whether the settings can only narrow its solvers and parameters
    artefacts: list[Artefact]

    def instances_of(self, graph: str) -> list[Parameters]:
        if self.problem == "maximum":
            return [{"k": k} for k in self.k_values]
        if self.problem == "dense":
            gammas: list[Parameters] = [{"gamma": gamma} for gamma in self.gamma_values]
            return gammas + [{"defects": defects} for defects in self.defect_values]
        return [
            {"k": k, "q": q} | ({"links": True} if self.links else {})
            for k in self.k_values
            for q in self.q_by_graph.get(graph, self.q_values)
            if q >= k + 2
        ]


def load_experiments(folder: Path, names: list[str], preset: str) -> dict[str, Experiment]:
    """`names` may be shell patterns. A file's entry under `presets` is laid over the rest."""
    folder, files = folder / "experiments", []
    for name in names or ["*"]:
        matching = [path for path in sorted(folder.glob("*.yaml")) if fnmatchcase(path.stem, name)]
        files += matching or [named_file(folder, "experiment", name)]
    experiments = {}
    for path in files:
        values = read_yaml(path)
        changes = validated(_Presets, {"presets": values.pop("presets", None)}, str(path)).presets
        experiments[path.stem] = validated(Experiment, values | changes.get(preset, {}), str(path))
    return experiments


class _Presets(Model):
    presets: dict[str, dict[str, object]] = {}
