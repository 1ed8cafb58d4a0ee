"""WODC_S, Algorithm 3: the enumeration's search, with q kept one above the best size."""

import time

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import keep_truss, preprocessing_facts, unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.enumerators.output import Output
from nearclique.solvers.enumerators.workers import last_root_first
from nearclique.solvers.wodc.branching import BEST_PIVOT, WodcSearch
from nearclique.solvers.wodc.colorful import start_and_reduce
from nearclique.solvers.wodc.roots import search_roots


def solve(graph: Lists, k: int, arena: Arena, monitor: Monitor) -> dict[str, float]:
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    start_and_reduce(reduced)
    start_seconds = time.perf_counter() - started
    keep_truss(reduced, monitor.best_size + 1)
    facts = preprocessing_facts(reduced, start_seconds, time.perf_counter() - started)
    search = WodcSearch(q=monitor.best_size + 1, pivoting=BEST_PIVOT, output=Output())
    search.reduced, search.queue = reduced, last_root_first(reduced)
    search_roots(search, arena)
    monitor.finished = not monitor.stop
    return facts
