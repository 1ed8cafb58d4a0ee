"""The load bound. Share each edge between its two ends, and call a vertex's shares its load. A set
has no more edges than its loads add up to.

The more even the loads, the lower the bound. Each round gives every edge to its less loaded end,
and mixes that into the shares so far (the method of Frank and Wolfe).
"""

import numpy as np

from nearclique.compiler.structs import Ids, Offsets
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.lists import Lists

ROUNDS = 40
MOST_EDGE_VISITS = 50_000_000  # a larger graph gets fewer rounds


def even_loads(graph: Lists, monitor: Monitor) -> tuple[Offsets, int]:
    """Each vertex's load, and how much of that makes one edge."""
    degree = np.diff(graph.offsets)
    ends = np.repeat(np.arange(len(degree), dtype=np.uint32), degree)
    lower, higher = ends[ends < graph.neighbors], graph.neighbors[ends < graph.neighbors]
    load, unit = degree.copy(), 2
    for turn in range(2, 2 + min(ROUNDS, MOST_EDGE_VISITS // max(1, len(lower)))):
        if monitor.stop:
            break
        lighter = np.where(load[lower] < load[higher], lower, higher)
        load += 2 * turn * np.bincount(lighter, minlength=len(load))
        unit += 2 * turn
    return load, unit


def bound_by_loads(graph: Lists, allowed: Offsets, least: Offsets, monitor: Monitor) -> Ids:
    """Raise `least`, and set `allowed` to -1 where that exceeds it. Returns the vertices that could
    be in a set larger than the monitor's."""
    load, unit = even_loads(graph, monitor)
    sizes, falling = np.arange(len(least)), np.r_[0, np.sort(load)[::-1][: len(least) - 1]]
    pairs, brought = sizes * (sizes - 1) // 2, falling.cumsum()
    np.maximum(least, pairs - brought // unit, out=least)
    allowed[allowed < least] = -1
    surplus, is_open = (
        brought - unit * (pairs - allowed),
        (allowed >= 0) & (sizes > monitor.best_size),
    )
    lightest = (falling - surplus)[is_open].min(initial=load.max(initial=0) + 1)
    return np.flatnonzero(load >= lightest).astype(np.uint32)
