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

from nearclique.compiler.decorators import compiled
from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.graphs.subgraphs import induced, links_to, numbered
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.threads import in_background
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.problem import Outcome
from nearclique.queries.largest_set import missing_edges
from nearclique.queries.results import Groups, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.running.supervise import supervise
from nearclique.support.errors import InputError

if TYPE_CHECKING:
    from nearclique.solvers.in_process import Search

MOST_COLLECTED = 100_000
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
    """`take` is called by one thread at a time; the search waits for it, and ends with its error
    if it raises one."""
    if context.containing:
        return _count_containing(solver, graph, parameters, context, take)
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


@compiled
def _with_all(vertices: Ids, ends: NDArray[Any], is_required: NDArray[Any], required: int) -> Any:
    """The sets that hold every required vertex, and the sum of their hashes."""
    kept, kept_ends = np.empty_like(vertices), np.empty_like(ends)
    start = total = count = digest = 0
    for end in ends:
        own, start = vertices[start:end], end
        if is_required[own].sum() == required:
            kept[total : total + len(own)], key_sum = own, 0
            for v in own:
                key_sum += mix(v)
            total, digest = total + len(own), digest + mix(key_sum)
            kept_ends[count], count = total, count + 1
    return kept[:total], kept_ends[:count], digest


def _count_containing(
    solver: "Search", graph: Graph, parameters: Maximal, context: Context, take: Take | None
) -> Outcome[SetCount]:
    """Only the vertices that could be in a large set with the required ones are searched. A vertex
    that extends such a set is one of them, so a set that is maximal there is maximal."""
    from nearclique.solvers.ladder.conditions.narrowing import narrowed

    required, whole = list(context.containing), numbered(graph)
    weight, is_required = len(required) - links_to(graph, required), np.isin(whole.labels, required)
    budget = parameters.k - int(weight[required].sum() - len(required)) // 2
    weight[required] = budget + 1
    near = narrowed(whole, weight, max(1, parameters.q - len(required)), budget)[0].labels
    part, count, digest = induced(whole, is_required | np.isin(whole.labels, near)), 0, 0

    def take_some(vertices: Ids, ends: NDArray[Any]) -> None:
        nonlocal count, digest
        named = part.labels[vertices].astype(np.uint32)
        vertices, ends, more = _with_all(named, ends, is_required, len(required))
        count, digest = count + len(ends), digest + more
        if take:
            take(vertices, ends)

    take_some(np.zeros(0, np.uint32), np.zeros(0, np.int64))  # compiled before the clock starts
    outcome = count_sets(solver, part, parameters, replace(context, containing=()), take_some)
    return replace(outcome, answer=SetCount(count, f"{digest % 2**64:016x}"))


def collect_sets(
    solver: "Search", graph: Graph, parameters: Maximal, context: Context
) -> tuple[Outcome[SetCount], Groups]:
    """All of them in memory, the largest first, each with its missing edges."""
    sets: list[Ids] = []

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        sets.extend(np.split(vertices, ends)[:-1])
        if len(sets) > MOST_COLLECTED:
            raise InputError(f"--save takes up to {MOST_COLLECTED:,} sets; for more, give --output")

    outcome = count_sets(solver, graph, parameters, context, take)
    found = [
        Result(
            "optimal", len(it), graph.labels[it].tolist(), missing_edges(graph, it), len(it), 0, 0
        )
        for it in sorted(sets, key=lambda it: (-len(it), it.tolist()))
    ]
    return outcome, Groups(str(outcome.status), found, outcome.nodes or 0, outcome.seconds or 0)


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
