"""Algorithm 2: one search for each vertex, over the sets in which it comes first."""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Ids
from nearclique.primitives.control.ledger import note_call, note_node
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.roots import loop_over, next_root
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.bitset import is_empty
from nearclique.primitives.storage.lazy_rows import return_rows
from nearclique.primitives.storage.lists import last_clique_start
from nearclique.primitives.storage.source import Source, neighbors_from, source_of
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.enumerators.output import flush
from nearclique.solvers.enumerators.partial_solution import Partial, around, whole_graph
from nearclique.solvers.enumerators.workers import report_work, start_work
from nearclique.solvers.wodc.branching import WodcSearch, branch
from nearclique.solvers.wodc.colorful import color_last_first
from nearclique.solvers.wodc.guests import ROOT_DEGREE
from nearclique.solvers.wodc.thinning import thin_root

NEIGHBOR, KEPT = 1, 2


@inlined
def _count_root(search: WodcSearch) -> None:
    search.nodes += 1
    note_node(search.guests.ledger, 0)


@inlined
def _neighbors_first(source: Source, root: int, later: Ids) -> None:
    """Move the root's neighbours to the front, the last first, as the program colours them."""
    neighbors, mark, end = neighbors_from(source, root, root), source.place, len(later)
    for v in neighbors:
        mark[v] = NEIGHBOR
    for v in later[::-1]:
        if mark[v] == NEIGHBOR:
            mark[v] = KEPT
        else:
            end -= 1
            later[end] = v
    for v in neighbors:
        if mark[v] == KEPT:
            end -= 1
            later[end] = v
        mark[v] = 0


@inlined
def _search_from(search: WodcSearch, node: Partial, key_sum: int) -> None:
    search.top_size, node.shown = node.size, search.guests.no_view
    if not is_empty(node.candidates):
        branch(search, node, key_sum)


@kernel
def search_roots(search: WodcSearch, arena: Arena) -> None:
    """One thread's share. For q < k + 2 it is Algorithm 1 on the whole graph instead."""
    reduced, k = search.reduced, search.reduced.k
    source = source_of(reduced.lists, arena)
    start_work(search, arena)
    search.coloring = color_last_first(reduced.lists, arena, search.monitor)
    if stopped(search.monitor):
        return
    if search.q < k + 2:
        _count_root(search)
        _search_from(search, whole_graph(source, k, arena), 0)
        report_work(search)
        return
    # Within a clique that ends the order, the vertex before a root extends all of that root's sets.
    last = last_clique_start(reduced.lists) if search.enumerating else reduced.vertex_count
    roots = loop_over(search.queue, arena)
    while next_root(roots):
        root = roots.current
        if root > last or reduced.vertex_count - root < search.q:
            continue
        _count_root(search)
        has_degree = len(neighbors_from(source, root, root)) >= search.q - k - 1
        note_call(search.guests.ledger, ROOT_DEGREE, not has_degree)
        if has_degree:
            nearby = near_root(source, root, search.q - k - 1, search.enumerating != 0, arena)
            _neighbors_first(source, root, nearby.vertices[: nearby.later_count])
            node = around(source, nearby, k, arena)
            rows, search.chosen[0] = node.rows, reduced.name[root]
            if search.is_colorful and len(node.levels):
                thin_root(node, search.q - k - 1, arena)
            _search_from(search, node, mix(search.chosen[0]))
            return_rows(rows)
            flush(search.output)
            report_work(search)
    report_work(search)
