"""The largest dense set whose subgraph has diameter 2 at most (MfDS)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Any, Self

from nearclique.graphs.graph import Graph
from nearclique.graphs.sources.catalogue import Entry
from nearclique.problems import one_set
from nearclique.problems.density import density_of, gamma_text
from nearclique.problems.one_set import LargestSet, listing_fault, neighbors_within
from nearclique.problems.problem import Parameters, Problem


@dataclass(frozen=True)
class Dense(Parameters):
    """Exactly one is given."""

    gamma: str | None = None  # the share of all possible edges that a set has, as text
    defects: int | None = None  # the edges that it may miss
    f: Callable[[int], Any] | None = None  # the edges that it needs, by size; only from Python

    def __post_init__(self) -> None:
        density_of(self.gamma, self.defects, self.f)
        if self.gamma is not None:
            vars(self)["gamma"] = gamma_text(self.gamma)

    @classmethod
    def combinations(cls, values: dict[str, list[Any]]) -> list[Self]:
        return [cls(**{name: it}) for name in ("gamma", "defects") for it in values[name]]

    def describe(self) -> str:
        return f"gamma = {self.gamma}" if self.gamma else f"s = {self.defects}"

    def difficulty(self) -> tuple[Any, ...]:
        return -Fraction(self.gamma or 0), self.defects or 0

    def for_search(self, vertices: int) -> dict[str, Any]:
        return {"density": density_of(self.gamma, self.defects, self.f)}


def check(graph: Graph, parameters: Dense, answer: LargestSet) -> str:
    if fault := listing_fault(graph, answer):
        return fault
    near = neighbors_within(graph, answer.vertices)
    edges, pairs = sum(map(len, near.values())) // 2, math.comb(len(near), 2)
    needed = Fraction(parameters.gamma or 1) * pairs - (parameters.defects or 0)
    if edges < needed:
        return f"its {len(near)} vertices have {edges} edges, and need {math.ceil(needed)}"
    for u, v in combinations(sorted(near), 2):
        if v not in near[u] and near[u].isdisjoint(near[v]):
            return f"within the set, {graph.labels[u]} is more than two hops from {graph.labels[v]}"
    return ""


def _published(entry: Entry, parameters: Dense) -> int | None:
    [(name, value)] = parameters.given().items()
    return entry.dense_optima.get(f"{name}={value}")


PROBLEM = Problem(
    name="dense",
    parameters=Dense,
    answer=LargestSet,
    example=Dense(defects=1),
    columns={"gamma": "str", "defects": "Int64"} | one_set.COLUMNS,
    check=check,
    contradiction=one_set.contradiction,
    published=_published,
    command="dense",
)
