"""The contract that every solver meets, whether built in, external or a user's."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.problems.problem import Outcome, Parameters
from nearclique.solvers.naming.options import Options

if TYPE_CHECKING:
    from nearclique.graphs.graph import Graph


@dataclass(frozen=True)
class Context:
    """How a run is made, whatever it solves."""

    time_limit: float | None = None
    threads: int = 1
    watch: Callable[[str], None] = lambda _: None  # gets a progress line a few times a second
    seed: int = 0
    memory_limit: int | None = None  # resident bytes; only the MIP solvers look ahead at it
    scratch: Path | None = None  # a folder that lasts for all the runs on one graph
    on_start: Callable[[], None] = lambda: None  # called just before a search's clock starts


@dataclass(frozen=True)
class Solver(ABC):
    name: str
    problem: str  # the name of one in `problems`
    _: KW_ONLY
    citation: str = ""
    least_k: int = 0
    largest_k: int | None = None
    arguments: dict[str, Any] = field(default_factory=dict)  # fixed by its entry in the registry
    options: Options = field(default_factory=Options)  # a user's to set
    threaded: bool = False  # whether it can use several threads
    seeded: bool = False  # whether its tree depends on the context's seed
    nontrivial_only: bool = False  # whether it looks only for sets of the nontrivial size or more
    bound_only: bool = False  # whether it gives an upper bound, and no set

    def takes(self, parameters: Parameters) -> bool:
        k = parameters.given().get("k", self.least_k)
        return self.least_k <= k and (self.largest_k is None or k <= self.largest_k)

    @property
    def key_settings(self) -> dict[str, Any]:
        """Whatever decides its runs, other than code. It is part of their keys."""
        return self.arguments

    @property
    @abstractmethod
    def fingerprint(self) -> str:
        """Of the code that runs while the clock does."""

    @abstractmethod
    def prepare(self, graph: "Graph", context: Context) -> None:
        """Do what is not to be timed, such as compiling."""

    def seconds_to_read(self, graph: "Graph") -> float:
        """How much longer than its limit a run may take, for work that it does not time."""
        return 0

    @abstractmethod
    def solve(self, graph: "Graph", parameters: Parameters, context: Context) -> Outcome[Any]:
        """Its answer is of the problem's type."""
