"""The configuration: its keys and the presets. config/README.md explains them."""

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
    version: Literal[1] = 1
    preset: str = "quick"
    experiments: Several[str] = []  # all of them
    graphs: Several[str] = []  # the preset's
    builtin_only: bool = False
    max_edges: PositiveInt | None = None
    published_only: bool = False
    solvers: Several[str] = []  # each experiment's own
    k_values: Several[Annotated[int, Field(ge=0, le=MAX_K)]] = []  # each experiment's own
    q_values: Several[PositiveInt] = []  # each experiment's own
    gamma_values: Several[Gamma] = []  # with `defect_values`, in place of each experiment's own
    defect_values: Several[NonNegativeInt] = []
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    time_limit: Seconds
    memory_limit: Memory
    stale: Literal["rerun", "keep"] = "rerun"  # what becomes of stored runs of other code
    repeats: PositiveInt = 1
    threads: PositiveInt | None = None  # each experiment's own
    max_threads: PositiveInt | None = None  # the CPUs at hand; no limit on a cluster
    max_job_hours: Seconds = 24
    problem_files: Several[
        ProblemFile
    ] = []  # a user's problems; before the solvers, which name them
    external: dict[str, Program] = {}  # those that have a binary
    bounds: Several[FilePath] = []  # a user's, each run in DnBk
    solver_files: Several[FilePath] = []  # a user's solvers
    mirrors: Several[Annotated[str, AfterValidator(without_login)]] = []
    offline: bool = False
    data_dir: Path = Path("data")
    results_dir: Path = Path("results")
    ppi_network: FilePath | None = None  # that of the mirrors
    ppi_complexes: FilePath | None = None  # that of the mirrors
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
