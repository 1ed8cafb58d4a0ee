"""A subgraph that is stored as a bit matrix if that is small enough, and as lists if not.

The functions here give the same answers on both, so code that keeps to them cannot tell which it
has. A matrix is chosen only if it takes a few times the memory of the lists at most.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Struct
from nearclique.primitives.storage.arena import (
    Arena,
    new,
    new_ids,
)
from nearclique.primitives.storage.bitset import (
    add,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    contains,
    count_common,
    remove,
)
from nearclique.primitives.storage.source import Source, listed


class Subgraph(Struct):
    adjacency: BitMatrix  # it has no rows while the lists are in use
    lists: Source  # not sorted


@inlined
def is_matrix(graph: Subgraph) -> bool:
    return len(graph.adjacency) > 0


@linked
def _count_listed(lists: Source, v: int, among: Bitset) -> int:
    total = 0
    for u in listed(lists, v):
        total += contains(among, u)
    return total


@linked
def _add_listed(target: Bitset, lists: Source, v: int) -> None:
    for u in listed(lists, v):
        add(target, u)


@linked
def _remove_listed(target: Bitset, lists: Source, v: int) -> None:
    for u in listed(lists, v):
        remove(target, u)


@linked
def _assign_listed(target: Bitset, lists: Source, v: int, among: Bitset) -> None:
    clear(target)
    _add_listed(target, lists, v)
    assign_common(target, target, among)


@inlined
def count_neighbors(graph: Subgraph, v: int, among: Bitset) -> int:
    if is_matrix(graph):
        return count_common(among, graph.adjacency[v])
    return _count_listed(graph.lists, v, among)


@inlined
def add_neighbors(target: Bitset, graph: Subgraph, v: int) -> None:
    if is_matrix(graph):
        assign_union(target, target, graph.adjacency[v])
    else:
        _add_listed(target, graph.lists, v)


@inlined
def remove_neighbors(target: Bitset, graph: Subgraph, v: int) -> None:
    if is_matrix(graph):
        assign_difference(target, target, graph.adjacency[v])
    else:
        _remove_listed(target, graph.lists, v)


@inlined
def assign_neighbors(target: Bitset, graph: Subgraph, v: int, among: Bitset) -> None:
    """target = the neighbours of v in `among`, which is another bitset."""
    if is_matrix(graph):
        assign_common(target, among, graph.adjacency[v])
    else:
        _assign_listed(target, graph.lists, v, among)


class Cuts(Struct):
    """The edges that were deleted from a subgraph, so that they can be put back."""

    graph: Subgraph
    ends: Ids  # two for each edge
    length: int  # of what `ends` holds


@inlined
def new_cuts(graph: Subgraph, edge_ends: int, arena: Arena) -> Cuts:
    """For the subgraph as it is stored now, which has this sum of degrees."""
    cuts = new(arena, Cuts)
    cuts.graph, cuts.ends, cuts.length = new(arena, Subgraph), new_ids(arena, edge_ends), 0
    cuts.graph.adjacency, cuts.graph.lists = graph.adjacency, graph.lists
    return cuts


@linked
def _unlist(lists: Source, v: int, u: int) -> None:
    """u goes just past the end of v's list, where `restore_edges` finds it."""
    neighbors, at = listed(lists, v), 0
    while neighbors[at] != u:
        at += 1
    neighbors[at], neighbors[-1] = neighbors[-1], u
    lists.end[v] -= 1


@inlined
def cut_edge(cuts: Cuts, u: int, v: int) -> None:
    graph = cuts.graph
    cuts.ends[cuts.length], cuts.ends[cuts.length + 1] = u, v
    cuts.length += 2
    if is_matrix(graph):
        remove(graph.adjacency[u], v)
        remove(graph.adjacency[v], u)
    else:
        _unlist(graph.lists, u, v)
        _unlist(graph.lists, v, u)


@linked
def restore_edges(cuts: Cuts, length: int) -> None:
    """Put back the edges that were cut since `cuts` had this length."""
    graph, ends = cuts.graph, cuts.ends
    for i in range(length, cuts.length):
        if is_matrix(graph):
            add(graph.adjacency[ends[i]], ends[i ^ 1])
        else:
            graph.lists.end[ends[i]] += 1
    cuts.length = length
