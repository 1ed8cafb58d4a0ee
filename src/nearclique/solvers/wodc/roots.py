"""Algorithm 2: one search for each vertex, over the sets in which it comes first."""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.primitives.control.ledger import note_call, note_node
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.roots import loop_over, next_root
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lazy_rows import return_rows
from nearclique.primitives.storage.source import neighbors_from, source_of
from nearclique.solvers.enumerators.output import flush
from nearclique.solvers.enumerators.partial_solution import Partial, around, whole_graph
from nearclique.solvers.enumerators.workers import report_work, start_work
from nearclique.solvers.wodc.branching import WodcSearch, branch
from nearclique.solvers.wodc.guests import ROOT_DEGREE


@inlined
def _search_from(search: WodcSearch, node: Partial, key_sum: int) -> None:
    search.nodes += 1
    search.top_size, node.shown = node.size, search.guests.no_view
    note_node(search.guests.ledger, 0)
    branch(search, node, key_sum)


@kernel
def search_roots(search: WodcSearch, arena: Arena) -> None:
    """One thread's share. For q < k + 2 it is Algorithm 1 on the whole graph instead."""
    reduced, k = search.reduced, search.reduced.k
    source = source_of(reduced.lists, arena)
    start_work(search, arena)
    if search.q < k + 2:
        _search_from(search, whole_graph(source, k, arena), 0)
        report_work(search)
        return
    roots = loop_over(search.queue, arena)
    while next_root(roots):
        root = roots.current
        has_degree = len(neighbors_from(source, root, root)) >= search.q - k - 1
        note_call(search.guests.ledger, ROOT_DEGREE, not has_degree)
        if has_degree:
            node = around(source, root, k, search.q, search.enumerating != 0, arena)
            rows, search.chosen[0] = node.rows, reduced.name[root]
            _search_from(search, node, mix(search.chosen[0]))
            return_rows(rows)
            flush(search.output)
            report_work(search)
