"""Running a workspace's external program on one instance, for `nearclique solve`."""

import math
import tempfile
from pathlib import Path

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import numbered
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.records.record import Key, Limits, Run
from nearclique.problems.maximum import Maximum
from nearclique.problems.status import Status
from nearclique.queries.largest_set import missing_edges
from nearclique.queries.results import Result
from nearclique.solvers.contract import Solver
from nearclique.support.errors import InputError
from nearclique.support.machine import memory_at_hand
from nearclique.support.progress import log


def result_of_program(
    solver: Solver, graph: Graph, parameters: Maximum, time_limit: float | None
) -> Result:
    """Its status is "wrong" if its set fails the check."""
    key = Key("", Run(solver.problem, parameters, solver.name))
    limits = Limits(time_limit or math.inf, memory_at_hand())
    with tempfile.TemporaryDirectory() as scratch:
        record = attempt(solver, numbered(graph), key, limits, Path(scratch))
    if record.status == Status.ERROR:
        cause = record.note.strip().splitlines()[-1].removeprefix("RuntimeError: ")
        raise InputError(f"{solver.name}: {cause}")
    outcome, answer = record.outcome, record.outcome.answer
    if record.status == Status.WRONG:
        log.error(f"{solver.name} is wrong: {record.note}")
    elif not outcome.checkable:
        log.warning(f"{solver.name} does not list its set, so its answer is unchecked")
    found = np.unique(answer.vertices).astype(np.uint32)
    most = answer.size if record.status == Status.OPTIMAL else answer.upper_bound
    return Result(
        status=str(record.status),
        size=answer.size or 0,
        vertices=graph.labels[found].tolist(),
        missing_edges=missing_edges(graph, found),
        upper_bound=most or graph.vertex_count,
        nodes=outcome.nodes,
        seconds=outcome.seconds or 0,
    )
