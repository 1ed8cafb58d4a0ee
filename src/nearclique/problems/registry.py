"""The problems by name: the built-in ones, and the users' that this process has been told of."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from nearclique.problems.problem import Problem
from nearclique.support.errors import InputError, unknown_name

_own: dict[str, Problem[Any, Any]] = {}


@cache
def _built_in() -> dict[str, Problem[Any, Any]]:
    files = pkgutil.iter_modules([str(Path(__file__).parent)])
    modules = (import_module(f"{__package__}.{it.name}") for it in files)
    return {it.PROBLEM.name: it.PROBLEM for it in modules if hasattr(it, "PROBLEM")}


def problems() -> dict[str, Problem[Any, Any]]:
    return _built_in() | _own


def add_problem(problem: Problem[Any, Any]) -> None:
    if problem.name in _built_in():
        raise InputError(f"rename {problem.file}: a built-in problem is called {problem.name}")
    _own[problem.name] = problem


def find_problem(name: str) -> Problem[Any, Any]:
    if name not in problems():
        error = unknown_name("problem", name, problems())
        raise InputError(
            f"{error}. The file of your own goes under `problem_files`".replace("?.", "?")
        )
    return problems()[name]


def open_problem(name: str) -> Problem[Any, Any]:
    """One that a user's solver or an external program says it solves."""
    if not (problem := find_problem(name)).takes_outside_solvers:
        raise InputError(f"only built-in solvers run on the problem {name}")
    return problem
