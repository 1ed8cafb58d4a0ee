"""A climb without the conditions. Its lower bounds hold under them too, and its sets are starts."""

import numpy as np

from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, free_all
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.climb.solve import Climb, climb_with_floors
from nearclique.solvers.ladder.tuning import tuning_without


class Scout(Climb):
    """It gives up after some nodes, since the conditions may make the question far easier."""

    def __init__(self, whole: Lists, floor: int, k: int, arena: Arena, monitor: Monitor) -> None:
        super().__init__(whole, floor, k, tuning_without("leaps"), arena, monitor)
        self.best.is_private = True
        self.most_nodes = monitor.nodes + self.sweep.tuning.scouting_nodes

    def _show_bound(self) -> None:
        """It is not the one that is asked for."""


def scouted(graph: Graph, k: int, arena: Arena, monitor: Monitor) -> tuple[Offsets, list[Ids]]:
    """A lower bound on least(t), for each t at which that is at most k; and the best sets from the
    largest clique up, by their labels."""
    lists = Lists(offsets=graph.offsets, neighbors=graph.neighbors)
    climb = climb_with_floors(lambda it: Scout(lists, it, k, arena, monitor), lists, monitor, 1)
    monitor.finished = False
    free_all(arena)
    values = np.unique(climb.best.missing[: climb.best.size + 1].clip(max=k))
    sets = [graph.labels[climb.best_set(it)].astype(np.uint32) for it in values]
    return np.array([0, *climb.lower_bounds(k)], np.int64), sets
