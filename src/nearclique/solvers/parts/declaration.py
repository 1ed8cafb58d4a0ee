"""A solver as a list of parts, and each part's kind. Reading this file compiles nothing."""

import ast
import dataclasses
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from nearclique.support.errors import InputError, unknown_name
from nearclique.support.importing import load_module, syntax_of
from nearclique.support.source_files import source_of

_PARTS = "nearclique.solvers.parts"
PACKAGES = {
    "starts": f"{_PARTS}.starts",
    "preprocessing": f"{_PARTS}.preprocessing",
    "decomposition": f"{_PARTS}.decompositions",
    "upkeep": f"{_PARTS}.reductions",
    "reductions": f"{_PARTS}.reductions",
    "filters": "nearclique.bounds",
    "bounds": "nearclique.bounds",
    "late_reductions": f"{_PARTS}.reductions",
    "branching": f"{_PARTS}.branching",
}
# For each kind of part, the fields that can hold it. A part that is added goes into the first.
KINDS = {
    "start": ["starts"],
    "preprocessing": ["preprocessing"],
    "decomposition": ["decomposition"],
    "reduction": ["reductions", "upkeep", "late_reductions"],
    "filter": ["filters"],
    "bound": ["bounds"],
    "branching": ["branching"],
}
# The kinds by their decorators. Python has a `filter` of its own.
_MARKS = {"candidate_filter" if it == "filter" else it: it for it in KINDS}
NO_DECOMPOSITION = "whole_graph"
LAST_RESORT = "first_candidate"  # branches where every declared rule passes

# A built-in part goes by the name of its file. A user's goes by its path: a text that ends in .py,
# or a Path with any ending.
Entry = str | Path


@dataclasses.dataclass(frozen=True)
class Declaration:
    """The fields are in the order in which they run."""

    starts: tuple[Entry, ...] = ()
    # After the first start, and after each further one that finds a larger set.
    preprocessing: tuple[Entry, ...] = ()
    decomposition: Entry = NO_DECOMPOSITION
    # Reductions that run before a node is counted, and after each other one that changes it.
    upkeep: tuple[Entry, ...] = ()
    reductions: tuple[Entry, ...] = ()
    filters: tuple[Entry, ...] = dataclasses.field(default=(), kw_only=True)
    bounds: tuple[Entry, ...] = ()
    # Reductions that run only at a node that the bounds leave open.
    late_reductions: tuple[Entry, ...] = ()
    # The first rule that applies makes the children.
    branching: tuple[Entry, ...] = ()

    def declared(self, field: str) -> list[Entry]:
        if field == "decomposition":
            return [self.decomposition] * (self.decomposition != NO_DECOMPOSITION)
        return list(getattr(self, field))

    def running(self, field: str) -> list[Entry]:
        """With the parts that every search has."""
        if field == "decomposition":
            return [self.decomposition]
        return self.declared(field) + [LAST_RESORT] * (field == "branching")

    def parts(self) -> list[Entry]:
        return list(dict.fromkeys(it for field in PACKAGES for it in self.declared(field)))

    def files(self) -> list[Path]:
        return [Path(it) for it in self.parts() if is_file(it)]

    def modules(self) -> Iterator[str]:
        """Of the built-in parts that run."""
        for field in PACKAGES:
            yield from (module_of(field, it) for it in self.running(field) if not is_file(it))


def is_file(part: Entry) -> bool:
    return isinstance(part, Path) or part.endswith(".py")


def module_of(field: str, part: Entry) -> str:
    """Of a built-in part."""
    return f"{PACKAGES[field]}.{part}"


def label_of(part: Entry) -> str:
    """The name by which a variant and a table know it."""
    return "_".join(Path(part).stem.split()) if is_file(part) else str(part)


def _marked_functions(path: Path) -> dict[str, str]:
    """The kind of each function that is under one of the decorators."""
    found = {}
    for function in syntax_of(path).body:
        for decorator in function.decorator_list if isinstance(function, ast.FunctionDef) else []:
            kind = ast.unparse(decorator).split(".")[-1].removesuffix("_at_any_size")
            if kind in _MARKS:
                found[function.name] = _MARKS[kind]  # type: ignore[attr-defined]
    return found


def part_in(path: Path) -> tuple[str, str]:
    """The function's name and kind, without running the file. Of several, that with its name."""
    found = _marked_functions(path)
    if not found:
        marks = ", ".join(f"@{it}" for it in _MARKS)
        raise InputError(
            f"{path}: no function is marked as a part ({marks}); `nearclique new-part` shows how"
        )
    if len(found) > 1 and path.stem not in found:
        raise InputError(f"{path}: of its {len(found)} parts, call the one to use {path.stem}")
    name = path.stem if path.stem in found else next(iter(found))
    return name, found[name]


@cache
def built_in_parts() -> dict[str, str]:
    """The kind of each."""
    files = (it for name in set(PACKAGES.values()) for it in source_of(name).parent.glob("*.py"))
    return {it.stem: kind for it in sorted(files) if (kind := _marked_functions(it).get(it.stem))}


def kind_of(part: Entry) -> str:
    if is_file(part):
        return part_in(Path(part))[1]
    name = label_of(part)
    if name not in built_in_parts():
        raise unknown_name("part", name, built_in_parts())
    return built_in_parts()[name]


def load_part(field: str, part: Entry) -> Any:
    """Its function, compiled. A built-in one's has the name of its file."""
    if is_file(part):
        return getattr(load_module(Path(part)), part_in(Path(part))[0])
    return getattr(import_module(module_of(field, part)), label_of(part))


def load_parts(field: str, parts: list[Entry], instead: dict[Entry, Any]) -> list[tuple[str, Any]]:
    """Each one's name and function. `instead` gives some of the functions."""
    return [(label_of(it), instead.get(it) or load_part(field, it)) for it in parts]
