"""An experiment: which solvers run on which graphs, and what is drawn from the runs.

The comments after `#:` go into docs/reference.md.
"""

from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Literal

from pydantic import NonNegativeInt, PositiveInt

from nearclique.harness.planning.lineup import Lineup
from nearclique.harness.planning.yaml_models import Gamma, Model, Seconds, validated
from nearclique.problems.problem import Parameters
from nearclique.problems.registry import find_problem
from nearclique.support.errors import unknown_name
from nearclique.support.source_files import PACKAGE
from nearclique.support.yaml_files import read_yaml


class Artefact(Model):
    """A table or figure that is drawn from an experiment's runs."""

    #: The name of its files.
    name: str
    #: What it shows.
    kind: str
    #: The start of its caption.
    title: str
    #: Those to show, by name or pattern; by default all.
    graphs: list[str] = []
    #: The same for solvers.
    solvers: list[str] = []
    #: Graphs and solvers to leave out.
    without: list[str] = []
    #: Those to show.
    k_values: list[int] = []
    #: Those to show.
    thread_counts: list[int] = []
    #: Only `gamma`, or only `defects`.
    density: Literal["gamma", "defects"] | None = None
    #: `seconds`, `nodes`, `memory` or, for a `series`, `speedup`.
    measure: Literal["seconds", "nodes", "memory", "speedup"] = "seconds"
    #: A plot's axis: an option, a column of runs.csv, `n`, `density`, a sample's `share`, or a
    #: generated graph's letter.
    x: str = "k"
    #: Whether a plot has one panel, with the mean over the instances.
    pooled: bool = False
    #: Whether a table keeps the instances whose optimum is below k+2.
    trivial: bool = False
    #: The solvers whose published results stand beside ours.
    published: list[str] = []


class Experiment(Lineup):
    version: Literal[1] = 1
    #: Its section of the report.
    paper: str = ""
    #: `maximum`, `enumeration`, `dense`, `profile`, or one of yours.
    problem: str = "maximum"
    #: It runs on the preset's graphs of these, and on your files.
    suites: list[str] = []
    #: Only these of the suites. Without suites, any graphs.
    graphs: list[str] = []
    #: Further graphs, which are labelled as not the paper's.
    stand_ins: list[str] = []
    #: Its variants and ablations join these.
    solvers: list[str] = []
    #: The external solvers that join it in any case.
    external: list[str] = []
    #: Whether the others join it too, unless it is fixed.
    all_external: bool = True
    #: Its values of k. The settings' other lists of values work here too.
    k_values: list[NonNegativeInt] = []
    gamma_values: list[Gamma] = []
    defect_values: list[NonNegativeInt] = []
    q_values: list[PositiveInt] = []
    #: The values of q for each graph.
    q_by_graph: dict[str, list[PositiveInt]] = {}
    #: The values of any other parameter, by its name.
    values: dict[str, list[Any]] = {}
    published_only: bool = False  # as the setting of that name, for this experiment
    #: Whether the setting `bounds` joins it.
    compares_bounds: bool = False
    #: Whether an enumeration also predicts and scores links.
    links: bool = False
    threads: PositiveInt = 1
    #: Several numbers of threads, in place of `threads`.
    thread_counts: list[PositiveInt] = []
    time_limit: Seconds | None = None  # the preset's
    #: Limits in place of its `time_limit`.
    time_limit_by_graph: dict[str, Seconds] = {}
    #: Limits in place of all others.
    time_limit_by_solver: dict[str, Seconds] = {}
    #: Whether the settings can only narrow its solvers and parameters.
    fixed: bool = False
    #: Its tables and figures.
    artefacts: list[Artefact]

    def instances_of(self, graph: str) -> list[Parameters]:
        values = {
            "k": self.k_values,
            "q": self.q_by_graph.get(graph, self.q_values),
            "gamma": self.gamma_values,
            "defects": self.defect_values,
        }
        return find_problem(self.problem).parameters.combinations(values | self.values)


def experiment_files(folder: Path, preset: str) -> dict[str, Path]:
    """Those in a paper's own folder, and the workspace's, which win. Those in the subfolder that is
    named for the preset belong to it alone."""
    paths = [*PACKAGE.glob("papers/*/experiments/*.yaml"), *folder.glob("experiments/*.yaml")]
    paths += (folder / "experiments" / preset).glob("*.yaml")
    return dict(sorted({path.stem: path for path in paths}.items(), key=lambda it: it[1].name))


def preset_of(folder: Path, names: set[str], usual: str) -> str:
    """The preset under which these experiments ran: `usual`, unless one belongs to another."""
    unknown = names - experiment_files(folder, usual).keys()
    owners = (it.parent.name for it in folder.glob("experiments/*/*.yaml") if it.stem in unknown)
    return min(owners, default=usual)


def _usual_artefacts(name: str, sweep: Any) -> list[dict[str, Any]]:
    titles = {"comparison": "The solvers compared", "pooled_curve": "Instances solved over time"}
    titles |= {"table": "Nodes and time", "phase_times": "Time by phase", "memory": "Peak memory"}
    titles |= {
        "reduced_graph": "First solution and preprocessing",
        "pruning": "What each part pruned",
        "own_tightness": "The bounds apart from search",
    }
    artefacts: list[dict[str, Any]] = [
        {"name": f"{name}-{kind.removeprefix('own_')}", "kind": kind, "title": title}
        for kind, title in titles.items()
    ]
    for option in sweep if isinstance(sweep, dict) else []:
        plot = {"kind": "plot", "x": option, "pooled": True}
        artefacts.append(plot | {"name": f"{name}-{option}", "title": f"The effect of {option}"})
    return artefacts


def load_experiments(
    folder: Path, names: list[str], preset: str, graphs_chosen: bool = False
) -> dict[str, Experiment]:
    """`names` may be shell patterns. A file's entry under `presets` is laid over the rest, but it
    does not narrow the suites once the user has chosen graphs."""
    known, files = experiment_files(folder, preset), []
    for name in names or ["*"]:
        if not (matching := [path for stem, path in known.items() if fnmatchcase(stem, name)]):
            raise unknown_name("experiment", name, known)
        files += matching
    experiments = {}
    for path in files:
        values = read_yaml(path)
        changes = validated(_Presets, {"presets": values.pop("presets", None)}, str(path)).presets
        if graphs_chosen and values.get("suites"):
            changes.get(preset, {}).pop("graphs", None)
        values |= changes.get(preset, {})
        values.setdefault("artefacts", _usual_artefacts(path.stem, values.get("sweep")))
        experiments[path.stem] = validated(Experiment, values, str(path))
    return experiments


class _Presets(Model):
    presets: dict[str, dict[str, object]] = {}
