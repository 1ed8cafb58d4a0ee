"""The three bounds of Tables 3 and 4, for a whole graph: the largest over the subgraphs of the
two-hop degeneracy order, each with S empty."""

import numpy as np

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.problems.density import Density
from nearclique.solvers.mfds.framework import start
from nearclique.solvers.mfds.model import Room, solve_model
from nearclique.solvers.mfds.model_graphs import ModelGraphs


def solve(
    graph: Lists,
    density: Density,
    arena: Arena,
    monitor: Monitor,
    kind: str,
    deadline: float = np.inf,
    memory: int = 1 << 62,
) -> None:
    """`kind` is "simple", "sort" or "lp". The bound is left in the monitor."""
    size = len(graph.offsets) - 1
    # Two hops reach no further, and the simple bound does not look at the number of edges.
    most = min(size, int(np.diff(graph.offsets).max(initial=0)) ** 2 + 1)
    allowed = density.allowances(most, size * size)
    reduced = start(graph, allowed, "two-hop", arena, monitor)
    subgraphs = ModelGraphs(reduced, allowed, True, with_root=False, sorting=kind != "simple")
    for subgraph in subgraphs:
        if kind != "lp":
            subgraphs.to_beat = subgraph.bound
            continue
        least, room = subgraphs.to_beat + 1, Room(deadline, memory)
        if (x := solve_model(subgraph, allowed, least, room, monitor, relaxed=True)) is not None:
            subgraphs.to_beat = int(x.sum() + 1e-6)
    if not monitor.stop:
        monitor.upper_bound, monitor.finished = subgraphs.to_beat, True
