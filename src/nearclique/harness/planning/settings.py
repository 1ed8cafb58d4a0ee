"""The configuration: its keys and the presets.

The comments after `#:` go into docs/reference.md.
"""

from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, FilePath, NonNegativeInt, PositiveInt

from nearclique.graphs.limits import MAX_K
from nearclique.graphs.sources.logins import without_login
from nearclique.harness.planning.lineup import Lineup, VariantEntry
from nearclique.harness.planning.programs import external_solvers, shipped_external
from nearclique.harness.planning.yaml_models import Gamma, Memory, Seconds, Several, validated
from nearclique.harness.records.runs_csv import ProblemFile
from nearclique.solvers.contract import Solver
from nearclique.solvers.external.program import Program
from nearclique.solvers.naming.roster import Roster
from nearclique.support.errors import InputError
from nearclique.support.yaml_files import named_file, read_yaml, workspace_settings

LOCAL_KEYS = "mirrors", "offline", "data_dir", "results_dir"  # they hold for one machine alone


class Settings(Lineup):
    #: The format of the file.
    version: Literal[1] = 1
    #: A file in `presets/`. Results go to `RESULTS_DIR/PRESET`.
    preset: str = "quick"
    #: Files in `experiments/`, by name or pattern; by default all.
    experiments: Several[str] = []
    #: Names, patterns, your files or generated graphs, in place of the preset's. They run in each
    #: experiment that `experiments` names.
    graphs: Several[str] = []
    #: Whether the preset takes only built-in graphs.
    builtin_only: bool = False
    #: The size of the preset's largest graph.
    max_edges: PositiveInt | None = None
    #: Whether only instances with a published optimum run.
    published_only: bool = False
    #: They replace each experiment's own.
    solvers: Several[str] = []
    #: They replace each experiment's own, as do the next three.
    k_values: Several[Annotated[int, Field(ge=0, le=MAX_K)]] = []
    #: The least sizes of an enumeration.
    q_values: Several[PositiveInt] = []
    #: The densities of dense subgraphs, as shares of the edges.
    gamma_values: Several[Gamma] = []
    #: Their densities as numbers of missing edges.
    defect_values: Several[NonNegativeInt] = []
    #: For the solvers that branch at random.
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    #: The seconds for one run.
    time_limit: Seconds
    #: For one run's whole process, such as `500MB`. A bare number is in GB.
    memory_limit: Memory
    #: Whether stored runs of other code are made again, or kept with `keep`.
    stale: Literal["rerun", "keep"] = "rerun"
    #: The runs of each instance, of which the median counts.
    repeats: PositiveInt = 1
    #: For the solvers that can use several.
    threads: PositiveInt | None = None
    #: The most threads for a run; by default the CPUs at hand.
    max_threads: PositiveInt | None = None
    #: The longest job on a cluster.
    max_job_hours: Seconds = 24
    # It stands before the solvers, which name the problems.
    #: Files that each define a problem.
    problem_files: Several[ProblemFile] = []
    #: Other programs to run as solvers.
    external: dict[str, Program] = {}
    #: Files with bounds, each of which runs in DnBk.
    bounds: Several[FilePath] = []
    #: Files with solvers in Python.
    solver_files: Several[FilePath] = []
    #: Folders or addresses with copies of the graphs' files.
    mirrors: Several[Annotated[str, AfterValidator(without_login)]] = []
    #: Whether nothing is downloaded from the graphs' hosts.
    offline: bool = False
    #: The folder for downloads and cached graphs.
    data_dir: Path = Path("data")
    #: The folder for results and the store.
    results_dir: Path = Path("results")
    #: The graph of WODC's link prediction; by default a mirror's.
    ppi_network: FilePath | None = None
    #: Its complexes, one to a line; by default a mirror's.
    ppi_complexes: FilePath | None = None
    experiments_variants: dict[str, VariantEntry] = {}  # from their files; not a key to set

    @cached_property
    def roster(self) -> Roster:
        entries = self.variants | self.experiments_variants
        variants = {name: it.variant() for name, it in entries.items()}
        return Roster(self.external, self.bounds, self.solver_files, variants)


def load_settings(folder: Path, overrides: dict[str, Any]) -> Settings:
    """The preset, under config.yaml, under what the command line gives."""
    chosen = read_yaml(folder / "config.yaml") | overrides
    preset = named_file(folder / "presets", "preset", str(chosen.get("preset") or "quick"))
    external = external_solvers(folder, read_yaml(folder / "config.yaml"), overrides)
    return validated(Settings, read_yaml(preset) | chosen | {"external": external}, "configuration")


def program_called(name: str, folder: Path) -> Solver | None:
    """The external solver of this name in a workspace's config/, if there is one."""
    if not workspace_settings(folder):
        return None
    given = read_yaml(folder / "config.yaml")
    named = {it.lower(): it for it in (*shipped_external(folder), *(given.get("external") or {}))}
    if name.lower() not in named:
        return None
    settings, name = load_settings(folder, {}), named[name.lower()]
    if name not in settings.external:
        raise InputError(f"{name} needs the path of its binary, under `external` in config.yaml")
    return settings.roster.named(name)[0]
