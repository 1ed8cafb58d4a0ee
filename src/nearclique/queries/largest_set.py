"""The largest set for one k, or for every k up to it, as the public interface gives them."""

from typing import TYPE_CHECKING, Any

import numpy as np

from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.problems.problem import Parameters
from nearclique.problems.profile import UpTo
from nearclique.queries.results import Profile, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.running.finding import search_for_set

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


def profile_of(ladder: "InProcess", graph: Graph, parameters: UpTo, context: Context) -> Profile:
    outcome = ladder.solve(graph, parameters, context)
    sets = {len(it): it for it in outcome.answer.witnesses}
    return Profile(
        status=str(outcome.status),
        sizes=outcome.answer.sizes,
        witnesses=[list(sets[size]) for size in outcome.answer.sizes],
        upper_bounds=outcome.answer.upper_bounds,
        nodes=outcome.nodes or 0,
        seconds=outcome.seconds or 0,
    )
