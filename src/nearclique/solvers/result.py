"""The results of the public interface. A status is plain text in them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nearclique.problems.enumeration import SetCount
    from nearclique.problems.problem import Outcome


@dataclass(frozen=True)
class Result:
    """`status` is one of:

    - "optimal": `vertices` is a largest set;
    - "none": the solver looks for k + 2 vertices or more, and there is no such set;
    - "timeout": stopped by the time limit or Ctrl-C; `vertices` is the best set found;
    - "memout": the same, because a MIP solver's model would not have fitted in memory.
    """

    status: str
    size: int
    vertices: list[Any]  # the input's own labels
    missing_edges: list[tuple[Any, Any]]  # the pairs of `vertices` that are not adjacent
    upper_bound: int  # no set is larger
    nodes: int
    seconds: float  # without reading the graph or compiling


@dataclass(frozen=True)
class Profile:
    """The answers for every k from 0 up. After a "timeout", `sizes[k]` is the optimum only where
    it equals `upper_bounds[k]`."""

    status: str
    sizes: list[int]
    witnesses: list[list[Any]]  # for each k, a set of that size, by the input's labels
    upper_bounds: list[int]
    nodes: int
    seconds: float


@dataclass(frozen=True)
class Enumeration:
    """`status` is "optimal" if every set was found, and "timeout" if the count is partial."""

    status: str
    count: int
    hash: str  # of the sets, whatever their order
    nodes: int
    seconds: float


def enumeration_of(outcome: "Outcome[SetCount]") -> Enumeration:
    answer, nodes, seconds = outcome.answer, outcome.nodes or 0, outcome.seconds or 0
    return Enumeration(str(outcome.status), answer.count or 0, answer.hash, nodes, seconds)


@dataclass(frozen=True)
class Link:
    """A pair of vertices that are not adjacent."""

    u: Any
    v: Any
    support: int  # how many of the maximal sets hold both
    in_complex: bool | None  # whether a known complex holds both; None if none were given


@dataclass(frozen=True)
class Prediction:
    status: str  # as of an Enumeration
    count: int  # of the maximal sets
    links: list[Link]  # the best supported first
    accuracy: float | None  # the share of the links that lie in a complex
    seconds: float
