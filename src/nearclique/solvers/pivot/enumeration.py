"""Every maximal k-defective clique of at least q >= k + 2 vertices, by one search for each root.

Pivot2 gives a root all the later vertices within two hops. Pivot2+ gives it only those with enough
neighbours in common with it. For both, X starts with the earlier vertices that could extend a set.
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import RootQueue, loop_over, next_root
from nearclique.primitives.reduced import keep_core, unreduced
from nearclique.primitives.storage.arena import Arena, new_ids
from nearclique.primitives.storage.bitset import count, fill
from nearclique.primitives.storage.lazy_rows import borrow_rows, return_rows
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.storage.source import Source, source_of
from nearclique.primitives.two_hops import near_root, within_two_hops
from nearclique.solvers.enumerators.output import Output, flush
from nearclique.solvers.enumerators.partial_solution import Partial, around, empty_partial, extended
from nearclique.solvers.enumerators.workers import (
    Summary,
    Take,
    enumerate_on_threads,
    report_work,
    start_work,
)
from nearclique.solvers.pivot.branching import PivotSearch, branch


@inlined
def _unfiltered(source: Source, root: int, k: int, q: int, arena: Arena) -> Partial:
    later = within_two_hops(source, root, root, arena)[1:]
    nearby = near_root(source, root, q - k - 1, True, arena)
    others = nearby.vertices[nearby.later_count :]  # the earlier ones, and then the root
    vertices = new_ids(arena, len(later) + len(others))
    for i in range(len(vertices)):
        vertices[i] = later[i] if i < len(later) else others[i - len(later)]
    node = empty_partial(borrow_rows(source, vertices, arena), k, arena)
    fill(node.candidates, len(later))
    return extended(node, len(vertices) - 1, 0, arena)


@kernel
def _search_roots(search: PivotSearch, arena: Arena) -> None:
    reduced, k, q = search.reduced, search.reduced.k, search.q
    source = source_of(reduced.lists, arena)
    start_work(search, arena)
    roots = loop_over(search.queue, arena)
    while next_root(roots):
        root = roots.current
        if search.pruning:
            node = around(source, near_root(source, root, q - k - 1, True, arena), k, arena)
        else:
            node = _unfiltered(source, root, k, q, arena)
        rows, is_large = node.rows, count(node.candidates) + 1 >= q
        search.nodes += is_large or not search.pruning
        if is_large:
            search.chosen[0] = reduced.name[root]
            branch(search, node, mix(search.chosen[0]))
            flush(search.output)
        return_rows(rows)
        report_work(search)


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    q: int,
    pruning: bool,
    threads: int = 1,
    take: Take | None = None,
) -> Summary:
    reduced = unreduced(graph, k, arena, monitor)
    keep_core(reduced, q - k - 1)

    def work(queue: RootQueue, output: Output, own_arena: Arena) -> None:
        search = PivotSearch(q=q, pruning=pruning, reduced=reduced, queue=queue, output=output)
        _search_roots(search, own_arena)

    return enumerate_on_threads(reduced, work, threads, take)
