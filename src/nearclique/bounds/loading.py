"""The bounds by name, and a user's bound from its file."""

from importlib import import_module
from pathlib import Path
from typing import Any

from nearclique.support.errors import InputError
from nearclique.support.importing import load_module

BUILT_IN = {
    "PackColorConf": "nearclique.bounds.pack_color_conf",
    "DPBound": "nearclique.bounds.dp",
    "Sorting": "nearclique.bounds.sorting",
    "Club": "nearclique.bounds.club",
    "Packing": "nearclique.bounds.packing",
    "Coloring": "nearclique.bounds.coloring",
    "PrintedColoring": "nearclique.bounds.printed_coloring",
    "UB-Double": "nearclique.bounds.double_coloring",
    "Layered": "nearclique.bounds.layered",
}


def built_in_bound(module: str) -> Any:
    """The function has its module's name."""
    return getattr(import_module(module), module.rpartition(".")[2])


def load_bound(path: Path) -> Any:
    """The file's one function under @bound; of several, the one with the file's name."""
    from nearclique.bounds.node import Bound  # numpy is slow to import
    from nearclique.compiler.machine_code import Signature

    module = load_module(path)
    found = {
        name: it
        for name, it in vars(module).items()
        if getattr(it, "__module__", None) == module.__name__
        and getattr(it, "is_linked", False)
        and it.signature == Signature.of(Bound)
    }
    if not found:
        raise InputError(f"{path}: no function is marked @bound; `nearclique new-bound` shows how")
    if len(found) > 1 and path.stem not in found:
        raise InputError(f"{path}: of its {len(found)} bounds, call the one to use {path.stem}")
    return found.get(path.stem) or found.popitem()[1]
