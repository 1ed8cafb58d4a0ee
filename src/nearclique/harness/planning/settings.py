"""The configuration: its keys and the presets. config/README.md explains them."""

import dataclasses
import re
import shutil
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import yaml
from pydantic import (
    BaseModel,
    BeforeValidator,
    ByteSize,
    ConfigDict,
    Field,
    FilePath,
    NonNegativeInt,
    PlainSerializer,
    PositiveInt,
    ValidationError,
    model_validator,
)

from nearclique.graphs.limits import MAX_K
from nearclique.solvers.density import gamma_text
from nearclique.solvers.external import External
from nearclique.solvers.registry import SOLVERS, Problem, Solver, find_solver, own_solvers
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError, unknown_name

T = TypeVar("T")


def _as_list(value: Any) -> Any:
    """So that `k_values=5` and `k_values=1,5` work as well as `k_values=[1,5]`."""
    if isinstance(value, str) and not Path(value).exists():
        return [part.strip() for part in re.split("[,;]", value)]
    return value if isinstance(value, list | tuple) else [value]


def _bare_number_is_gigabytes(value: Any) -> Any:
    return f"{value}GB" if str(value).replace(".", "", 1).isdigit() else value


Several = Annotated[list[T], BeforeValidator(_as_list)]
Seconds = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Gamma = Annotated[str, BeforeValidator(gamma_text)]
Memory = Annotated[
    ByteSize,
    BeforeValidator(_bare_number_is_gigabytes),
    Field(gt=0),
    PlainSerializer(lambda size: f"{size}B"),
]


class Model(BaseModel):
    """Refuses a mistyped key, naming the nearest valid one."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        for key in values.keys() - cls.model_fields.keys():
            raise unknown_name("key", str(key), cls.model_fields)
        return {key: value for key, value in values.items() if value is not None}


class Settings(Model):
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
    repeats: PositiveInt = 1
    threads: PositiveInt | None = None  # each experiment's own
    max_threads: PositiveInt | None = None  # the CPUs at hand; no limit on a cluster
    max_job_hours: Seconds = 24
    external: dict[str, External] = {}  # those that have a binary
    bounds: Several[FilePath] = []  # a user's, each run in DnBk
    solver_files: Several[FilePath] = []  # a user's solvers
    mirrors: Several[str] = []
    offline: bool = False
    data_dir: Path = Path("data")
    results_dir: Path = Path("results")
    ppi_network: FilePath | None = None  # that of the mirrors
    ppi_complexes: FilePath | None = None  # that of the mirrors

    def own_solvers(self) -> dict[str, Solver]:
        return own_solvers(self.bounds, self.solver_files)

    def solver(self, name: str, problem: Problem) -> Solver | External:
        return self.external.get(name) or self.own_solvers().get(name) or find_solver(name, problem)

    def solves(self, name: str, problem: Problem) -> bool:
        if name in self.external:
            return self.external[name].problem == problem
        solvers = [*SOLVERS, *self.own_solvers().values()]
        return any((it.name, it.problem) == (name, problem) for it in solvers)


M = TypeVar("M", bound=Model)


def validated(model: type[M], values: Any, where: str) -> M:
    try:
        return model.model_validate(values)
    except ValidationError as failure:
        error = failure.errors()[0]
        key = ".".join(part for part in error["loc"] if isinstance(part, str))
        if error["type"] == "value_error":
            raise InputError(f"{where}: {error['ctx']['error']}") from None
        given = "" if error["type"] == "missing" else f", not {error['input']!r}"
        raise InputError(f"{where}: {key}: {error['msg'].lower()}{given}") from None


class _Loader(yaml.SafeLoader):
    """Refuses a key that is given twice, of which YAML would silently keep the last."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value if not hasattr(node, "merged") else []:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                raise yaml.YAMLError(f"line {key.start_mark.line + 1}: {key.value} is given twice")
            seen.add(str(key.value))
        node.merged = True  # with the keys of `<<`, which it may override
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        text = decode(path.read_bytes()).replace("\xa0", " ").replace("\t", "  ").strip("\x1a")
        values = yaml.load(text, _Loader) or {}
    except (yaml.YAMLError, OSError, ValueError) as error:
        cause = str(error).replace('in "<unicode string>",', "at")
        raise InputError(f"{path}: {' '.join(cause.split())}") from None
    if not isinstance(values, dict):
        raise InputError(f"{path}: expected lines of the form 'key: value'")
    return values


def named_file(folder: Path, kind: str, name: str) -> Path:
    files = {path.stem: path for path in sorted(folder.glob("*.yaml"))}
    if name not in files:
        raise unknown_name(kind, name, files)
    return files[name]


def load_settings(folder: Path, overrides: dict[str, Any]) -> Settings:
    """The preset, under config.yaml, under what the command line gives."""
    chosen = read_yaml(folder / "config.yaml") | overrides
    preset = named_file(folder / "presets", "preset", str(chosen.get("preset") or "quick"))
    external = _external_solvers(folder, read_yaml(folder / "config.yaml"), overrides)
    return validated(Settings, read_yaml(preset) | chosen | {"external": external}, "configuration")


def shipped_external(folder: Path) -> dict[str, Any]:
    return read_yaml(folder / "external.yaml")


def _external_solvers(folder: Path, *layers: dict[str, Any]) -> dict[str, Any]:
    """The shipped entries with the user's laid over them. A bare path stands for `binary`."""
    entries, keys = shipped_external(folder), [field.name for field in dataclasses.fields(External)]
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
