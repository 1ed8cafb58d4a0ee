"""Ladder in plain words: a largest set of vertices that misses at most k edges, for any k.

Let least(t) be the fewest edges that any t vertices miss. The answer is the last t with
least(t) <= k. These numbers are settled one rung at a time, t = 1, 2, ..., because the lower ones
say how closely knit a set on the next rung must be. Each set is sought from its root, which is its
last vertex in an order that has the densest part of the graph first.

Read from `solve` upwards. docs/ladder.md has the pseudocode, and proves the facts that are named
here. This file shares no search code with the fast Ladder, so that each is a check on the other.
"""

from math import ceil

import numpy as np

from nearclique.compiler.decorators import linked_with_numpy, with_numpy
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.induced import induced_lists
from nearclique.primitives.peeling import peel
from nearclique.primitives.storage import bitset
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lists import Lists, first_from, neighbors_of

MOST_TO_COLOR = 4096  # colouring takes a bit for each pair of candidates


class PlainSearch(Struct):
    graph: Lists  # numbered in the order of the roots
    least: Offsets  # least(t), for the sizes below the rung
    size: int  # t: the rung asks for this many vertices
    budget: int  # B: the most edges that they may miss
    cap: int  # p: the most non-neighbours that one of them can have among the others
    root: int
    chosen: Ids  # S, which starts with the root
    links: Ints  # each vertex's number of neighbours in S
    row: Ids  # each vertex's row in the latest matrix that held it
    out_of_reach: Ints  # by root: the least `common` for which `near_candidates` has found none
    monitor: Monitor


@with_numpy
def neighbors_before(search: PlainSearch, v: int, end: int) -> Ids:
    neighbors = neighbors_of(search.graph, v)
    return neighbors[: first_from(neighbors, end)]


@with_numpy
def add_links(search: PlainSearch, v: int, change: int) -> None:
    """Count v as a member of S (+1), or no longer (-1)."""
    for u in neighbors_before(search, v, search.root):
        search.links[u] += change


@with_numpy
def matrix_of(search: PlainSearch, vertices: Ids) -> BitMatrix:
    """Row i has bit j if vertices[i] and vertices[j] are adjacent."""
    size = len(vertices)
    adjacency = np.zeros((size, bitset.words_for(size)), np.uint64)
    for i, v in enumerate(vertices):
        search.row[v] = i
    for i, v in enumerate(vertices):
        for u in neighbors_before(search, v, v):
            j = search.row[u]
            is_listed = j < size and vertices[j] == u
            if is_listed:
                bitset.add(adjacency[i], j)
                bitset.add(adjacency[j], i)
    return adjacency


@with_numpy
def color(layer: Bitset, apart: BitMatrix, enough: int) -> int:
    """How many classes a greedy colouring takes, counted up to `enough`. No vertex shares a class
    with one in its row of `apart`, and those that share one now are kept apart from now on."""
    uncolored = layer.copy()
    colors = 0
    while colors < enough and not bitset.is_empty(uncolored):
        colors += 1
        together = np.zeros_like(layer)
        for v in members(uncolored):
            if not bitset.meet(apart[v], together):
                bitset.add(together, v)
        for v in members(together):
            bitset.remove(uncolored, v)
            bitset.assign_union(apart[v], apart[v], together)
    return colors


@with_numpy
def layered_cost(
    search: PlainSearch, candidates: Ids, weights: Offsets, need: int, spare: int
) -> int:
    """Any `need` candidates add at least this many missing edges. Counting stops above `spare`."""
    apart = matrix_of(search, candidates)
    layer = np.zeros(apart.shape[1], np.uint64)
    cost = 0
    for weight in range(spare + 1):
        for i in range(len(candidates)):
            if weights[i] == weight:
                bitset.add(layer, i)
        colors = color(layer, apart, need)
        cost += need - colors
        is_decided = colors == need or cost > spare
        if is_decided or stopped(search.monitor):
            break
    return cost


@linked_with_numpy
def branch(search: PlainSearch, count: int, candidates: Ids, spare: int) -> bool:
    """Whether candidates can complete S = chosen[:count], and miss at most `spare` more edges."""
    need = search.size - count
    if need == 0:
        return True
    while len(candidates) >= need and not stopped(search.monitor):
        search.monitor.nodes += 1
        weights = count - search.links[candidates]  # non-neighbours in S
        lightest = np.sort(weights)[:need]
        # The new vertices miss their weights towards S, and least(need) among themselves.
        slack = spare - lightest.sum() - search.least[need]
        too_heavy = lightest[-1] > search.cap
        if slack < 0 or too_heavy:
            return False
        # A heavier candidate would take the place of lightest[-1], and the slack must pay for it.
        affordable = weights <= min(lightest[-1] + slack, search.cap)
        candidates = candidates[affordable]
        weights = weights[affordable]
        can_color = len(candidates) <= MOST_TO_COLOR
        if can_color and layered_cost(search, candidates, weights, need, spare) > spare:
            return False
        # Either the set has v, or the next turn of the loop finds it.
        v = candidates[weights == lightest[0]][-1]
        candidates = candidates[candidates != v]
        search.chosen[count] = v
        add_links(search, v, +1)
        found = branch(search, count + 1, candidates, spare - lightest[0])
        add_links(search, v, -1)
        if found:
            return True
    return False


@with_numpy
def near_candidates(search: PlainSearch, neighbors: Ids, common: int) -> Ids:
    """The root's earlier neighbours that each have `common` neighbours among the others, by
    falling degree. That order takes few colours, and leaves the weakest to be branched on."""
    if common >= search.out_of_reach[search.root]:  # as at most roots of a large graph
        return neighbors[:0]
    adjacency = matrix_of(search, neighbors)
    kept = np.empty(adjacency.shape[1], np.uint64)
    bitset.fill(kept, len(neighbors))
    degree = np.zeros(len(neighbors), np.int64)
    shrinking = True
    while shrinking:
        shrinking = False
        for i in members(kept):
            degree[i] = bitset.count_common(adjacency[i], kept)
            if degree[i] < common:
                bitset.remove(kept, i)
                shrinking = True
    if bitset.is_empty(kept):
        search.out_of_reach[search.root] = common
    by_degree = neighbors[np.argsort(-degree)]
    return by_degree[: bitset.count(kept)]  # those that were dropped come last


@with_numpy
def far_candidates(search: PlainSearch, neighbors: Ids, near: Ids, common: int) -> Ids:
    """The root's earlier non-neighbours that have `common` neighbours in `near`."""
    if common <= 0:  # the set need not have diameter 2
        return np.delete(np.arange(search.root), neighbors).astype(np.uint32)
    for v in near:
        add_links(search, v, +1)
    search.links[neighbors] = 0
    far = []
    for v in near:
        for u in neighbors_before(search, v, search.root):
            if search.links[u] >= common:
                far.append(u)
            search.links[u] = 0  # so that u is listed once, and no link is left
    return np.array(far, np.uint32)


@with_numpy
def search_root(search: PlainSearch) -> bool:
    """Whether this root and earlier vertices hold a set that the rung asks for."""
    # Fact 1: the fewest neighbours that a vertex has in such a set.
    degree = search.size - 1 - search.cap
    neighbors = neighbors_before(search, search.root, search.root)
    if len(neighbors) < degree:
        return False
    # Fact 2: the fewest common neighbours of two adjacent vertices, and of two non-adjacent ones.
    pair_cap = search.budget - search.least[search.size - 2]
    edge_common = search.size - 2 - min(2 * search.cap, pair_cap)
    gap_common = search.size - 2 - min(2 * search.cap - 2, pair_cap - 1)
    near = near_candidates(search, neighbors, edge_common)
    if len(near) < degree:
        return False
    far = far_candidates(search, neighbors, near, gap_common)
    search.chosen[0] = search.root
    add_links(search, search.root, +1)
    found = branch(search, 1, np.concatenate((near, far)), search.budget)
    add_links(search, search.root, -1)
    return found


@with_numpy
def search_rung(search: PlainSearch, size: int, budget: int) -> bool:
    """Whether `size` vertices miss at most `budget` edges. If so, they are chosen[:size]."""
    search.size = size
    search.budget = budget
    search.cap = budget - search.least[size - 1]
    n = len(search.links)
    for root in range(size - 1, n):
        if stopped(search.monitor):
            break
        search.monitor.roots_left = n - root
        search.root = root
        if search_root(search):
            return True
    return False


def fewest_possible(size: int, below: int, degeneracy: int) -> int:
    """A lower bound on least(size), given that least(size - 1) is `below` or more."""
    averaged = ceil(below * size / max(1, size - 2))  # fact 3
    with_root = below + size - 1 - degeneracy  # no root has more neighbours in its set than that
    return max(averaged, with_root)


def largest_possible(size: int, missing: int, degeneracy: int, k: int) -> int:
    """An upper bound on the answer, given that least(size) is `missing` or more."""
    while missing <= k:
        size += 1
        missing = fewest_possible(size, missing, degeneracy)
    return size - 1


@with_numpy
def renumber(search: PlainSearch, graph: Lists, name: Ids, earlier: Ints, arena: Arena) -> None:
    """Give the search the graph in reverse degeneracy order. `name` gets each vertex's number in
    the input, and `earlier` how many earlier neighbours it has."""
    peeled = peel(graph, arena, search.monitor)
    for i, v in enumerate(peeled.order[::-1]):
        name[i] = v
        earlier[i] = peeled.degree[v]
    search.graph = induced_lists(graph, name, arena, search.monitor)


def record(vertices: Ids, monitor: Monitor) -> None:
    if len(vertices) > monitor.best_size:
        monitor.best[: len(vertices)] = vertices
        monitor.best_size = len(vertices)


def solve(graph: Lists, k: int, arena: Arena, monitor: Monitor) -> None:
    """Climb until the best set meets the upper bound. The answer is left in the monitor."""
    n = len(graph.offsets) - 1
    search = PlainSearch(
        least=np.zeros(n + 1, np.int64),
        chosen=np.zeros(n, np.uint32),
        links=np.zeros(n, np.int32),
        row=np.zeros(n, np.uint32),
        out_of_reach=np.full(n, n, np.int32),
        monitor=monitor,
    )
    name, earlier = np.zeros(n, np.uint32), np.zeros(n, np.int32)
    renumber(search, graph, name, earlier, arena)
    if monitor.stop:
        return
    degeneracy = int(earlier.max(initial=0))
    first_guess = np.cumsum(np.arange(n) - earlier)  # what the first 1, 2, ... vertices miss
    record(name[first_guess <= k], monitor)
    size = 0
    while monitor.best_size < monitor.upper_bound:
        size += 1
        monitor.rung = size
        # The first budget that some set meets is least(size).
        budget = fewest_possible(size, search.least[size - 1], degeneracy)
        last_to_try = min(k, first_guess[size - 1] - 1)
        while budget <= last_to_try:
            if search_rung(search, size, budget):
                record(name[search.chosen[:size]], monitor)
                break
            if monitor.stop:
                return
            budget += 1
        search.least[size] = budget
        monitor.upper_bound = min(n, largest_possible(size, budget, degeneracy, k))
    monitor.finished = True
