"""A solver from a user's file, whose `solve(graph, k)` returns a largest set, or yields ever larger
ones. Vertices are numbered from 0. A parameter `context` is given a FileContext, and one
whose default is a number is an option."""

import inspect
import operator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import NOT_COUNTED, Monitor
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.naming.options import Numbers
from nearclique.support.errors import InputError
from nearclique.support.importing import load_module


@dataclass
class FileContext:
    _monitor: Monitor
    nodes: int = 0  # for the solver to count in

    @property
    def stopped(self) -> bool:
        """Whether the time is up. The solver should then return what it has."""
        self._monitor.nodes = self.nodes
        return bool(self._monitor.stop)


def solve(
    graph: Lists, k: int, arena: Arena, monitor: Monitor, file: Path, tuned: Numbers | None = None
) -> None:
    own, size = getattr(load_module(file), "solve", None), len(graph.offsets) - 1
    if not callable(own):
        raise InputError(f"{file}: it has no function solve(graph, k)")
    offsets, neighbors = graph.offsets.view(), graph.neighbors.view()
    offsets.flags.writeable = neighbors.flags.writeable = False
    context = FileContext(monitor)
    further = {"context": context} if "context" in inspect.signature(own).parameters else {}
    answer = own(Graph(offsets, neighbors, np.arange(size), "arrays"), k, **further, **tuned or {})
    for found in answer if inspect.isgenerator(answer) else [answer]:
        try:
            vertices = [operator.index(v) for v in found]
        except TypeError:
            raise InputError(f"{file}: solve gave {found!r:.60}, not a list of vertices") from None
        if len(set(vertices)) < len(vertices) or not all(0 <= v < size for v in vertices):
            raise InputError(f"{file}: solve must give distinct vertices from 0 to {size - 1}")
        if len(vertices) > monitor.best_size:
            monitor.best[: len(vertices)], monitor.best_size = vertices, len(vertices)
        if context.stopped:
            break
    monitor.finished = not context.stopped
    monitor.nodes = context.nodes if further else NOT_COUNTED
