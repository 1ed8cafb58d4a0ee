"""A solver that runs in this process: a module with a function `solve`.

That function takes the `graph` as lists, an `arena`, a `monitor`, the problem's parameters and the
solver's arguments, all by name; and as `tuned` those of its own options that are set, if any are.
It leaves its answer in the monitor, and may return a dict of further measures. Nothing is imported
or compiled until a run is prepared.
"""

import json
import re
from collections.abc import Callable
from dataclasses import KW_ONLY, asdict, dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.bounds.loading import built_in_bound, load_bound
from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.registry import find_problem
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.parts.declaration import Declaration, is_file
from nearclique.support.debugging import DEBUG
from nearclique.support.fingerprint import fingerprint, place_of, place_of_object
from nearclique.support.importing import checked_fingerprint

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph

# By the type of a problem's answer: the function that runs a search and reads that answer.
_DRIVERS = {
    "LargestSet": "nearclique.solvers.running.finding:find_largest_set",
    "SetCount": "nearclique.solvers.running.counting:count_sets",
}


def _function(place: str) -> Any:
    module, _, name = place.partition(":")
    return getattr(import_module(module), name)


@dataclass(frozen=True)
class InProcess(Solver):
    module: str
    _: KW_ONLY
    bound: str = ""  # if `solve` takes a `bound`: a module with one of the module's own name
    bound_file: Path | None = None  # or a user's file with one
    parts: Declaration | None = None  # if `solve` takes an `assembly`
    file: Path | None = None  # a user's solver, which `solve` takes
    limited: bool = False  # whether `solve` takes a `deadline` and the `memory` that it may use

    @property
    def part_files(self) -> list[Path]:
        return [Path(it) for it in (self.parts.parts() if self.parts else []) if is_file(it)]

    @property
    def own_files(self) -> list[Path]:
        return [it for it in (self.bound_file, self.file, *self.part_files) if it]

    @property
    def family(self) -> str:
        """The solvers of one package share their kernels, and are compiled together. So are those
        with the same files of a user's."""
        if not self.own_files:
            return self.module.split(".")[2]
        name = "DnBk_" * bool(self.bound_file) + "+".join(it.stem for it in self.own_files)
        return "own-" + re.sub(r"\W", lambda it: f"-{ord(it[0]):x}", name, flags=re.ASCII)

    @property
    def key_settings(self) -> dict[str, Any]:
        further = {
            "bound": self.bound.rpartition(".")[2],
            "parts": self.parts and asdict(self.parts),
            "nontrivial_only": self.nontrivial_only,
            "bound_only": self.bound_only,
            "debug": DEBUG,
            "tuned": self.options.values,
        }
        return json.loads(
            json.dumps(self.arguments | {name: it for name, it in further.items() if it})
        )

    @property
    def example(self) -> Parameters:
        usual = find_problem(self.problem).example
        return usual if self.takes(usual) else replace(usual, k=self.least_k)

    @property
    def _driver(self) -> str:
        return _DRIVERS[find_problem(self.problem).answer.__name__]

    @property
    def fingerprint(self) -> str:
        parts = [self.bound, *(self.parts.modules() if self.parts else [])]
        names = [f"{it}:{it.rpartition('.')[2]}" for it in parts if it]
        places = [*map(place_of, [f"{self.module}:solve", self._driver, *names])]
        code = fingerprint(*places, place_of_object(find_problem(self.problem).parameters))
        return "-".join([code, *map(checked_fingerprint, self.own_files)])

    def load(self) -> Callable[..., Any]:
        """`solve`, with the solver's own arguments filled in."""
        arguments = dict(self.arguments)
        if self.bound:
            arguments["bound"] = built_in_bound(self.bound)
        if self.bound_file:
            arguments["bound"] = load_bound(self.bound_file)
        module = import_module(self.module)
        arguments |= {"assembly": module.Assembly(self.parts)} if self.parts else {}
        arguments |= {"file": self.file} if self.file else {}
        if tuned := self.options.values_among(self.options.own):  # parts read theirs from the arena
            arguments["tuned"] = tuned
        return partial(module.solve, **arguments)

    def prepare(self, graph: "Graph", context: Context) -> None:
        from nearclique.solvers.running.supervise import warm_up  # numba is slow to import

        warm_up(self)
        _function(self._driver)

    def solve(self, graph: "Graph", parameters: Parameters, context: Context) -> Outcome[Any]:
        return _function(self._driver)(self, graph, parameters, context)
