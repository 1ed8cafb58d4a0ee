"""The threads of a search that takes one root at a time, and the counts that they share."""

from collections.abc import Callable
from dataclasses import dataclass

from nearclique.compiler.decorators import linked
from nearclique.compiler.intrinsics import acquire, release
from nearclique.compiler.structs import Ids, Struct
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import RootQueue, queue_of
from nearclique.primitives.control.threads import address_of, on_threads
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.arena import Arena, new_ids
from nearclique.solvers.enumerators.output import SAMPLES, Output, make_output

REPORT_EVERY = 1 << 20  # nodes

Take = Callable[[Ids], None]


class Enumerator(Struct):
    """One thread's search."""

    q: int
    name: Ids  # each vertex's number in the input graph
    chosen: Ids  # S, by those numbers
    nodes: int  # that the monitor has not been told of
    reduced: Reduced
    queue: RootQueue
    output: Output
    arena: Arena
    monitor: Monitor


@dataclass(frozen=True)
class Summary:
    hash: str
    sample: list[Ids]


def last_root_first(reduced: Reduced) -> RootQueue:
    """The hard roots are near the end, so no thread is left working alone."""
    return queue_of(range(reduced.vertex_count - 1, -1, -1), reduced.monitor)


@linked
def start_work(worker: Enumerator, arena: Arena) -> None:
    """For one that has been given its `reduced` graph and its `queue`."""
    reduced = worker.reduced
    worker.arena, worker.monitor = arena, reduced.monitor
    worker.name, worker.chosen = reduced.name, new_ids(arena, reduced.vertex_count)


@linked
def report_work(worker: Enumerator) -> None:
    monitor, output = worker.monitor, worker.output
    acquire(worker.queue.lock)
    monitor.nodes += worker.nodes
    monitor.count += output.count - output.reported
    release(worker.queue.lock)
    worker.nodes, output.reported = 0, output.count


def enumerate_on_threads(
    reduced: Reduced,
    work: Callable[[RootQueue, Output, Arena], None],
    threads: int,
    take: Take | None,
) -> Summary:
    """`work` does one thread's share of the roots. `take` is given the sets in batches, each set as
    its size and then its vertices; the array is then used again."""
    queue, monitor = last_root_first(reduced), reduced.monitor

    def share(_thread: int, arena: Arena) -> Output:
        output = make_output(reduced.largest)

        def hand_over() -> None:
            assert take
            take(output.batch[: output.filled])

        with address_of(hand_over, monitor) as address:
            output.hand_over = address if take else 0
            work(queue, output, arena)
        return output

    outputs = on_threads(share, threads, reduced.arena, monitor)
    monitor.finished = not monitor.stop
    least = [min(outputs, key=lambda it: it.sample_hashes[i]).samples[i] for i in range(SAMPLES)]
    digest = sum(output.digest for output in outputs) % 2**64
    return Summary(f"{digest:016x}", [row[1 : 1 + row[0]] for row in least if row[0]])
