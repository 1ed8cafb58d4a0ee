"""Algorithm 2: one search for each vertex, over the sets in which it comes first."""

import numpy as np

from nearclique.kernels.arena import Arena, new_ids
from nearclique.kernels.jit import kernel
from nearclique.kernels.locks import acquire, release
from nearclique.kernels.mixing import mix
from nearclique.kernels.monitor import stopped
from nearclique.kernels.reduced import Reduced
from nearclique.kernels.rows import neighbors_from, return_rows, source_of
from nearclique.kernels.structs import Offsets, Struct
from nearclique.kernels.two_hop import around, whole_graph
from nearclique.solvers.enumerators.output import flush
from nearclique.solvers.wodc.branching import Search, branch, report_work


class Roots(Struct):
    """What the threads share. They take the last root first: the hard ones are near the end, and
    so are the large sets."""

    reduced: Reduced
    left: int
    lock: Offsets


def make_roots(reduced: Reduced) -> Roots:
    return Roots(reduced=reduced, left=reduced.vertex_count, lock=np.zeros(1, np.int64))


@kernel
def _next_root(roots: Roots, search: Search) -> int:
    """Below zero if there is none."""
    report_work(search)
    acquire(roots.lock)
    search.monitor.roots_left, roots.left = max(0, roots.left), roots.left - 1
    root = roots.left
    release(roots.lock)
    return -1 if stopped(search.monitor) else root


@kernel
def search_roots(roots: Roots, search: Search, arena: Arena) -> None:
    """One thread's share. For q < k + 2 it is Algorithm 1 on the whole graph instead."""
    reduced, k = roots.reduced, roots.reduced.k
    source = source_of(reduced.lists, arena)
    search.name, search.arena, search.monitor = reduced.name, arena, reduced.monitor
    search.chosen, search.lock = new_ids(arena, reduced.vertex_count), roots.lock
    if search.q < k + 2:
        search.nodes, roots.left = 1, 0
        branch(search, whole_graph(source, k, arena), 0)
    used, root = arena.used, _next_root(roots, search)
    while root >= 0:
        if len(neighbors_from(source, root, root)) >= search.q - k - 1:
            node = around(source, root, k, search.q, search.enumerating != 0, arena)
            rows, search.chosen[0] = node.rows, reduced.name[root]
            search.nodes += 1
            branch(search, node, mix(search.chosen[0]))
            return_rows(rows)
            flush(search.output)
        arena.used, root = used, _next_root(roots, search)
