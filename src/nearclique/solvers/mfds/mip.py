"""Algorithm 1 with the model as its exact search.

The model's sizes go from the best so far up to SortBound. Where that leaves no size, there is no
model to build.
"""

import numpy as np

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.problems.density import Density
from nearclique.solvers.mfds.framework import start
from nearclique.solvers.mfds.model import Room, model_bytes, solve_model
from nearclique.solvers.mfds.model_graphs import ModelGraphs


def solve(
    graph: Lists,
    density: Density,
    arena: Arena,
    monitor: Monitor,
    order: str,
    deadline: float = np.inf,
    memory: int = 1 << 62,
) -> dict[str, int]:
    allowed = density.allowances(len(graph.offsets) - 1, len(graph.neighbors) // 2)
    reduced, room = start(graph, allowed, order, arena, monitor), Room(deadline, memory)
    facts = {"initial_size": monitor.best_size}
    subgraphs = ModelGraphs(reduced, allowed, bool(order), with_root=True, sorting=True)
    if not order and model_bytes(graph.offsets) > memory:  # before SortBound, which takes long
        monitor.out_of_memory = monitor.stop = True
    subgraphs.to_beat = max(0, monitor.best_size - 1)
    for subgraph in subgraphs:
        x = solve_model(subgraph, allowed, subgraphs.to_beat + 1, room, monitor, bool(order))
        if x is not None and len(found := subgraph.name[x > 0.5]) > monitor.best_size:
            monitor.best[: len(found)] = found
            monitor.best_size, subgraphs.to_beat = len(found), len(found) - 1
    monitor.finished = not monitor.stop
    return facts
