"""A user's solver in Python, as far as its file can be read without running it. python_file.py runs
it."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from nearclique.problems.dense import Dense
from nearclique.problems.from_file import as_arguments
from nearclique.problems.problem import Parameters
from nearclique.problems.registry import find_problem, open_problem
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import Options
from nearclique.support.errors import InputError
from nearclique.support.importing import parameters_in, stated_number, stated_text


@dataclass(frozen=True)
class FileSolver(InProcess):
    named: tuple[str, ...] = ()  # the parameters of its function `solve`

    @classmethod
    def of(cls, file: Path) -> "FileSolver":
        try:
            problem = open_problem(stated_text(file, "PROBLEM") or "maximum")
        except InputError as error:
            raise InputError(f"{file}: {error}".replace(f"{file}: {file}", str(file))) from None
        own, wanted = parameters_in(file, "solve") or {}, problem.parameters.names()
        lacking = [it for it in wanted if it not in own]
        if problem.name == "dense":
            lacking = ["gamma or defects"] if {"gamma", "defects"} <= {*lacking} else []
        if lacking and problem.name != "maximum":  # that one is given its k by position
            raise InputError(f"{file}: its function solve needs the parameter {lacking[0]}")
        further = [*own.items()][1 + (problem.name == "maximum") :]
        options = {name: it for name, it in further if it is not None and name not in wanted}
        return cls(
            file.stem,
            problem.name,
            "nearclique.solvers.python_file",
            named=tuple(own),
            file=file,
            least_k=stated_number(file, "LEAST_K") or 0,
            largest_k=stated_number(file, "LARGEST_K"),
            options=Options(own=options),
        )

    def takes(self, parameters: Parameters) -> bool:
        """Of the two densities, it takes those that it names."""
        names_them = self.problem == "maximum" or parameters.given().keys() <= {*self.named}
        return names_them and super().takes(parameters)

    @property
    def example(self) -> Parameters:
        if self.problem == "dense" and "defects" not in self.named:
            return Dense(gamma="0.9")
        if self.problem == "enumeration" and not self.takes(
            usual := find_problem(self.problem).example
        ):
            return replace(usual, k=self.least_k, q=self.least_k + 2)
        return super().example

    def search_arguments(self, parameters: Parameters, vertices: int) -> dict[str, Any]:
        given = (
            parameters.for_search(vertices)
            if self.problem == "maximum"
            else as_arguments(parameters)
        )
        return {"problem": self.problem, "parameters": given}
