"""The built-in solvers with those that a configuration adds, and the names that derive from them.

`NAME/PART` is a solver without one of its parts, and `NAME(OPTION=VALUE)` one with an option set.
"""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from nearclique.solvers.contract import Solver
from nearclique.solvers.external.program import Program
from nearclique.solvers.external.solver import External
from nearclique.solvers.file_solver import FileSolver
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import split_name
from nearclique.solvers.naming.registry import SOLVERS, dnbk_with
from nearclique.solvers.naming.variants import Variant, changed, with_options
from nearclique.solvers.parts.declaration import label_of
from nearclique.support.errors import InputError, unknown_name


@dataclass(frozen=True)
class Roster:
    external: dict[str, Program] = field(default_factory=dict)
    bounds: list[Path] = field(default_factory=list)
    solver_files: list[Path] = field(default_factory=list)
    variants: dict[str, Variant] = field(default_factory=dict)  # each after its base

    @cached_property
    def own(self) -> dict[str, InProcess]:
        """A user's files as solvers, by name."""
        solvers = [*map(dnbk_with, dict.fromkeys(self.bounds))]
        solvers += map(FileSolver.of, dict.fromkeys(self.solver_files))
        taken = {it.name.lower() for it in SOLVERS}
        for solver in solvers:
            if solver.name.lower() in taken:
                raise InputError(f"rename {solver.own_files[0]}: the name {solver.name} is taken")
            taken.add(solver.name.lower())
        return {solver.name: solver for solver in solvers}

    @cached_property
    def bound_files(self) -> dict[str, Path]:
        """Of the solvers in `own` that are DnBk with one of `bounds`, by name."""
        return {name: file for name, it in self.own.items() for file in it.parts.files()}

    @cached_property
    def _by_name(self) -> dict[str, list[Solver]]:
        """In lower case. Ladder has several problems, so a name may have several solvers."""
        found: dict[str, list[Solver]] = {}
        for solver in *SOLVERS, *self.own.values():
            found.setdefault(solver.name.lower(), []).append(solver)
        for name, program in self.external.items():
            if name.lower() in found:
                raise InputError(f"the external solver {name} has the name of another solver")
            found[name.lower()] = [External.of(name, program)]
        for name, variant in self.variants.items():
            try:
                if name.lower() in found:
                    raise InputError("another solver has that name")
                if set(name) & set("/(),"):
                    raise InputError("its name cannot hold a slash, a comma or brackets")
                base = _searching(_named(found, variant.base)[0])
                found[name.lower()] = [changed(base, variant, name)]
            except InputError as error:
                raise InputError(f"the variant {name}: {error}") from None
        return found

    def named(self, name: str) -> list[Solver]:
        """Case is ignored."""
        return _named(self._by_name, name)

    def find(self, name: str, problem: str) -> Solver | None:
        """None if it solves another problem."""
        return next((it for it in self.named(name) if it.problem == problem), None)

    def __getitem__(self, which: tuple[str, str]) -> Solver:
        """By the name and the problem of a planned run."""
        solver = self.find(*which)
        assert solver
        return solver

    def ablations(self, name: str) -> list[str]:
        """The solver, and it without each one of its parts or ideas."""
        solver = self.named(name)[0]
        if isinstance(solver, InProcess) and solver.can_ablate:
            base, values = split_name(solver.name)
            if values:
                raise InputError(f"to ablate {name}, give it a name of its own under `variants`")
            return [base, *(f"{base}/{label_of(it)}" for it in solver.parts.parts())]
        if ideas := [it.name for it in SOLVERS if it.name.startswith(f"{solver.name}/")]:
            return [solver.name, *ideas]
        raise InputError(f"{solver.name} has no parts that could be left out")

    def only(self, names: set[str]) -> "Roster":
        """With just what these solvers need."""
        needed, pending = set(), list(names)
        bases = {name.lower(): it.base for name, it in self.variants.items()}
        while pending:
            needed.add(name := pending.pop().lower())
            pending += {split_name(name)[0], name.partition("/")[0], bases.get(name, name)} - needed
        own = [it for name, it in self.own.items() if name.lower() in needed]
        return Roster(
            {name: it for name, it in self.external.items() if name.lower() in needed},
            [file for name, file in self.bound_files.items() if name.lower() in needed],
            [it.file for it in own if it.file],
            {name: it for name, it in self.variants.items() if name.lower() in needed},
        )


def _searching(solver: Solver) -> InProcess:
    if not isinstance(solver, InProcess):
        raise InputError(f"{solver.name} is an external program, which has no parts or options")
    return solver


def _named(known: dict[str, list[Solver]], name: str) -> list[Solver]:
    """A derived solver is added to `known`."""
    if name.lower() not in known:
        base, values = split_name(name)
        whole, _, part = name.rpartition("/")
        if values:
            known[name.lower()] = [with_options(_searching(_named(known, base)[0]), values)]
        elif whole and getattr(solver := _named(known, whole)[0], "can_ablate", False):
            without = Variant(whole, remove=[part])
            known[name.lower()] = [changed(_searching(solver), without, f"{solver.name}/{part}")]
        else:
            raise unknown_name("solver", name, (it[0].name for it in known.values()))
    return known[name.lower()]
