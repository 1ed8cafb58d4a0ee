"""Running an enumeration, and passing its sets on as they are found.

They come in batches: one array in which each set is its size and then its vertices.
"""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import NOT_COUNTED
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.problem import Outcome
from nearclique.solvers.contract import Context
from nearclique.solvers.running.supervise import supervise

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess

# Is given the vertices of some sets, each set in rising order, and the place where each set ends.
Take = Callable[[Ids, NDArray[Any]], None]


@kernel
def _unpack(batch: Ids, vertices: Ids, ends: Offsets) -> int:
    """Returns the number of sets."""
    count = total = 0
    while total + count < len(batch):
        start = total
        for v in batch[total + count + 1 :][: batch[total + count]]:  # an insertion sort
            place = total
            while place > start and vertices[place - 1] > v:
                vertices[place] = vertices[place - 1]
                place -= 1
            vertices[place], total = v, total + 1
        ends[count], count = total, count + 1
    return count


def count_sets(
    solver: "InProcess",
    graph: Graph,
    parameters: Maximal,
    context: Context,
    take: Take | None = None,
) -> Outcome[SetCount]:
    """`take` is called by one thread at a time; the search waits for it, and ends with its error
    if it raises one."""
    lock = threading.Lock()

    def hand_over(batch: Ids) -> None:
        assert take
        vertices, ends = np.empty(len(batch), np.uint32), np.empty(len(batch), np.int64)
        count = _unpack(batch, vertices, ends)
        with lock:
            take(vertices[: len(batch) - count], ends[:count])

    watched = supervise(solver, graph, parameters, context, take=take and hand_over)
    monitor, summary = watched.monitor, watched.value
    sample = [graph.labels[np.sort(vertices)].tolist() for vertices in summary.sample]
    answer = SetCount(monitor.count, summary.hash, sample)
    nodes = None if monitor.nodes == NOT_COUNTED else monitor.nodes
    return Outcome(watched.status, answer, nodes, watched.seconds)
