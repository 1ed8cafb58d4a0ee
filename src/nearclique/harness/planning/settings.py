"""The configuration: its keys and the presets. config/README.md explains them."""

import dataclasses
import shutil
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, FilePath, NonNegativeInt, PositiveInt

from nearclique.graphs.limits import MAX_K
from nearclique.graphs.sources.logins import without_login
from nearclique.harness.planning.lineup import Lineup, VariantEntry
from nearclique.harness.planning.yaml_models import Gamma, Memory, Seconds, Several, validated
from nearclique.solvers.external import Program
from nearclique.solvers.naming.roster import Roster
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.workspace import template
from nearclique.support.yaml_files import named_file, read_yaml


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
    external = _external_solvers(folder, read_yaml(folder / "config.yaml"), overrides)
    return validated(Settings, read_yaml(preset) | chosen | {"external": external}, "configuration")


def shipped_external(folder: Path) -> dict[str, Any]:
    """A workspace's entries. The keys that an older workspace lacks come from the package."""
    newest, newer = read_yaml(template() / "config" / "external.yaml"), ("min_k", "may_omit_size")
    return {
        name: {key: it for key, it in newest.get(name, {}).items() if key in newer} | entry
        for name, entry in read_yaml(folder / "external.yaml").items()
    }


def _external_solvers(folder: Path, *layers: dict[str, Any]) -> dict[str, Any]:
    """The shipped entries with the user's laid over them. A bare path stands for `binary`."""
    entries, keys = shipped_external(folder), [field.name for field in dataclasses.fields(Program)]
    for layer in layers:
        if not isinstance(given := layer.get("external") or {}, dict):
            raise InputError("external: expected entries of the form 'NAME: PATH'")
        for name, entry in given.items():
            if not isinstance(entry, dict) and name not in entries:
                raise unknown_name("external solver", str(name), entries)
            entry = entry if isinstance(entry, dict) else {"binary": entry}
            for key in entry.keys() - set(keys):
                raise unknown_name(f"key of {name}", str(key), keys)
            entries[name] = entries.get(name, {}) | entry
    present = {name: entry for name, entry in entries.items() if entry.get("binary")}
    for name, entry in present.items():
        if not (
            binary := shutil.which(Path(str(entry["binary"])).expanduser().absolute())
            or shutil.which(str(entry["binary"]))
        ):
            raise InputError(f"{name}: {entry['binary']} is not a program that can be run")
        present[name] = entry | {"binary": binary}
    return present
