"""All maximal k-defective cliques of at least q vertices."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any, Self

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.problems import maximum
from nearclique.problems.maximum import Maximum, k_for_search
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome, Parameters, Problem, Rivals, whole_number
from nearclique.problems.status import FINISHED, Status
from nearclique.support.errors import InputError


@dataclass(frozen=True)
class Maximal(Parameters):
    k: int
    q: int

    def __post_init__(self) -> None:
        k, q = whole_number("k", self.k), self.q
        if not isinstance(q, Integral):
            raise InputError(f"q must be a whole number, not {q!r}")
        if q < k + 2:
            raise InputError(
                f"q must be at least k + 2 = {k + 2}, not {q}: a smaller set may be disconnected, "
                "and the search looks only within two hops of each vertex"
            )
        vars(self).update(k=k, q=int(q))

    @classmethod
    def combinations(cls, values: dict[str, list[Any]]) -> list[Self]:
        return [cls(k, q) for k in values["k"] for q in values["q"] if q >= k + 2]

    def for_search(self, vertices: int) -> dict[str, Any]:
        if self.q > vertices:  # there is no set, and the numbers may be too large for a kernel
            return {"k": 0, "q": vertices + 2}
        return {"k": k_for_search(self.k, vertices), "q": self.q}


@dataclass(frozen=True)
class SetCount:
    count: int | None = None
    hash: str = ""  # of the sets, whatever their order
    sample: list[list[Any]] | None = None  # a few of them, by label; None if none were kept


def check(graph: Graph, parameters: Maximal, answer: SetCount) -> str:
    """Each set of the sample must be large enough, valid and maximal."""
    k, q, sample, count = parameters.k, parameters.q, answer.sample, answer.count or 0
    if sample is not None and (len(sample) > count or (count and not sample)):
        return f"it counts {count} sets, but its sample has {len(sample)}"
    for labels in sample or []:
        if len(labels) < q:
            return f"it lists {labels}, which has fewer than q = {q} vertices"
        if fault := maximum.check(graph, Maximum(k), LargestSet(len(labels), labels)):
            return f"in the set {labels}, {fault}"
        vertices = np.flatnonzero(np.isin(graph.labels, labels))
        ends = [graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]] for v in vertices]
        near, adjacent = np.unique(np.concatenate(ends), return_counts=True)
        inside = np.isin(near, vertices)
        missing = len(labels) * (len(labels) - 1) // 2 - adjacent[inside].sum() // 2
        # With q > k, a vertex that could join has a neighbour in the set.
        joining = near[~inside & (missing + len(labels) - adjacent <= k)]
        if len(joining):
            return f"the set {labels} is not maximal: {graph.labels[joining[0]]} could join it"
    return ""


def contradiction(run: Outcome[SetCount], runs: Rivals[SetCount], published: int | None) -> str:
    """A finished run is refuted if another found more sets before its time ran out, or unless more
    of the finished runs agree with it than differ."""
    own = run.answer
    finished = [(solver, it.answer) for solver, it in runs if it.status in FINISHED]
    against = [
        (solver, it)
        for solver, it in finished
        if it.count != own.count or len({own.hash, it.hash} - {""}) > 1
    ]
    if 2 * len(against) < len(finished):
        partial = [(solver, it.answer) for solver, it in runs if it.status == Status.TIMEOUT]
        against = [(solver, it) for solver, it in partial if (it.count or 0) > (own.count or 0)]
    if not against:
        return ""
    solver, other = against[0]
    found = other.count if other.count != own.count else "other ones"
    return f"it counts {own.count} sets, but {solver} found {found}"


PROBLEM = Problem(
    name="enumeration",
    parameters=Maximal,
    answer=SetCount,
    example=Maximal(k=1, q=3),
    columns={"k": "Int64", "q": "Int64", "count": "Int64", "hash": "str"},
    check=check,
    contradiction=contradiction,
    command="enumerate",
)
