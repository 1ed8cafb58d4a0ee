"""WODC_S, Algorithm 3: the enumeration's search, with q kept one above the best size."""

import time
from typing import Any

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import queue_of
from nearclique.primitives.reduced import keep_truss, preprocessing_facts, unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.enumerators.output import Output
from nearclique.solvers.parts.guests import NO_GUESTS, GuestList, Visit
from nearclique.solvers.wodc.branching import WodcSearch
from nearclique.solvers.wodc.colorful import start_and_reduce
from nearclique.solvers.wodc.guests import OWN_STEPS
from nearclique.solvers.wodc.pivoting import BEST_PIVOT
from nearclique.solvers.wodc.roots import search_roots


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    guests: GuestList | None = None,
    has_own_bound: bool = True,
) -> dict[str, Any]:
    visit = Visit(guests, OWN_STEPS, len(graph.offsets) - 1) if guests else None
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    start_and_reduce(reduced)
    start_seconds = time.perf_counter() - started
    keep_truss(reduced, monitor.best_size + 1)
    facts = preprocessing_facts(reduced, start_seconds, time.perf_counter() - started)
    search = WodcSearch(q=monitor.best_size + 1, pivoting=BEST_PIVOT, output=Output())
    search.reduced, search.queue = reduced, queue_of(range(reduced.vertex_count), monitor)
    search.is_colorful = True
    search.guests = visit.on_thread(arena) if visit else NO_GUESTS
    search.is_watched, search.has_own_bound = bool(visit), has_own_bound
    search_roots(search, arena)
    monitor.finished = not monitor.stop
    return facts | visit.facts() if visit else facts
