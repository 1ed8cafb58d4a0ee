"""Running an enumeration, and passing its sets on as they are found.

They come in batches: one array in which each set is its size and then its vertices.
"""

import atexit
import queue
import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.graph import Graph
from nearclique.kernels.jit import compiled
from nearclique.kernels.structs import Ids
from nearclique.kernels.threads import in_background
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.problem import Outcome
from nearclique.solvers.contract import Context
from nearclique.solvers.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.search import Search

# Is given the vertices of some sets, each set in rising order, and the place where each set ends.
Take = Callable[[Ids, NDArray[Any]], None]


@compiled
def _unpack(batch: Ids) -> tuple[Ids, NDArray[Any]]:
    vertices, ends = np.empty(len(batch), np.uint32), np.empty(len(batch), np.int64)
    count = total = 0
    while total + count < len(batch):
        start = total
        for v in batch[total + count + 1 :][: batch[total + count]]:  # an insertion sort
            place = total
            while place > start and vertices[place - 1] > v:
                vertices[place] = vertices[place - 1]
                place -= 1
            vertices[place], total = v, total + 1
        ends[count], count = total, count + 1
    return vertices[:total], ends[:count]


def count_sets(
    solver: "Search", graph: Graph, parameters: Maximal, context: Context, take: Take | None = None
) -> Outcome[SetCount]:
    """`take` is called by one thread at a time; the search waits for
    it, and ends with its error if it raises one."""
    lock = threading.Lock()

    def hand_over(batch: Ids) -> None:
        assert take
        unpacked = _unpack(batch)
        with lock:
            take(*unpacked)

    if take:
        _unpack(np.zeros(0, np.uint32))  # compiled before the clock starts
    watched = supervise(solver, graph, parameters, context, take=take and hand_over)
    monitor, summary = watched.monitor, watched.value
    sample = [graph.labels[np.sort(vertices)].tolist() for vertices in summary.sample]
    answer = SetCount(monitor.count, summary.hash, sample)
    return Outcome(watched.status, answer, monitor.nodes, watched.seconds)


class _ClosedError(Exception):
    """The reader of the sets has gone."""


def iterate_sets(
    solver: "Search", graph: Graph, parameters: Maximal, context: Context
) -> Iterator[list[Any]]:
    """The search starts at the first `next`, stays a few batches ahead, and stops when the
    iterator is closed or dropped."""
    batches: queue.Queue[tuple[Ids, NDArray[Any]] | None] = queue.Queue(2)
    closed, ended = threading.Event(), threading.Event()

    def watch(progress: str) -> None:
        if closed.is_set():
            raise _ClosedError

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        watch("")
        batches.put((vertices, ends))

    def search() -> None:
        try:
            count_sets(solver, graph, parameters, replace(context, watch=watch), take)
        finally:
            batches.put(None)

    def next_batch() -> tuple[Ids, NDArray[Any]] | None:
        if not ended.is_set() and (batch := batches.get()) is not None:
            return batch
        ended.set()
        return None

    def close() -> None:
        closed.set()
        while next_batch():
            pass

    searching = in_background(search)
    atexit.register(close)
    try:
        for vertices, ends in iter(next_batch, None):
            labels, places = graph.labels[vertices].tolist(), [0, *ends.tolist()]
            yield from (labels[start:end] for start, end in pairwise(places))
        searching.result()
    finally:
        atexit.unregister(close)
        close()
