"""What makes a problem: its parameters, its answer, the check of an answer, and its columns.

The harness, the commands and the analysis know a problem only through these.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from itertools import product
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from nearclique.problems.status import Status
from nearclique.support.errors import InputError

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph
    from nearclique.graphs.sources.catalogue import Entry


@dataclass(frozen=True)
class Parameters:
    """What makes an instance, beside the graph. A subclass adds the fields, and checks them in
    `__post_init__`."""

    @classmethod
    def names(cls) -> list[str]:
        return [it.name for it in fields(cls)]

    @classmethod
    def combinations(cls, values: dict[str, list[Any]]) -> list[Self]:
        """An experiment's instances, from its values for each name."""
        return [cls(*it) for it in product(*(values.get(name, []) for name in cls.names()))]

    def given(self) -> dict[str, Any]:
        return {name: it for name, it in vars(self).items() if it is not None}

    def describe(self) -> str:
        return ", ".join(f"{name} = {value}" for name, value in self.given().items())

    def difficulty(self) -> tuple[Any, ...]:
        """Tables and figures list the instances by this."""
        return tuple(self.given().values())

    def nontrivial_size(self) -> int:
        """The papers leave out an instance whose optimum is below this."""
        return 0

    def for_search(self, vertices: int) -> dict[str, Any]:
        """The arguments of a search's function `solve`, on a graph of this size."""
        return self.given()


def whole_number(name: str, value: Any, least: int = 0) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}")
    return int(value)


P = TypeVar("P", bound=Parameters)
A = TypeVar("A")


@dataclass(frozen=True)
class Outcome(Generic[A]):
    """What a solver returns."""

    status: Status
    answer: A
    nodes: int | None = None  # None if it does not count them
    seconds: float | None = None  # of the solver alone
    facts: dict[str, Any] = field(default_factory=dict)  # what else it measured
    checkable: bool = True  # False if it gave a size or a count without any set
    note: str = ""  # why it is wrong, or the log of a crash


Rivals = list[tuple[str, Outcome[A]]]  # the runs on one instance, each with its solver's name


@dataclass(frozen=True)
class Problem(Generic[P, A]):
    name: str
    parameters: type[P]
    answer: type[A]  # a dataclass, whose first field is the size or count; all have defaults
    example: P  # searches are compiled by solving a square with these
    columns: dict[str, str]  # in runs.csv: fields of the parameters and the answer, with types
    # Why an answer is not valid, or else empty. It shares no code with any solver.
    check: Callable[["Graph", P, A], str]
    # Why the other runs, or a published optimum, refute a finished run; or else empty.
    contradiction: Callable[[Outcome[A], Rivals[A], int | None], str]
    published: Callable[["Entry", P], int | None] = lambda entry, parameters: None
    command: str = ""  # that solves one instance
    nontrivial_size: str = ""  # that of the parameters, as a caption spells it
    takes_outside_solvers: bool = True  # a user's file, or an external program
    # Of a user's problem; see from_file.py.
    file: Path | None = None
    outline: str = ""
