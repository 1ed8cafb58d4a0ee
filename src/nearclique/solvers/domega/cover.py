"""Has a graph a vertex cover of k vertices? The two kernels, then the paper's Algorithm vc2.

A node is two bitsets: the vertices that are still alive, and those that are in the cover.
"""

from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, checkpoint, copy_of, free_since, new_matrix
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    contains,
    count_common,
    fill,
    is_empty,
    last_common,
    remove,
)
from nearclique.solvers.domega.buss import buss_kernel
from nearclique.solvers.domega.nemhauser_trotter import nemhauser_trotter_kernel

ALIVE, COVER = 0, 1


class CoverSearch(Struct):
    edges: BitMatrix  # a fold changes it, and is undone afterwards
    answer: Bitset  # the cover that was found
    branches: int
    arena: Arena
    monitor: Monitor


@inlined
def _take_neighbors(edges: BitMatrix, node: BitMatrix, v: int) -> None:
    for i in range(node.shape[1]):
        node[COVER, i] |= edges[v, i] & node[ALIVE, i]
    assign_difference(node[ALIVE], node[ALIVE], edges[v])
    remove(node[ALIVE], v)


@inlined
def _extreme_vertices(edges: BitMatrix, alive: Bitset) -> tuple[int, int]:
    """One of least degree, and one of most."""
    sparsest = densest = most = 0
    fewest = len(edges)
    for v in members(alive):
        degree = count_common(edges[v], alive)
        if degree < fewest:
            sparsest, fewest = v, degree
        if degree > most:
            densest, most = v, degree
    return sparsest, densest


@inlined
def _two_neighbors(edges: BitMatrix, alive: Bitset, v: int) -> tuple[int, int]:
    """The last and the one before; a leaf's only neighbour is both."""
    u = last_common(edges[v], alive)
    remove(alive, u)
    w = last_common(edges[v], alive)
    add(alive, u)
    return u, w if w >= 0 else u


@kernel
def fold(edges: BitMatrix, alive: Bitset, v: int, u: int, w: int) -> None:
    """Merge v and its only two neighbours, which are not adjacent, into v. That lowers the cover
    number by one."""
    for gone in u, v, w:
        remove(alive, gone)
    assign_union(edges[v], edges[u], edges[w])
    assign_common(edges[v], edges[v], alive)
    for x in members(edges[v]):
        add(edges[x], v)
    add(alive, v)


@inlined
def _unfold(search: CoverSearch, v: int, u: int, w: int, old_row: Bitset) -> None:
    edges, answer = search.edges, search.answer
    for x in members(edges[v]):
        remove(edges[x], v)
    assign(edges[v], old_row)
    if contains(answer, v):
        remove(answer, v)
        add(answer, u)
        add(answer, w)
    else:
        add(answer, v)


@linked
def branch(search: CoverSearch, node: BitMatrix, k: int) -> bool:
    """The rules for degrees 1 and 2 solve paths and cycles, which is step 3 of vc2."""
    edges, alive, arena = search.edges, node[ALIVE], search.arena
    while not stopped(search.monitor):
        k = buss_kernel(edges, alive, k, node[COVER])
        if k < 0 or is_empty(alive):
            assign(search.answer, node[COVER])
            return k >= 0
        v, densest = _extreme_vertices(edges, alive)
        if count_common(edges[v], alive) > 2:
            search.branches += 1
            v = densest
            saved = checkpoint(arena)
            child = copy_of(arena, node)
            remove(child[ALIVE], v)
            add(child[COVER], v)
            if branch(search, child, k - 1):
                return True
            free_since(arena, saved)
        else:
            u, w = _two_neighbors(edges, alive, v)
            if u != w and not contains(edges[u], w):
                old_row = copy_of(arena, edges[v])
                fold(edges, alive, v, u, w)
                found = branch(search, node, k - 1)
                _unfold(search, v, u, w, old_row)
                return found
        k -= count_common(edges[v], alive)
        _take_neighbors(edges, node, v)
    return False


@kernel
def has_cover(search: CoverSearch, edges: BitMatrix, k: int) -> bool:
    """If it has, search.answer is one. The caller frees the arena."""
    node = new_matrix(search.arena, 3, edges.shape[1])
    fill(node[ALIVE], len(edges))
    k = buss_kernel(edges, node[ALIVE], k, node[COVER])
    if k >= 0:
        k = nemhauser_trotter_kernel(edges, node[ALIVE], k, node[COVER], search.arena)
    search.edges, search.answer = edges, node[2]
    return k >= 0 and branch(search, node[:2], k)
