"""The solvers by name. Nothing is compiled or loaded until `Solver.load` is called."""

import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, Literal

from nearclique.bounds.loading import built_in_bound, load_bound
from nearclique.solvers.parts.declaration import Declaration
from nearclique.solvers.rivals import RIVALS
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.fingerprint import fingerprint, source_of
from nearclique.support.importing import checked_fingerprint

Problem = Literal["maximum", "enumeration", "dense"]
DEFAULT, DEFAULT_ENUMERATOR = "Ladder", "WODC_E"
_DNBK = "nearclique.solvers.dnbk.decompose"
_COMMANDS = {"maximum": "solve", "enumeration": "enumerate", "dense": "dense"}


@dataclass(frozen=True)
class Solver:
    name: str
    search: str  # a module with a function solve(graph, k, arena, monitor, ...)
    bound: str = ""  # if `solve` takes a `bound`: a module with one of the module's own name
    bound_file: Path | None = None  # or a user's file with one
    parts: Declaration | None = None  # if `solve` takes a `declaration`
    file: Path | None = None  # a user's solver, which `solve` takes
    threaded: bool = False  # whether `solve` takes `threads`
    nontrivial_only: bool = False  # whether it looks only for k + 2 vertices or more
    seeded: bool = False  # whether `solve` takes a `seed`
    limited: bool = False  # whether `solve` takes a `deadline` and the `memory` that it may use
    bound_only: bool = False  # whether it gives an upper bound, and no set
    problem: Problem = "maximum"
    max_k: int | None = None
    options: dict[str, Any] = field(default_factory=dict)  # further arguments of `solve`

    @property
    def fingerprint(self) -> str:
        modules = [self.search, self.bound, *(self.parts.modules() if self.parts else [])]
        code = fingerprint(*(source_of(module) for module in modules if module))
        if self.parts:
            code += f"-{zlib.crc32(repr(self.parts).encode()):08x}"
        own = self.bound_file or self.file
        return f"{code}-{checked_fingerprint(own)}" if own else code

    @property
    def family(self) -> str:
        """The solvers of one package share their kernels, and are compiled together."""
        if self.bound_file or self.file:
            return "own-" + re.sub(r"\W", lambda it: f"-{ord(it[0]):x}", self.name, flags=re.ASCII)
        return self.search.split(".")[2]

    def takes(self, parameters: dict[str, Any]) -> bool:
        return self.max_k is None or parameters["k"] <= self.max_k

    def load(self, threads: int = 1) -> Callable[..., Any]:
        """`solve` as a function of (graph, k, arena, monitor) and its problem's parameters. For
        a dense subgraph, a Density takes the place of k."""
        options = self.options | ({"threads": threads} if self.threaded else {})
        if self.bound:
            options["bound"] = built_in_bound(self.bound)
        if self.bound_file:
            options["bound"] = load_bound(self.bound_file)
        options |= {"declaration": self.parts} if self.parts else {}
        options |= {"file": self.file} if self.file else {}
        return partial(import_module(self.search).solve, **options)


def _dnbk(name: str, bound: str) -> Solver:
    return Solver(name, _DNBK, f"nearclique.bounds.{bound}", nontrivial_only=True)


def declared(name: str, parts: Declaration) -> Solver:
    return Solver(name, "nearclique.solvers.parts.assembly", parts=parts)


def _wodc_e(without: str) -> Solver:
    name, search = f"WODC_E-{without}".rstrip("-"), "nearclique.solvers.wodc.enumeration"
    return Solver(name, search, threaded=True, problem="enumeration", options={"without": without})


def _pivot(name: str, pruning: bool) -> Solver:
    search = "nearclique.solvers.pivot.enumeration"
    return Solver(name, search, threaded=True, problem="enumeration", options={"pruning": pruning})


def _domega(name: str, binary: bool) -> Solver:
    search = "nearclique.solvers.domega.main"
    return Solver(name, search, threaded=True, max_k=0, options={"binary": binary})


def _mfds(name: str, module: str, **options: Any) -> Solver:
    branching = module == "framework"
    return Solver(
        name,
        f"nearclique.solvers.mfds.{module}",
        seeded=branching,
        limited=not branching,
        bound_only=module == "graph_bounds",
        problem="dense",
        options=options,
    )


LADDER = Solver("Ladder", "nearclique.solvers.ladder.climb", threaded=True)
SOLVERS = [
    LADDER,
    _dnbk("DnBk", "pack_color_conf"),
    _dnbk("DnBk_S", "sorting"),
    _dnbk("DnBk_Club", "club"),
    _dnbk("DnBk_P", "packing"),
    _dnbk("DnBk_C", "coloring"),
    _dnbk("DnBk_L", "layered"),
    Solver("WODC_S", "nearclique.solvers.wodc.maximum"),
    *(declared(name, parts) for name, parts in RIVALS.items()),
    *map(_wodc_e, ["", "pivot", "selection", "reduction"]),
    _pivot("Pivot2", pruning=False),
    _pivot("Pivot2+", pruning=True),
    _domega("dOmega", binary=False),
    _domega("dOmega_BS", binary=True),
    Solver("Ladder", "nearclique.solvers.ladder.dense.solve", threaded=True, problem="dense"),
    _mfds("TwoDeg-BnB", "framework", order="two-hop"),
    _mfds("Deg-BnB", "framework", order="degeneracy"),
    _mfds("BnB", "framework", order=""),
    _mfds("TwoDeg-BnB/ub", "framework", order="two-hop", bounding=False),
    _mfds("TwoDeg-MIP", "mip", order="two-hop"),
    _mfds("Deg-MIP", "mip", order="degeneracy"),
    _mfds("MIP", "mip", order=""),
    _mfds("LP-bound", "graph_bounds", kind="lp"),
    _mfds("Simple-bound", "graph_bounds", kind="simple"),
    _mfds("SortBound", "graph_bounds", kind="sort"),
]


def dnbk_with(bound_file: Path) -> Solver:
    return Solver(f"DnBk_{bound_file.stem}", _DNBK, bound_file=bound_file, nontrivial_only=True)


def own_solvers(bounds: list[Path], solver_files: list[Path]) -> dict[str, Solver]:
    """A user's files as solvers, by name."""
    solvers = [*map(dnbk_with, dict.fromkeys(bounds))]
    solvers += [
        Solver(it.stem, "nearclique.solvers.python_file", file=it)
        for it in dict.fromkeys(solver_files)
    ]
    taken = {it.name.lower() for it in SOLVERS}
    for solver in solvers:
        if solver.name.lower() in taken:
            raise InputError(
                f"rename {solver.bound_file or solver.file}: the name {solver.name} is taken"
            )
        taken.add(solver.name.lower())
    return {solver.name: solver for solver in solvers}


def names_for(problem: Problem) -> list[str]:
    return [it.name for it in SOLVERS if it.problem == problem and not it.bound_only]


def find_solver(name: str, problem: Problem | None = None) -> Solver:
    """Ladder has two problems; without one named, it is the first."""
    named = [solver for solver in SOLVERS if solver.name.lower() == name.lower()]
    for solver in named:
        if problem in (None, solver.problem):
            return solver
    if named:
        command = f"nearclique {_COMMANDS[named[0].problem]}"
        raise InputError(f"{named[0].name} solves another problem: that of `{command}`")
    raise unknown_name("solver", name, names_for(problem) if problem else [s.name for s in SOLVERS])
