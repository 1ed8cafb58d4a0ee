"""Algorithm main: is there a clique of d + 1 - p vertices? And the search over p.

Such a clique is a vertex and what a small cover leaves of its right-neighbourhood's complement.
"""

import time
from typing import Any

import numpy as np

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import acquire, release, ticks
from nearclique.compiler.structs import Bitset, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import NO_ROOT, RootQueue, queue_of, roots_left, take_root
from nearclique.primitives.control.threads import on_threads
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new
from nearclique.primitives.storage.bitset import contains
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.storage.source import source_of
from nearclique.solvers.domega.cover import CoverSearch, has_cover
from nearclique.solvers.domega.right_neighborhoods import (
    RightNeighborhoods,
    count_right_degrees,
    generate,
    list_subgraphs,
    matrix_for,
    order_vertices,
    vertices_of,
)

VERTICES_A_TURN = 128  # a thread takes small subgraphs several at a time
# What the threads count, for the paper's Tables 5 and 8.
SUBGRAPHS, VERTICES, CALLS, COVER_SIZES, GENERATING_TICKS, ALL_TICKS = range(6)


class CliqueQuestion(Struct):
    """What the threads share."""

    subgraphs: RightNeighborhoods
    size: int  # d + 1 - p
    queue: RootQueue  # of the subgraphs


@inlined
def _cover_size(question: CliqueQuestion, i: int) -> int:
    """q_i. It is below zero past the end of D."""
    return len(vertices_of(question.subgraphs, i)) + (i > 0) - question.size


@inlined
def _next_is_wanted(question: CliqueQuestion) -> bool:
    queue = question.queue
    if roots_left(queue) == 0 or queue.monitor.best_size >= question.size:
        return False
    return queue.upcoming == 0 or _cover_size(question, queue.upcoming) >= 0


@kernel
def _take_turn(question: CliqueQuestion, search: CoverSearch) -> tuple[int, int]:
    """The range of subgraphs that a thread does next; empty once the answer is known."""
    queue = question.queue
    acquire(queue.lock)
    search.monitor.nodes += search.branches
    search.branches = vertices = 0
    first = queue.upcoming
    while vertices < VERTICES_A_TURN and _next_is_wanted(question):
        i = take_root(queue)
        if i == NO_ROOT:
            break
        vertices += 1 + len(vertices_of(question.subgraphs, i))
    last = queue.upcoming
    release(queue.lock)
    return first, last


@kernel
def _report_clique(question: CliqueQuestion, i: int, cover: Bitset, monitor: Monitor) -> None:
    subgraphs = question.subgraphs
    acquire(question.queue.lock)
    if monitor.best_size < question.size:
        size = int(i > 0)
        monitor.best[0] = subgraphs.name[subgraphs.root[i] if i else 0]
        for a, v in enumerate(vertices_of(subgraphs, i)):
            if not contains(cover, a):
                monitor.best[size] = subgraphs.name[v]
                size += 1
        monitor.best_size = size
    release(question.queue.lock)


@kernel
def _work(question: CliqueQuestion, counts: Offsets, arena: Arena, monitor: Monitor) -> None:
    """One thread's share of steps 3 to 5."""
    subgraphs, started = question.subgraphs, ticks()
    start = checkpoint(arena)
    search, right = new(arena, CoverSearch), source_of(subgraphs.right, arena)
    search.arena, search.monitor, search.branches = arena, monitor, 0
    saved = checkpoint(arena)
    first, last = _take_turn(question, search)
    while first < last:
        for i in range(first, last):
            q = _cover_size(question, i)
            free_since(arena, saved)
            if q < 0 or monitor.best_size >= question.size:
                continue
            edges = matrix_for(subgraphs, i, arena)
            if not subgraphs.is_stored[i]:
                counts[GENERATING_TICKS] -= ticks()
                generate(subgraphs, i, edges, right)
                counts[GENERATING_TICKS] += ticks()
                counts[SUBGRAPHS] += 1
                counts[VERTICES] += len(edges)
            counts[CALLS] += 1
            counts[COVER_SIZES] += q
            if has_cover(search, edges, q):
                _report_clique(question, i, search.answer, monitor)
        first, last = _take_turn(question, search)
    counts[ALL_TICKS] += ticks() - started
    free_since(arena, start)


def _search_gap(
    subgraphs: RightNeighborhoods, binary: bool, threads: int, arena: Arena, monitor: Monitor
) -> list[int]:
    """Close the gap between the monitor's two bounds. Returns the threads' counts."""
    question = CliqueQuestion(subgraphs=subgraphs)
    counts = np.zeros((threads, 16), np.int64)  # the padding keeps the threads' cache lines apart

    def work(thread: int, own_arena: Arena) -> None:
        _work(question, counts[thread], own_arena, monitor)

    while monitor.best_size < monitor.upper_bound and not monitor.stop:
        middle = (monitor.best_size + monitor.upper_bound + 1) // 2
        question.size = middle if binary else monitor.upper_bound
        question.queue = queue_of(range(subgraphs.count), monitor)
        on_threads(work, threads, arena, monitor)
        if monitor.best_size < question.size and not monitor.stop:
            monitor.upper_bound = question.size - 1
    return counts.sum(axis=0).tolist()


def solve(
    graph: Lists, k: int, arena: Arena, monitor: Monitor, threads: int = 1, binary: bool = False
) -> dict[str, Any]:
    """Returns the figures of the paper's tables. Listing the right-neighbours counts as generating
    subgraphs."""
    started, subgraphs = time.perf_counter(), RightNeighborhoods(right=Lists())
    order_vertices(subgraphs, graph, arena, monitor)
    if monitor.stop:
        return {}
    ordered, lower_bound = time.perf_counter(), monitor.best_size
    list_subgraphs(subgraphs, graph, lower_bound, arena)
    listed = time.perf_counter()
    counts = _search_gap(subgraphs, binary, threads, arena, monitor)
    searching = time.perf_counter() - listed
    generating = searching * counts[GENERATING_TICKS] / max(1, counts[ALL_TICKS])
    monitor.finished = monitor.best_size >= monitor.upper_bound
    right_degrees = np.zeros(subgraphs.degeneracy + 1, np.int64)
    count_right_degrees(subgraphs, right_degrees)
    return {
        "initial_size": lower_bound,
        "regular_core": subgraphs.regular_core,
        "preprocess_seconds": ordered - started,
        "subgraph_seconds": listed - ordered + generating,
        "cover_seconds": searching - generating,
        "subgraphs": counts[SUBGRAPHS],
        "subgraph_vertices": counts[VERTICES],
        "cover_calls": counts[CALLS],
        "cover_sizes": counts[COVER_SIZES],
        "right_degrees": " ".join(map(str, right_degrees.tolist())),
    }
