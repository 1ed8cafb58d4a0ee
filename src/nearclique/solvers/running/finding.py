"""Running a search for one largest set, and reading what it found."""

from typing import TYPE_CHECKING, Any

import numpy as np

from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import NOT_COUNTED
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome, Parameters
from nearclique.problems.status import Status
from nearclique.solvers.contract import Context
from nearclique.solvers.running.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess


def search_for_set(
    solver: "InProcess", graph: Graph, parameters: Parameters, context: Context, **arguments: Any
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
    facts = (
        watched.value if isinstance(watched.value, dict) else getattr(watched.value, "facts", {})
    )
    nodes = None if monitor.nodes == NOT_COUNTED else monitor.nodes
    return Outcome(status, answer, nodes, watched.seconds, facts), found[: answer.size or 0]


def find_largest_set(
    solver: "InProcess", graph: Graph, parameters: Parameters, context: Context
) -> Outcome[LargestSet]:
    return search_for_set(solver, graph, parameters, context)[0]
