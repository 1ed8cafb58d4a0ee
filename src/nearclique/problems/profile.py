"""The profile of a graph: a largest k-defective clique for every k from 0 up to the given one."""

from dataclasses import dataclass, field
from typing import Any

from nearclique.graphs.graph import Graph
from nearclique.problems import maximum
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome, Problem, Rivals


@dataclass(frozen=True)
class UpTo(Maximum):
    def nontrivial_size(self) -> int:
        return 0


@dataclass(frozen=True)
class SetsByK:
    size: int | None = None  # at the last k
    sizes: list[int] = field(default_factory=list)  # of the best set found, by k
    upper_bounds: list[int] = field(default_factory=list)  # by k
    witnesses: list[list[Any]] = field(default_factory=list)  # by label; one for each size

    @classmethod
    def of(cls, sets: list[list[Any]], upper_bounds: list[int]) -> "SetsByK":
        """A set also serves every higher k, so only the first of each size is kept."""
        first = {len(it): it for it in reversed(sets)}
        sizes = [len(it) for it in sets]
        return cls(sizes[-1], sizes, upper_bounds, [first[it] for it in sorted(first)])


def check(graph: Graph, parameters: UpTo, answer: SetsByK) -> str:
    if not answer.sizes:  # the run was killed
        return ""
    if not len(answer.sizes) == len(answer.upper_bounds) == parameters.k + 1:
        return f"it does not answer each k up to {parameters.k}"
    sets = {len(it): it for it in answer.witnesses}
    for k, (size, most) in enumerate(zip(answer.sizes, answer.upper_bounds, strict=True)):
        if size > most:
            return f"at k = {k}, its set of {size} exceeds its own bound of {most}"
        is_new, witness = size not in answer.sizes[:k], LargestSet(size, sets.get(size, []))
        if is_new and (fault := maximum.check(graph, Maximum(k), witness)):
            return fault
    return ""


def contradiction(run: Outcome[SetsByK], runs: Rivals[SetsByK], published: int | None) -> str:
    """A finished run is refuted by a larger set at any k."""
    for solver, other in runs:
        for k, (own, found) in enumerate(zip(run.answer.sizes, other.answer.sizes, strict=False)):
            if found > own:
                return f"it reports an optimum of {own} at k = {k}, but {solver} found {found}"
    if published not in (None, run.answer.size):
        return f"it reports an optimum of {run.answer.size}, but the published one is {published}"
    return ""


PROBLEM = Problem(
    name="profile",
    parameters=UpTo,
    answer=SetsByK,
    example=UpTo(k=1),
    columns={"k": "Int64", "size": "Int64"}
    | dict.fromkeys(["sizes", "upper_bounds", "witnesses"], "str"),
    check=check,
    contradiction=contradiction,
    published=lambda entry, parameters: entry.optima.get(parameters.k),
    command="profile",
    takes_outside_solvers=False,
)
