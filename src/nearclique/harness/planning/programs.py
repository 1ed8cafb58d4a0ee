"""The entries of the external programs: the shipped ones, with the user's laid over them."""

import dataclasses
import os
import shutil
from pathlib import Path
from typing import Any

from nearclique.solvers.external.program import Program, path_in
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.workspace import template
from nearclique.support.yaml_files import read_yaml

# What a workspace's copy of external.yaml may lack, or may have wrong, from an earlier release.
_NEWER_KEYS = "min_k", "may_omit_size", "nontrivial_only"
_OUTDATED = {("KDBB-cpp", "seconds"): r"result: size=\d+, time=(\d+) ms"}


def shipped_external(folder: Path) -> dict[str, Any]:
    """A workspace's entries, brought up to date from the package's."""
    newest = read_yaml(template() / "config" / "external.yaml")
    entries = {
        name: {key: it for key, it in newest.get(name, {}).items() if key in _NEWER_KEYS} | entry
        for name, entry in read_yaml(folder / "external.yaml").items()
    }
    for (name, key), outdated in _OUTDATED.items():
        if entries.get(name, {}).get(key) == outdated:
            entries[name][key] = newest[name][key]
    return entries


def _with_whole_path(argument: Any, words: set[str]) -> Any:
    """A program runs in an empty folder. `words` are arguments of the shipped programs, which stay
    words even if a file has that name."""
    given = path_in(str(argument))
    path = os.path.expanduser(given)  # noqa: PTH111
    is_path = os.path.isfile(path) or ("/" in given and os.path.isdir(path))  # noqa: PTH112, PTH113
    if not is_path or str(argument) in words:
        return argument
    return str(argument).removesuffix(given) + os.path.join(Path.cwd(), path)  # noqa: PTH118


def external_solvers(folder: Path, *layers: dict[str, Any]) -> dict[str, Any]:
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
    shipped = read_yaml(template() / "config" / "external.yaml").values()
    words = {it for entry in shipped for it in entry["arguments"]}
    present = {name: entry for name, entry in entries.items() if entry.get("binary")}
    for name, entry in present.items():
        if not (
            binary := shutil.which(Path(str(entry["binary"])).expanduser().absolute())
            or shutil.which(str(entry["binary"]))
        ):
            raise InputError(f"{name}: {entry['binary']} is not a program that can be run")
        present[name] = entry | {"binary": binary}
        if isinstance(arguments := entry.get("arguments"), list):
            present[name]["arguments"] = [_with_whole_path(it, words) for it in arguments]
    return present
