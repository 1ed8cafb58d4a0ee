"""The results of the public interface. A status is plain text in them."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nearclique.queries import saving

if TYPE_CHECKING:
    from nearclique.problems.enumeration import SetCount
    from nearclique.problems.problem import Outcome


class _Sets:
    """What can be done with a result that holds one set or several."""

    @property
    def _groups(self) -> list[Any]:
        return getattr(self, "groups", [self])

    def to_pandas(self) -> Any:
        """A row for each vertex of each group: `group`, `vertex`, and the others of that group
        that it is `not_adjacent_to`."""
        import pandas as pd  # slow to import

        return pd.DataFrame(saving.member_rows(self._groups), columns=saving.COLUMNS)

    def to_networkx(self, missing: bool = False) -> Any:
        """The groups with their edges. With `missing`, the pairs that they miss are edges too, and
        the attribute `missing` tells them apart."""
        return saving.as_networkx(self._groups, missing)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As CSV, JSON or GraphML, by the suffix."""
        saving.save(self, self._groups, Path(path))


@dataclass(frozen=True)
class Result(_Sets):
    """`status` is one of:

    - "optimal": `vertices` is a largest set;
    - "none": the solver looks for k + 2 vertices or more, and there is no such set;
    - "timeout": stopped by the time limit or Ctrl-C; `vertices` is the best set found;
    - "memout": the same, because a MIP solver's model would not have fitted in memory;
    - "disputed": with `verify`, a second solver disagrees;
    - "wrong": the set of an external program fails the check.
    """

    status: str
    size: int
    vertices: list[Any]  # the input's own labels
    missing_edges: list[tuple[Any, Any]]  # the pairs of `vertices` that are not adjacent
    upper_bound: int  # no set is larger
    nodes: int | None  # None only from an external program that does not print them
    seconds: float  # without reading the graph or compiling
    confirmed_by: str | None = None  # with `verify`: a second solver's name, or "unconfirmed"


@dataclass(frozen=True)
class Groups(_Sets):
    """The largest first. After a "timeout", the last one is only the best that was found."""

    status: str
    groups: list[Result]
    nodes: int
    seconds: float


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

    def to_pandas(self) -> Any:
        """A row for each k."""
        import pandas as pd  # slow to import

        columns = {"size": self.sizes, "upper_bound": self.upper_bounds, "vertices": self.witnesses}
        return pd.DataFrame({"k": range(len(self.sizes))} | columns)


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

    def to_pandas(self) -> Any:
        """A row for each link."""
        import pandas as pd  # slow to import

        return pd.DataFrame(map(vars, self.links), columns=["u", "v", "support", "in_complex"])
