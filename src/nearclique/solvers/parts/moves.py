"""What a part can do to a node, and ask of it. To drop candidates, it just clears their bits."""

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.intrinsics import lanes, members, popcount, set_lanes, where
from nearclique.compiler.structs import Bitset, Ints
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.storage.arena import (
    checkpoint,
    copy_of,
    free_since,
    new,
    new_raw_bitset,
    new_raw_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import assign, contains, count, remove
from nearclique.primitives.storage.source import listed
from nearclique.primitives.storage.subgraph import (
    assign_neighbors,
    count_neighbors,
    cut_edge,
    is_matrix,
    restore_edges,
)
from nearclique.solvers.parts.instance import EXCLUDED, INCLUDED, Instance, new_chosen_adjacency

RECOUNT_SHARE = 3  # count the degrees anew when more than one candidate in this many has gone


@linked
def _update_degrees(node: Instance, gone: int) -> None:
    candidates, counted, degree = node.candidates, node.counted, node.degree
    if gone * RECOUNT_SHARE > count(candidates):
        for v in members(candidates):
            degree[v] = count_neighbors(node, v, candidates)
    else:
        for i in range(len(counted)):
            counted[i] &= ~candidates[i]
        for v in members(counted):
            if is_matrix(node):
                for i in range(len(candidates)):
                    near = node.adjacency[v, i] & candidates[i]
                    if near:
                        set_lanes(degree, i, lanes(degree, i) - where(near, 1, 0))
            else:
                for u in listed(node.lists, v):
                    degree[u] -= 1
    assign(counted, candidates)


@inlined_view
def degrees(node: Instance) -> Ints:
    """d_C: each candidate's neighbours among the candidates. Ask again after dropping any."""
    gone = 0
    for i in range(len(node.counted)):
        gone += popcount(node.counted[i] & ~node.candidates[i])
    if gone:
        _update_degrees(node, gone)
    return node.degree


@inlined
def _note_move(node: Instance, move: int, v: int) -> None:
    remove(node.candidates, v)
    assign_neighbors(node.moved_neighbors, node, v, node.candidates)
    node.move = move


@linked
def exclude(node: Instance, v: int) -> None:
    """Drop v as the branch vertex."""
    _note_move(node, EXCLUDED, v)
    node.evicted[:] = 0


@linked
def include(node: Instance, v: int) -> None:
    """Move v to S, and drop the candidates that then exceed the budget (kDC's RR1)."""
    size, old_rows, old_weights = node.chosen_count, node.chosen_adjacency, node.chosen_weight
    if size == len(old_rows):
        new_chosen_adjacency(node)
        for i in range(size):
            assign(node.chosen_adjacency[i], old_rows[i])
    node.chosen_weight = weights = new_raw_ints(node.search.stack, size + 1)
    for i in range(size):
        weights[i] = old_weights[i] + (not contains(old_rows[i], v))
    weights[size], node.search.chosen[size] = node.weight[v], node.name[v]
    node.chosen_count, node.budget = size + 1, node.budget - node.weight[v]
    _note_move(node, INCLUDED, v)
    candidates, weight, near = node.candidates, node.weight, node.moved_neighbors
    for i in range(len(candidates)):
        raised = lanes(weight, i) + where(near[i], 0, 1)
        set_lanes(weight, i, raised)
        over = candidates[i] & (raised > node.budget)
        candidates[i] ^= over
        node.evicted[i] |= over
    assign(node.chosen_adjacency[size], near)


@inlined
def delete_edge(node: Instance, u: int, v: int) -> None:
    """Between two candidates. It counts as missing at this node and below it."""
    cut_edge(node.cuts, u, v)
    node.degree[u] -= 1
    node.degree[v] -= 1


@linked
def record(node: Instance, more: Bitset) -> None:
    """S and these candidates make a k-defective clique: keep it, if it beats the best."""
    search, size = node.search, node.chosen_count
    monitor, name = search.monitor, search.reduced.name
    if size + count(more) > monitor.best_size:
        for i in range(size):
            monitor.best[i] = name[search.chosen[i]]
        for v in members(more):
            monitor.best[size] = node.vertex[v]
            size += 1
        monitor.best_size = node.lower_bound = size


@inlined
def record_chosen(node: Instance) -> None:
    """Keep S, if it beats the best."""
    if node.chosen_count > node.lower_bound:
        nothing = new_raw_bitset(node.arena, 1)
        nothing[0] = np.uint64(0)
        record(node, nothing)


@inlined
def draw(node: Instance) -> int:
    """A random number. Every run has the same ones."""
    node.search.draws += 1
    return mix(node.search.draws)


@linked
def fork(node: Instance) -> Instance:
    """A copy that can become a child. It must be explored or released before the next fork."""
    stack = node.search.stack
    mark = checkpoint(stack)
    child = new(stack, Instance)
    child.search, child.arena, child.name = node.search, node.arena, node.name
    child.adjacency, child.lists, child.cuts = node.adjacency, node.lists, node.cuts
    child.k, child.budget, child.lower_bound = node.k, node.budget, node.lower_bound
    child.chosen_count, child.chosen_weight = node.chosen_count, node.chosen_weight
    child.chosen_adjacency, child.near_chosen = node.chosen_adjacency, node.near_chosen
    child.color, child.color_count, child.move = node.color, node.color_count, node.move
    child.depth, child.vertex = node.depth + 1, node.vertex
    child.inherited = copy_of(stack, node.inherited)
    words = len(node.candidates)
    sets, numbers = new_rows(stack, 4, words), new_raw_ints(stack, 128 * words)
    for i in range(words):
        sets[0, i], sets[1, i] = node.candidates[i], node.counted[i]
        sets[2, i], sets[3, i] = node.moved_neighbors[i], 0
        set_lanes(numbers, i, lanes(node.weight, i))
        set_lanes(numbers, words + i, lanes(node.degree, i))
    child.candidates = child.branchable = sets[0]
    child.counted, child.moved_neighbors, child.evicted = sets[1], sets[2], sets[3]
    child.weight, child.degree = numbers[: 64 * words], numbers[64 * words :]
    child.stack_mark, child.first_cuts, child.cuts_mark = mark, node.cuts, node.cuts.length
    return child


@inlined
def release(node: Instance) -> None:
    """Free a node, and put back the edges that were deleted at it."""
    if node.first_cuts.length > node.cuts_mark:
        restore_edges(node.first_cuts, node.cuts_mark)
    free_since(node.search.stack, node.stack_mark)


@inlined_view
def copy_of_candidates(node: Instance) -> Bitset:
    """In scratch memory."""
    return copy_of(node.arena, node.candidates)
