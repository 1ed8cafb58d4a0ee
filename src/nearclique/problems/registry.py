"""The problems by name."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from nearclique.problems.problem import Problem
from nearclique.support.errors import unknown_name


@cache
def problems() -> dict[str, Problem[Any, Any]]:
    files = pkgutil.iter_modules([str(Path(__file__).parent)])
    modules = (import_module(f"{__package__}.{it.name}") for it in files)
    return {it.PROBLEM.name: it.PROBLEM for it in modules if hasattr(it, "PROBLEM")}


def find_problem(name: str) -> Problem[Any, Any]:
    if name not in problems():
        raise unknown_name("problem", name, problems())
    return problems()[name]
