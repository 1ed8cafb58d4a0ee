"""Running a search for a largest set, and reading what it found."""

from typing import TYPE_CHECKING, Any

import numpy as np

from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import NOT_COUNTED
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.status import Status
from nearclique.queries.results import Profile, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.running.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.in_process import Search


def _search(
    solver: "Search", graph: Graph, parameters: Parameters, context: Context, **arguments: Any
) -> tuple[Outcome[LargestSet], Ids]:
    """With the numbers of the set's vertices."""
    watched = supervise(solver, graph, parameters, context, **arguments)
    monitor, status, least = watched.monitor, watched.status, parameters.nontrivial_size()
    found = np.sort(monitor.best[: monitor.best_size])
    upper_bound = len(found) if monitor.finished else monitor.upper_bound
    answer = LargestSet(len(found), graph.labels[found].tolist(), upper_bound)
    if monitor.finished and solver.bound_only:
        status, answer = Status.BOUND, LargestSet(upper_bound=monitor.upper_bound)
    if monitor.finished and solver.nontrivial_only and len(found) < least:
        status, answer = Status.NONE, LargestSet(upper_bound=min(least - 1, monitor.upper_bound))
    facts = watched.value if isinstance(watched.value, dict) else {}
    nodes = None if monitor.nodes == NOT_COUNTED else monitor.nodes
    return Outcome(status, answer, nodes, watched.seconds, facts), found[: answer.size or 0]


def find_largest_set(
    solver: "Search", graph: Graph, parameters: Parameters, context: Context
) -> Outcome[LargestSet]:
    return _search(solver, graph, parameters, context)[0]


def result_of(
    solver: "Search", graph: Graph, parameters: Parameters, context: Context, **arguments: Any
) -> Result:
    """As the public interface gives it."""
    outcome, found = _search(solver, graph, parameters, context, **arguments)
    return Result(
        status=str(outcome.status),
        size=len(found),
        vertices=outcome.answer.vertices,
        missing_edges=missing_edges(graph, found),
        upper_bound=outcome.answer.upper_bound or 0,
        nodes=outcome.nodes or 0,
        seconds=outcome.seconds or 0,
    )


def missing_edges(graph: Graph, vertices: Ids) -> list[tuple[Any, Any]]:
    labels = graph.labels[vertices].tolist()
    missing: list[tuple[Any, Any]] = []
    for i, v in enumerate(vertices):
        neighbors = graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]
        left, right = (
            neighbors.searchsorted(vertices[i + 1 :], side) for side in ("left", "right")
        )
        absent = np.flatnonzero(left == right)
        missing += [(labels[i], labels[i + 1 + j]) for j in absent]
    return missing


def profile_of(ladder: "Search", graph: Graph, parameters: Maximum, context: Context) -> Profile:
    """One climb of Ladder answers every value up to k."""
    watched = supervise(ladder, graph, parameters, context)
    climb, k = watched.value, parameters.k
    values = [min(value, climb.k) for value in range(k + 1)]
    witnesses = [graph.labels[np.sort(climb.best_set(value))].tolist() for value in values]
    return Profile(
        status=str(watched.status),
        sizes=[len(witness) for witness in witnesses],
        witnesses=witnesses,
        upper_bounds=[climb.upper_bound(value) for value in values],
        nodes=watched.monitor.nodes,
        seconds=watched.seconds,
    )
