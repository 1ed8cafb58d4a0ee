"""WODC_E: every maximal k-defective clique of at least q vertices, where q >= k + 2."""

from collections.abc import Callable
from dataclasses import dataclass

from nearclique.kernels.arena import Arena
from nearclique.kernels.callback import address_of
from nearclique.kernels.lists import Lists
from nearclique.kernels.monitor import Monitor
from nearclique.kernels.reduced import keep_core, keep_truss, unreduced
from nearclique.kernels.structs import Ids
from nearclique.kernels.threads import on_threads
from nearclique.solvers.enumerators.output import SAMPLES, Output, make_output
from nearclique.solvers.wodc.branching import BEST_PIVOT, NO_PIVOT, RANDOM_PIVOT, Search
from nearclique.solvers.wodc.colorful import keep_colorful_core
from nearclique.solvers.wodc.roots import make_roots, search_roots

_PIVOTING = {"pivot": NO_PIVOT, "selection": RANDOM_PIVOT}


@dataclass(frozen=True)
class Summary:
    hash: str
    sample: list[Ids]


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    q: int,
    threads: int = 1,
    without: str = "",
    take: Callable[[Ids], None] | None = None,
) -> Summary:
    """`without` names an ablation: "pivot", "selection" or "reduction". `take` is given the sets
    in batches, each set as its size and then its vertices; the array is then used again."""
    reduced = unreduced(graph, k, arena, monitor)
    if without == "reduction":
        keep_core(reduced, 0)
    else:
        keep_core(reduced, q - k - 1)  # the colourful core lies within the plain one
        keep_colorful_core(reduced, q)
        keep_truss(reduced, q)
    roots = make_roots(reduced)

    def work(own_arena: Arena) -> Output:
        output = make_output(reduced.largest)
        pivoting = _PIVOTING.get(without, BEST_PIVOT)
        search = Search(q=q, enumerating=True, pivoting=pivoting, output=output)

        def hand_over() -> None:
            assert take
            take(output.batch[: output.filled])

        with address_of(hand_over, monitor) as address:
            output.hand_over = address if take else 0
            search_roots(roots, search, own_arena)
        return output

    outputs = on_threads(work, threads, arena, monitor)
    monitor.finished = not monitor.stop
    least = [min(outputs, key=lambda it: it.sample_hashes[i]).samples[i] for i in range(SAMPLES)]
    digest = sum(output.digest for output in outputs) % 2**64
    return Summary(f"{digest:016x}", [row[1 : 1 + row[0]] for row in least if row[0]])
