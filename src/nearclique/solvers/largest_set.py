"""A search for the largest set, and what it found as a Result."""

from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.kernels.structs import Ids
from nearclique.solvers.density import Density
from nearclique.solvers.registry import LADDER, Solver
from nearclique.solvers.result import Profile, Result
from nearclique.solvers.supervise import Control, supervise


def run_solver(
    solver: Solver, graph: Graph, k: int | Density, control: Control
) -> tuple[Result, dict[str, Any]]:
    """With what the solver measured on the way, such as the time of its preprocessing."""
    outcome = supervise(solver, graph, k, control)
    monitor, status = outcome.monitor, outcome.status
    found = np.sort(monitor.best[: monitor.best_size])
    upper_bound = len(found) if monitor.finished else monitor.upper_bound
    if monitor.finished and solver.bound_only:
        status, upper_bound = "bound", monitor.upper_bound
    if monitor.finished and solver.nontrivial_only and isinstance(k, int) and len(found) < k + 2:
        status, upper_bound, found = "none", min(k + 1, monitor.upper_bound), found[:0]
    labels, missing = graph.labels[found].tolist(), _missing_edges(graph, found)
    result = Result(
        status, len(found), labels, missing, upper_bound, monitor.nodes, outcome.seconds
    )
    return result, outcome.value if isinstance(outcome.value, dict) else {}


def _missing_edges(graph: Graph, vertices: Ids) -> list[tuple[Any, Any]]:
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


def run_profile(graph: Graph, k: int, control: Control) -> Profile:
    """One climb of Ladder answers every value up to k."""
    outcome = supervise(LADDER, graph, k, control)
    climb = outcome.value
    values = [min(value, climb.k) for value in range(k + 1)]
    witnesses = [graph.labels[np.sort(climb.best_set(value))].tolist() for value in values]
    return Profile(
        status=outcome.status,
        sizes=[len(witness) for witness in witnesses],
        witnesses=witnesses,
        upper_bounds=[climb.upper_bound(value) for value in values],
        nodes=outcome.monitor.nodes,
        seconds=outcome.seconds,
    )
