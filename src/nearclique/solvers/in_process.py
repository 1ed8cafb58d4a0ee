"""A solver that runs in this process: a module with a function `solve`.

That function takes the `graph` as lists, an `arena`, a `monitor`, the problem's parameters and the
solver's arguments, all by name; and as `tuned` those of its own options that are set, if any are.
parts/hosts.py says how it gets its parts. It leaves its answer in the monitor, and may return a
dict of further measures. Nothing is imported or compiled until a run is prepared.
"""

import json
import re
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.registry import find_problem
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.parts.declaration import Declaration
from nearclique.solvers.parts.hosts import Host
from nearclique.support.debugging import DEBUG
from nearclique.support.fingerprint import fingerprint, place_of, place_of_object
from nearclique.support.importing import checked_fingerprint

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph

# By the type of a problem's answer: the function that runs a search and reads that answer.
_DRIVERS = {
    "LargestSet": "nearclique.solvers.running.finding:find_largest_set",
    "SetCount": "nearclique.solvers.running.counting:count_sets",
    "SetsByK": "nearclique.solvers.running.profiling:find_profile",
}


def _function(place: str) -> Any:
    module, _, name = place.partition(":")
    return getattr(import_module(module), name)


@dataclass(frozen=True)
class InProcess(Solver):
    module: str
    _: KW_ONLY
    host: Host = field(default_factory=Host)  # which kinds of part it takes; by default none
    parts: Declaration = field(default_factory=Declaration)
    file: Path | None = None  # a user's solver, which `solve` takes
    limited: bool = False  # whether `solve` takes a `deadline` and the `memory` that it may use

    @property
    def own_files(self) -> list[Path]:
        return [it for it in (self.file, *self.parts.files()) if it]

    @property
    def can_ablate(self) -> bool:
        return self.host.can_ablate(self.parts)

    @property
    def family(self) -> str:
        """The solvers of one package share their kernels, and are compiled together. So are those
        with the same files of a user's."""
        if not self.own_files:
            return self.module.split(".")[2]
        name = self.host.family_prefix + "+".join(it.stem for it in self.own_files)
        return "own-" + re.sub(r"\W", lambda it: f"-{ord(it[0]):x}", name, flags=re.ASCII)

    @property
    def key_settings(self) -> dict[str, Any]:
        further = self.host.key_settings(self.parts) | {
            "nontrivial_only": self.nontrivial_only,
            "bound_only": self.bound_only,
            "debug": DEBUG,
            "tuned": self.options.values,
        }
        settings = self.arguments | {name: it for name, it in further.items() if it}
        return json.loads(json.dumps(settings, default=str))

    @property
    def example(self) -> Parameters:
        usual = find_problem(self.problem).example
        return usual if self.takes(usual) else replace(usual, k=self.least_k)

    def search_arguments(self, parameters: Parameters, vertices: int) -> dict[str, Any]:
        """How `solve` is given the parameters, on a graph of this size."""
        return parameters.for_search(vertices)

    @property
    def _driver(self) -> str:
        return _DRIVERS[find_problem(self.problem).answer.__name__]

    @property
    def _own_code(self) -> list[str]:
        """The functions from which all its built-in code is reached."""
        parts = [f"{it}:{it.rpartition('.')[2]}" for it in self.host.modules(self.parts)]
        return [f"{self.module}:solve", self._driver, *parts]

    @property
    def kernels(self) -> list[Any]:
        """Those of its built-in code that need machine code of their own."""
        from nearclique.compiler.cache.keys import kernels_behind  # numpy is slow to import

        return kernels_behind(map(_function, self._own_code))

    @property
    def fingerprint(self) -> str:
        places, problem = [*map(place_of, self._own_code)], find_problem(self.problem)
        places += [] if problem.outline else [place_of_object(problem.parameters)]
        return "-".join([fingerprint(*places), *map(checked_fingerprint, self.own_files)])

    def load(self) -> Callable[..., Any]:
        """`solve`, with the solver's arguments, parts and options filled in."""
        arguments = self.arguments | self.host.load(self.parts)
        if self.file:
            arguments["file"] = self.file
        if tuned := self.options.values_among(self.options.own):  # parts read theirs from the arena
            arguments["tuned"] = tuned
        return partial(import_module(self.module).solve, **arguments)

    def prepare(self, graph: "Graph", context: Context) -> None:
        from nearclique.solvers.running.supervise import make_ready  # numpy is slow to import

        make_ready(self)

    def solve(self, graph: "Graph", parameters: Parameters, context: Context) -> Outcome[Any]:
        return _function(self._driver)(self, graph, parameters, context)
