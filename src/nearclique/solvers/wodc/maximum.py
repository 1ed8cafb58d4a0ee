"""WODC_S, Algorithm 3: the enumeration's search, with q kept one above the best size."""

import time

from nearclique.kernels.arena import Arena
from nearclique.kernels.lists import Lists
from nearclique.kernels.monitor import Monitor
from nearclique.kernels.reduced import (
    keep_core_above_suffix,
    keep_truss,
    preprocessing_facts,
    unreduced,
)
from nearclique.solvers.enumerators.output import Output
from nearclique.solvers.wodc.branching import BEST_PIVOT, Search
from nearclique.solvers.wodc.colorful import keep_colorful_core
from nearclique.solvers.wodc.roots import make_roots, search_roots


def solve(graph: Lists, k: int, arena: Arena, monitor: Monitor) -> dict[str, float]:
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    keep_core_above_suffix(reduced)  # the colourful core lies within the plain one
    keep_colorful_core(reduced, 0)
    keep_truss(reduced, monitor.best_size + 1)
    facts = preprocessing_facts(reduced, time.perf_counter() - started)
    search = Search(q=monitor.best_size + 1, pivoting=BEST_PIVOT, output=Output())
    search_roots(make_roots(reduced), search, arena)
    monitor.finished = not monitor.stop
    return facts
