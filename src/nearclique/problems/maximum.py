"""The maximum k-defective clique: a largest set that misses at most k edges."""

from dataclasses import dataclass
from typing import Any

from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import MAX_K
from nearclique.problems import one_set
from nearclique.problems.one_set import LargestSet, listing_fault, neighbors_within
from nearclique.problems.problem import Parameters, Problem, whole_number
from nearclique.support.errors import InputError


def k_for_search(k: int, vertices: int) -> int:
    k = min(k, vertices * (vertices - 1) // 2)  # no more can be missing
    if k > MAX_K:
        raise InputError(f"k is past the limit of {MAX_K:,}")
    return k


@dataclass(frozen=True)
class Maximum(Parameters):
    k: int

    def __post_init__(self) -> None:
        vars(self)["k"] = whole_number("k", self.k)

    def nontrivial_size(self) -> int:
        """Only so large a set is sure to have diameter 2."""
        return self.k + 2

    def for_search(self, vertices: int) -> dict[str, Any]:
        return {"k": k_for_search(self.k, vertices)}


def check(graph: Graph, parameters: Maximum, answer: LargestSet) -> str:
    if fault := listing_fault(graph, answer):
        return fault
    near, k = neighbors_within(graph, answer.vertices), parameters.k
    size = len(near)
    missing = size * (size - 1) // 2 - sum(map(len, near.values())) // 2
    return f"its {size} vertices miss {missing} edges, more than k = {k}" if missing > k else ""


PROBLEM = Problem(
    name="maximum",
    parameters=Maximum,
    answer=LargestSet,
    example=Maximum(k=1),
    columns={"k": "Int64"} | one_set.COLUMNS,
    check=check,
    contradiction=one_set.contradiction,
    published=lambda entry, parameters: entry.optima.get(parameters.k),
    command="solve",
    nontrivial_size="k+2",
)
