"""The largest set for one k, or for every k up to it, as the public interface gives them."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.problems.maximum import Maximum
from nearclique.problems.problem import Parameters
from nearclique.queries.results import Profile, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.running.finding import search_for_set
from nearclique.solvers.running.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess


def result_of(
    solver: "InProcess", graph: Graph, parameters: Parameters, context: Context, **arguments: Any
) -> Result:
    outcome, found = search_for_set(solver, graph, parameters, context, **arguments)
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


def profile_of(ladder: "InProcess", graph: Graph, parameters: Maximum, context: Context) -> Profile:
    """One climb of Ladder answers every value up to k."""
    ladder = replace(ladder, arguments={**ladder.arguments, "every_k": True})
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
