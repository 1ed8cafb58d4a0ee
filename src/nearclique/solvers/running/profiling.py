"""Running a search for a largest set at every k up to the given one."""

import time
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome
from nearclique.problems.profile import SetsByK, UpTo
from nearclique.problems.status import Status
from nearclique.solvers.contract import Context
from nearclique.solvers.running.finding import find_largest_set
from nearclique.solvers.running.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess


def find_profile(
    solver: "InProcess", graph: Graph, parameters: UpTo, context: Context
) -> Outcome[SetsByK]:
    way = _in_one_climb if solver.arguments.get("every_k") else _k_by_k
    return way(solver, graph, parameters, context)


def _in_one_climb(
    ladder: "InProcess", graph: Graph, parameters: UpTo, context: Context
) -> Outcome[SetsByK]:
    watched = supervise(ladder, graph, parameters, context)
    climb = watched.value
    values = [min(k, climb.k) for k in range(parameters.k + 1)]
    sets = [graph.labels[np.sort(climb.best_set(k))].tolist() for k in values]
    answer = SetsByK.of(sets, [climb.upper_bound(k) for k in values])
    return Outcome(watched.status, answer, watched.monitor.nodes, watched.seconds)


def _k_by_k(
    solver: "InProcess", graph: Graph, parameters: UpTo, context: Context
) -> Outcome[SetsByK]:
    """A run for each k, while the time lasts."""
    deadline = time.monotonic() + (context.time_limit or float("inf"))
    runs: list[Outcome[LargestSet]] = []
    sets, upper_bounds = [], [graph.vertex_count] * (parameters.k + 1)
    best = LargestSet().vertices
    for k in range(parameters.k + 1):
        if (left := deadline - time.monotonic()) > 0:
            run = find_largest_set(solver, graph, Maximum(k), replace(context, time_limit=left))
            best = max(best, run.answer.vertices, key=len)
            upper_bounds[k] = run.answer.upper_bound or 0
            runs.append(run)
        sets.append(best)
    is_finished = sum(it.status == Status.OPTIMAL for it in runs) == len(sets)
    status = Status.OPTIMAL if is_finished else Status.TIMEOUT
    nodes, seconds = sum(it.nodes or 0 for it in runs), sum(it.seconds or 0 for it in runs)
    return Outcome(status, SetsByK.of(sets, upper_bounds), nodes, seconds)
