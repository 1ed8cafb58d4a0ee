"""The answer of every problem that asks for one largest set, and what such problems share."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.problems.problem import Outcome, Rivals
from nearclique.problems.status import FINISHED, Status

COLUMNS = {"size": "Int64", "upper_bound": "Int64"}


@dataclass(frozen=True)
class LargestSet:
    size: int | None = None
    vertices: list[Any] = field(default_factory=list)  # by label
    upper_bound: int | None = None  # no set is larger


def listing_fault(graph: Graph, answer: LargestSet) -> str:
    """Why these are not `size` vertices of the graph; empty if they are."""
    size, labels = answer.size or 0, answer.vertices
    if len(set(labels)) != size or len(labels) != size:
        return f"it claims {size} vertices, but lists {len(labels)}, {len(set(labels))} distinct"
    if np.isin(graph.labels, labels).sum() != size:
        return "it lists vertices that are not in the graph"
    return ""


def neighbors_within(graph: Graph, labels: list[Any]) -> dict[int, set[int]]:
    """The subgraph on these vertices, by their numbers."""
    vertices = set(np.flatnonzero(np.isin(graph.labels, labels)).tolist())
    return {
        v: vertices.intersection(graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]].tolist())
        for v in vertices
    }


def _ceiling(run: Outcome[LargestSet]) -> int:
    """No set is larger, says a finished run."""
    return (run.answer.size if run.status == Status.OPTIMAL else run.answer.upper_bound) or 0


def _says_nothing(run: Outcome[LargestSet]) -> bool:
    """As an external program that printed only its time."""
    return run.status == Status.OPTIMAL and not run.checkable and run.answer.size is None


def contradiction(run: Outcome[LargestSet], runs: Rivals[LargestSet], published: int | None) -> str:
    """A finished run is refuted by a larger set. A size without its set is also refuted by a run
    that finished with less, unless an optimum is published."""
    if _says_nothing(run):
        return ""
    runs = [it for it in runs if not _says_nothing(it[1])]
    most, exact = _ceiling(run), run.status == Status.OPTIMAL
    says = f"it reports an optimum of {most}" if exact else f"it reports no set of {most + 1}"
    for solver, other in runs:
        if len(other.answer.vertices) > most:
            return f"{says}, but {solver} found {len(other.answer.vertices)}"
    if published is not None and (most < published or (exact and most > published)):
        return f"{says}, but the published optimum is {published}"
    if run.checkable or published is not None:
        return ""
    witnessed = max(len(other.answer.vertices) for _, other in runs)
    for solver, other in runs:
        if other.status in FINISHED and witnessed <= _ceiling(other) < most:
            why = f"{solver} finished with nothing above {_ceiling(other)}"
            return f"{says} without listing the set, but {why}"
    return ""
