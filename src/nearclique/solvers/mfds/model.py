"""The model MIP-fD of Section 3.3, built with sparse matrices and solved by HiGHS.

Its columns are x for each vertex, y for each edge, and z for each size that is allowed.
"""

import time
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from nearclique.compiler.structs import Offsets
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.threads import in_background
from nearclique.solvers.mfds.model_graphs import ModelGraph

# What a model takes at the peak of building and presolving it; benchmarks/mip_memory.py.
BYTES_A_ROW, BYTES_AN_ENTRY = 500, 150
_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Room:
    """What is left of a run's limits."""

    deadline: float  # by time.monotonic
    memory: int


def model_bytes(offsets: Offsets) -> float:
    """An estimate from the degrees alone. Each path of two edges gives at most one entry."""
    size, degrees = len(offsets) - 1, np.diff(offsets).astype(float)
    edges, paths = degrees.sum() / 2, (degrees * (degrees - 1) / 2).sum()
    apart = size * (size - 1) / 2 - edges
    entries = 5 * edges + 2 * apart + min(paths, apart * size)
    return BYTES_A_ROW * (2 * edges + apart) + BYTES_AN_ENTRY * entries


def _ones_at(columns: Any, width: int) -> Any:
    """A row for each of `columns`, with a one there."""
    count = len(columns)
    return sparse.csr_array((np.ones(count), columns, np.arange(count + 1)), (count, width))


def _constraints(graph: ModelGraph, sizes: Any, allowed: Offsets) -> tuple[Any, Any, Any]:
    """The matrix, and the lower and upper limits of its rows."""
    size = len(graph.name)
    lists = np.ones(len(graph.neighbors)), graph.neighbors.astype(np.int64), graph.offsets
    adjacency = sparse.csr_array(lists, (size, size))
    ends = sparse.triu(adjacency).nonzero()
    i, j = np.nonzero(np.triu(~adjacency.astype(bool).toarray(), 1))
    edges, required = len(ends[0]), np.maximum(0, sizes * (sizes - 1) // 2 - allowed[sizes])
    common = adjacency[i].multiply(adjacency[j])
    blocks = [
        [None, -np.ones((1, edges)), required[None]],  # (1)
        [np.ones((1, size)), None, -sizes[None]],  # (3)
        [None, None, np.ones((1, len(sizes)))],
        *([-_ones_at(end, size), sparse.eye_array(edges), None] for end in ends),  # (2)
        [_ones_at(i, size) + _ones_at(j, size) - common, None, None],  # (4) and (5)
    ]
    upper = np.concatenate([[0, 0, 1], np.zeros(2 * edges), np.ones(len(i))])
    lower = np.concatenate([[-np.inf, 0, 1], np.full(2 * edges + len(i), -np.inf)])
    return sparse.block_array(blocks, format="csr", dtype=float), lower, upper


def solve_model(
    graph: ModelGraph,
    allowed: Offsets,
    least: int,
    room: Room,
    monitor: Monitor,
    with_root: bool = False,
    relaxed: bool = False,
) -> Any:
    """The best x of at least `least` vertices; None if there is none. If the time or the memory
    is too little, it stops the monitor and returns the best that it has."""
    if model_bytes(graph.offsets) > room.memory:
        monitor.out_of_memory = monitor.stop = True
        return None
    improving: list[Any] = [None]

    def solve() -> Any:
        highs = _model(graph, allowed, least, with_root, relaxed)
        highs.setOptionValue("time_limit", max(0.0, room.deadline - time.monotonic()))
        for callback in highs.cbMipInterrupt, highs.cbSimplexInterrupt:
            callback.subscribe(lambda event: event.interrupt(bool(monitor.stop)))
        highs.cbMipImprovingSolution.subscribe(
            lambda event: improving.append(np.array(event.data_out.mip_solution[: len(graph.name)]))
        )
        highs.run()
        return highs

    highs = _unless_stopped(solve, monitor)
    return improving[-1] if highs is None else _solution(highs, len(graph.name), monitor)


def _unless_stopped(work: Callable[[], Any], monitor: Monitor) -> Any:
    """HiGHS can go on for seconds past its limit without looking at the clock, so it is not waited
    for. Python itself waits for it on exit, since a daemon thread would crash in its callbacks."""
    running = in_background(work, daemon=False)
    while not wait([running], _POLL_SECONDS).done:
        if monitor.stop:
            return None
    return running.result()


def _model(graph: ModelGraph, allowed: Offsets, least: int, with_root: bool, relaxed: bool) -> Any:
    size, sizes = len(graph.name), np.arange(least, graph.bound + 1)
    matrix, lower, upper = _constraints(graph, sizes[allowed[sizes] >= 0], allowed)
    columns = np.arange(matrix.shape[1])
    integral = ((columns < size) | (columns >= size + len(graph.neighbors) // 2)) & (not relaxed)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.addVars(len(columns), (columns == 0) * float(with_root), np.ones(len(columns)))
    highs.changeColsCost(size, columns[:size], -np.ones(size))
    highs.changeColsIntegrality(len(columns), columns, integral.astype(np.uint8))
    highs.addRows(len(lower), lower, upper, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    return highs


def _solution(highs: Any, size: int, monitor: Monitor) -> Any:
    status, info, statuses = highs.getModelStatus(), highs.getInfo(), highspy.HighsModelStatus
    monitor.nodes += max(0, info.mip_node_count)
    if status in (statuses.kTimeLimit, statuses.kInterrupt, statuses.kMemoryLimit):
        monitor.out_of_memory, monitor.stop = status == statuses.kMemoryLimit, True
    # Every column is bounded, so "unbounded or infeasible" means infeasible.
    elif status not in (statuses.kOptimal, statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
        raise RuntimeError(f"HiGHS ended with the status {highs.modelStatusToString(status)!r}")
    feasible = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    return np.array(highs.getSolution().col_value[:size]) if feasible else None
