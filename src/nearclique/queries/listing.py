"""The maximal sets of a graph, or those around given vertices: counted, collected or one by one."""

import atexit
import queue
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Flags, Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import induced, links_to, numbered
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.threads import in_background
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.problem import Outcome
from nearclique.queries.largest_set import missing_edges
from nearclique.queries.results import Groups, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.running.counting import Take, count_sets
from nearclique.support.errors import InputError

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess

MOST_COLLECTED = 100_000


@dataclass(frozen=True)
class Listing:
    """Which sets are asked for, and how they are to be found."""

    solver: "InProcess"
    graph: Graph
    parameters: Maximal
    context: Context
    required: Sequence[int] = ()  # the vertices that each set must hold


def list_sets(listing: Listing, take: Take | None = None) -> Outcome[SetCount]:
    """`take` is as for `count_sets`."""
    if listing.required:
        return _list_containing(listing, take)
    return count_sets(listing.solver, listing.graph, listing.parameters, listing.context, take)


@kernel
def _keep_with_all(
    vertices: Ids, ends: Offsets, is_required: Flags, required: int
) -> tuple[int, int, int]:
    """Move the sets that hold every required vertex to the front. Returns how many vertices and
    how many sets that makes, and the sum of their hashes."""
    start = total = count = digest = 0
    for end in ends:
        held = key_sum = 0
        for v in vertices[start:end]:
            held += is_required[v]
            key_sum += mix(v)
        if held == required:
            for v in vertices[start:end]:
                vertices[total] = v
                total += 1
            ends[count] = total
            count += 1
            digest += mix(key_sum)
        start = end
    return total, count, digest


def _list_containing(listing: Listing, take: Take | None) -> Outcome[SetCount]:
    """Only the vertices that could be in a large set with the required ones are searched. A vertex
    that extends such a set is one of them, so a set that is maximal there is maximal."""
    from nearclique.solvers.ladder.conditions.narrowing import BARRED, who_may_join

    graph, parameters = listing.graph, listing.parameters
    required, whole = list(listing.required), numbered(graph)
    weight, is_required = len(required) - links_to(graph, required), np.isin(whole.labels, required)
    budget = parameters.k - int(weight[required].sum() - len(required)) // 2
    weight[required] = BARRED
    need = max(1, parameters.q - len(required))
    near = who_may_join(whole, weight.astype(np.int32), need, budget)
    part, count, digest = induced(whole, is_required | np.isin(whole.labels, near)), 0, 0

    def take_some(vertices: Ids, ends: NDArray[Any]) -> None:
        nonlocal count, digest
        named = part.labels[vertices].astype(np.uint32)
        total, sets, more = _keep_with_all(named, ends, is_required, len(required))
        vertices, ends = named[:total], ends[:sets]
        count, digest = count + len(ends), digest + more
        if take:
            take(vertices, ends)

    take_some(np.zeros(0, np.uint32), np.zeros(0, np.int64))  # compiled before the clock starts
    outcome = count_sets(listing.solver, part, parameters, listing.context, take_some)
    return replace(outcome, answer=SetCount(count, f"{digest % 2**64:016x}"))


def collect_sets(listing: Listing) -> tuple[Outcome[SetCount], Groups]:
    """All of them in memory, the largest first, each with its missing edges."""
    sets: list[Ids] = []

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        sets.extend(np.split(vertices, ends)[:-1])
        if len(sets) > MOST_COLLECTED:
            raise InputError(f"--save takes up to {MOST_COLLECTED:,} sets; for more, give --output")

    graph, outcome = listing.graph, list_sets(listing, take)
    found = [
        Result(
            "optimal", len(it), graph.labels[it].tolist(), missing_edges(graph, it), len(it), 0, 0
        )
        for it in sorted(sets, key=lambda it: (-len(it), it.tolist()))
    ]
    return outcome, Groups(str(outcome.status), found, outcome.nodes or 0, outcome.seconds or 0)


class _ClosedError(Exception):
    """The reader of the sets has gone."""


def iterate_sets(listing: Listing) -> Iterator[list[Any]]:
    """The search starts at the first `next`, stays a few batches ahead, and stops when the
    iterator is closed or dropped."""
    batches: queue.Queue[tuple[Ids, NDArray[Any]] | None] = queue.Queue(2)
    closed, ended, has_gone = threading.Event(), threading.Event(), _ClosedError()

    def watch(progress: str) -> None:
        if closed.is_set():
            raise has_gone

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        watch("")
        batches.put((vertices, ends))

    def search() -> None:
        try:
            list_sets(replace(listing, context=replace(listing.context, watch=watch)), take)
        except _ClosedError:  # its frames form a cycle, which would keep the search's memory
            has_gone.__traceback__ = None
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
            labels, places = listing.graph.labels[vertices].tolist(), [0, *ends.tolist()]
            yield from (labels[start:end] for start, end in pairwise(places))
        searching.result()
    finally:
        atexit.unregister(close)
        close()
