"""Running a solver from a user's file.

Its `solve(graph, k)`, or `solve` with another problem's parameters, returns a largest set, or
yields ever larger ones. For an enumeration it yields every set. Vertices are numbered from 0. A
parameter `context` is given a FileContext, and one whose default is a number is an option.
"""

import inspect
import operator
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import NOT_COUNTED, Monitor
from nearclique.primitives.control.roots import RootQueue
from nearclique.primitives.reduced import unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.enumerators.output import Output, emit
from nearclique.solvers.enumerators.workers import Summary, enumerate_on_threads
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


def _as_sets(given: Any, size: int, file: Path, context: FileContext) -> Iterable[list[int]]:
    """Checked, until the time is up."""
    if not isinstance(given, Iterable):
        raise InputError(f"{file}: solve gave {given!r:.60}, not sets of vertices")
    for found in given:
        try:
            vertices = [operator.index(v) for v in found]
        except TypeError:
            raise InputError(f"{file}: solve gave {found!r:.60}, not a list of vertices") from None
        if len(set(vertices)) < len(vertices) or not all(0 <= v < size for v in vertices):
            raise InputError(f"{file}: solve must give distinct vertices from 0 to {size - 1}")
        yield vertices
        if context.stopped:
            break


@kernel
def _emit(output: Output, vertices: Ids) -> None:
    key_sum = 0
    for v in vertices:
        key_sum += mix(v)
    emit(output, vertices, key_sum)


def _count(sets: Iterable[list[int]], graph: Lists, arena: Arena, monitor: Monitor) -> Summary:
    def work(_queue: RootQueue, output: Output, _arena: Arena) -> None:
        for vertices in sets:
            _emit(output, np.array(vertices, np.uint32))
            monitor.count = output.count

    whole = unreduced(graph, 0, arena, monitor)
    whole.largest = whole.vertex_count
    return enumerate_on_threads(whole, work, 1, None)


def solve(
    graph: Lists,
    problem: str,
    parameters: dict[str, Any],
    arena: Arena,
    monitor: Monitor,
    file: Path,
    tuned: Numbers | None = None,
    take: None = None,  # no command lists the sets of a user's enumerator
) -> Summary | None:
    own, size = getattr(load_module(file), "solve", None), len(graph.offsets) - 1
    if not callable(own):
        raise InputError(f"{file}: it has no function solve(graph, k)")
    offsets, neighbors = graph.offsets.view(), graph.neighbors.view()
    offsets.flags.writeable = neighbors.flags.writeable = False
    context, shown = FileContext(monitor), Graph(offsets, neighbors, np.arange(size), "arrays")
    further = {"context": context} if "context" in inspect.signature(own).parameters else {}
    if problem == "maximum":
        answer = own(shown, parameters["k"], **further, **tuned or {})
    else:
        answer = own(shown, **parameters, **further, **tuned or {})
    summary = None
    if problem == "enumeration":
        summary = _count(_as_sets(answer, size, file, context), graph, arena, monitor)
    else:
        sets = answer if inspect.isgenerator(answer) else [answer]
        for vertices in _as_sets(sets, size, file, context):
            if len(vertices) > monitor.best_size:
                monitor.best[: len(vertices)], monitor.best_size = vertices, len(vertices)
    monitor.finished = not context.stopped
    monitor.nodes = context.nodes if further else NOT_COUNTED
    return summary
