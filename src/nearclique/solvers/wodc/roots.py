"""Algorithm 2: one search for each vertex, over the sets in which it comes first."""

from nearclique.compiler.decorators import kernel
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.roots import loop_over, next_root
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lazy_rows import return_rows
from nearclique.primitives.storage.source import neighbors_from, source_of
from nearclique.solvers.enumerators.output import flush
from nearclique.solvers.enumerators.partial_solution import around, whole_graph
from nearclique.solvers.enumerators.workers import report_work, start_work
from nearclique.solvers.wodc.branching import WodcSearch, branch


@kernel
def search_roots(search: WodcSearch, arena: Arena) -> None:
    """One thread's share. For q < k + 2 it is Algorithm 1 on the whole graph instead."""
    reduced, k = search.reduced, search.reduced.k
    source = source_of(reduced.lists, arena)
    start_work(search, arena)
    if search.q < k + 2:
        search.nodes = 1
        branch(search, whole_graph(source, k, arena), 0)
        report_work(search)
        return
    roots = loop_over(search.queue, arena)
    while next_root(roots):
        root = roots.current
        if len(neighbors_from(source, root, root)) >= search.q - k - 1:
            node = around(source, root, k, search.q, search.enumerating != 0, arena)
            rows, search.chosen[0] = node.rows, reduced.name[root]
            search.nodes += 1
            branch(search, node, mix(search.chosen[0]))
            return_rows(rows)
            flush(search.output)
            report_work(search)
