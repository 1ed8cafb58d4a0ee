"""WODC_E: every maximal k-defective clique of at least q vertices, where q >= k + 2."""

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import RootQueue
from nearclique.primitives.reduced import keep_core, keep_truss, unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.enumerators.output import Output
from nearclique.solvers.enumerators.workers import Summary, Take, enumerate_on_threads
from nearclique.solvers.parts.guests import NO_GUESTS
from nearclique.solvers.wodc.branching import WodcSearch
from nearclique.solvers.wodc.colorful import keep_colorful_core
from nearclique.solvers.wodc.pivoting import BEST_PIVOT, NO_PIVOT, RANDOM_PIVOT
from nearclique.solvers.wodc.roots import search_roots

_PIVOTING = {"pivot": NO_PIVOT, "selection": RANDOM_PIVOT}


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    q: int,
    threads: int = 1,
    without: str = "",
    take: Take | None = None,
) -> Summary:
    """`without` names an ablation: "pivot", "selection" or "reduction"."""
    reduced = unreduced(graph, k, arena, monitor)
    keep_core(reduced, q - k - 1)  # the colourful core lies within the plain one
    if without != "reduction":
        keep_colorful_core(reduced, q)
        keep_truss(reduced, q)

    def work(queue: RootQueue, output: Output, own_arena: Arena) -> None:
        pivoting = _PIVOTING.get(without, BEST_PIVOT)
        search = WodcSearch(q=q, enumerating=True, pivoting=pivoting, output=output)
        search.reduced, search.queue, search.guests = reduced, queue, NO_GUESTS
        search.is_colorful = without != "reduction"
        search_roots(search, own_arena)

    return enumerate_on_threads(reduced, work, threads, take)
