"""The search around one root, for all the sizes above the best at once."""

from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.intrinsics import members
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.diameter import has_diameter_two
from nearclique.primitives.peeling import is_dense
from nearclique.primitives.reduced import offer
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_offsets,
    new_raw_bitset,
    new_rows,
)
from nearclique.primitives.storage.bitset import (
    assign,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    contains,
    count,
    count_common,
    meet,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.ladder.dense.bounds import degree_bound, order_bound
from nearclique.solvers.ladder.dense.clique_bound import clique_bound
from nearclique.solvers.ladder.dense.node import DenseNode, Goal, include, weight_of


@kernel
def _offer_chosen(goal: Goal, node: DenseNode) -> None:
    arena, better = goal.reduced.arena, node.size > goal.reduced.monitor.best_size
    dense = is_dense(goal.allowed, node.size, node.missing)
    if better and dense and has_diameter_two(node.rows, node.chosen, arena):
        found = new_ids(arena, node.size)
        for i, v in enumerate(members(node.chosen)):
            found[i] = node.rows.vertex[v]
        offer(goal.reduced, found)


@kernel
def _drop_distant(goal: Goal, node: DenseNode) -> bool:
    """Drop the candidates that are more than two hops from a chosen vertex. False if a chosen one
    is."""
    scratch = new_rows(goal.reduced.arena, 3, len(node.chosen))
    alive, near, strangers = scratch[0], scratch[1], scratch[2]
    assign_union(alive, node.chosen, node.candidates)
    for u in members(node.chosen):
        assign_common(near, alive, row_of(node.rows, u))
        assign_difference(strangers, alive, near)
        remove(strangers, u)
        for v in members(strangers):
            if not meet(near, row_of(node.rows, v)):
                if contains(node.chosen, v) or stopped(goal.reduced.monitor):
                    return False
                remove(node.candidates, v)
                remove(alive, v)
    return True


@linked
def reduce(goal: Goal, node: DenseNode) -> bool:
    """Apply the rules until nothing changes. False if the node holds no better set."""
    arena, before = goal.reduced.arena, -1
    saved = checkpoint(arena)
    while before != count(node.candidates):
        _offer_chosen(goal, node)
        node.lowest = max(node.lowest, node.size + 1, goal.reduced.monitor.best_size + 1)
        before = count(node.candidates)
        free_since(arena, saved)
        if not degree_bound(goal, node):
            return False
        if 8 * count(node.candidates) < 7 * before:  # it is the cheapest, so again
            continue
        forced = new_bitset(arena, len(node.chosen))
        if not order_bound(goal, node, forced, arena):
            return False
        for v in members(forced):
            include(node, v)
        clear(forced)
        if node.size < node.highest and not clique_bound(goal, node, forced):
            return False
        for v in members(forced):
            include(node, v)
        if not _drop_distant(goal, node):
            return False
    free_since(arena, saved)
    return True


@inlined
def _pick_branch_vertex(node: DenseNode) -> int:
    """The lightest candidate, and among those the one with the most neighbours."""
    picked, best = 0, -(1 << 62)
    for v in members(node.candidates):
        merit = count_common(node.candidates, row_of(node.rows, v)) - (weight_of(node, v) << 32)
        if merit > best:
            picked, best = v, merit
    return picked


@kernel
def _exclude(node: DenseNode, u: int, arena: Arena) -> None:
    """With u goes each candidate whose neighbours are all u's: in a set without u, u could take
    its place."""
    saved = checkpoint(arena)
    strangers = new_raw_bitset(arena, len(node.chosen))
    remove(node.candidates, u)
    assign_union(strangers, node.chosen, node.candidates)
    assign_difference(strangers, strangers, row_of(node.rows, u))
    for v in members(node.candidates):
        if not meet(strangers, row_of(node.rows, v)):
            remove(node.candidates, v)
    free_since(arena, saved)


@linked
def search(goal: Goal, node: DenseNode) -> None:
    """The stack holds the branches that exclude a vertex, two bitsets and four numbers each."""
    arena, monitor, depth = goal.reduced.arena, goal.reduced.monitor, 0
    sets = new_rows(arena, 2 * node.highest, len(node.chosen))
    numbers, other = new_offsets(arena, 4 * node.highest), new(arena, DenseNode)
    other.rows = node.rows
    saved = checkpoint(arena)
    while not stopped(monitor):
        free_since(arena, saved)
        if reduce(goal, node):
            monitor.nodes += 1
            v, frame = _pick_branch_vertex(node), numbers[4 * depth :]
            other.chosen, other.candidates = sets[2 * depth], sets[2 * depth + 1]
            assign(other.chosen, node.chosen)
            assign(other.candidates, node.candidates)
            _exclude(other, v, arena)
            frame[0], frame[1] = node.size, node.missing
            frame[2], frame[3] = node.lowest, node.highest
            include(node, v)
            depth += 1
        elif depth:
            depth -= 1
            assign(node.chosen, sets[2 * depth])
            assign(node.candidates, sets[2 * depth + 1])
            node.size, node.missing, node.lowest, node.highest = numbers[4 * depth :][:4]
        else:
            return
