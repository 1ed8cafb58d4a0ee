"""Two bounds that hold up under a large allowance, where colouring tells little. Each narrows
the node's sizes and candidates, and returns False if nothing is left."""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ids, Ints
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new_bitset,
    new_ids,
    new_ints,
    new_offsets,
)
from nearclique.primitives.storage.bitset import add, assign, count, count_common, remove
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.ladder.dense.node import DenseNode, Goal, fewest_neighbors, weight_of

MOST_SIZES = 8  # the degree bound looks at no more sizes than these, once one has passed
MOST_CELLS = 1 << 22  # of the order bound's table
NEVER = 1 << 60


@inlined
def cheapest(tally: Ints, need: int) -> tuple[int, int]:
    """What the `need` cheapest vertices cost, and the cost of the last of them."""
    total = 0
    for cost, vertices in enumerate(tally):
        total += cost * min(need, vertices)
        need -= vertices
        if need <= 0:
            return total, cost
    return NEVER, 0


@kernel
def _mark_useful(
    goal: Goal, node: DenseNode, size: int, listed: Ids, weight: Ints, degree: Ints, useful: Bitset
) -> bool:
    """Whether a set of this size passes the degree bound, which counts in half edges."""
    arena, need, fewest = goal.reduced.arena, size - node.size, fewest_neighbors(goal, size)
    budget = goal.allowed[size] - node.missing
    saved = checkpoint(arena)
    tally, by_weight = new_ints(arena, size + node.size + 1), new_ints(arena, node.size + 1)
    free_since(arena, saved)
    for i in range(len(listed)):
        if node.size - weight[i] + min(need - 1, degree[i]) >= fewest:
            tally[2 * weight[i] + max(0, need - 1 - degree[i])] += 1
            by_weight[weight[i]] += 1
    total, dearest = cheapest(tally, need)
    packing, heaviest = cheapest(by_weight, need)
    slack = budget - packing - goal.least[need]
    if total > 2 * budget or slack < 0:
        return False
    for i, v in enumerate(listed):
        cost = 2 * weight[i] + max(0, need - 1 - degree[i])
        affordable = cost <= dearest + 2 * budget - total and weight[i] <= heaviest + slack
        if affordable and node.size - weight[i] + min(need - 1, degree[i]) >= fewest:
            add(useful, v)
    return True


@kernel
def degree_bound(goal: Goal, node: DenseNode) -> bool:
    """A candidate costs its weight, and half of what it must miss among the other new vertices.
    The new vertices also miss their weights and least(need)."""
    arena, candidates = goal.reduced.arena, node.candidates
    listed, useful = new_ids(arena, count(candidates)), new_bitset(arena, len(candidates))
    weight, degree = new_ints(arena, len(listed)), new_ints(arena, len(listed))
    for i, v in enumerate(members(candidates)):
        if stopped(goal.reduced.monitor):
            return False
        listed[i], weight[i] = v, weight_of(node, v)
        degree[i] = count_common(candidates, row_of(node.rows, v))
    fewest = NEVER
    for v in members(node.chosen):
        row = row_of(node.rows, v)
        fewest = min(fewest, count_common(row, node.chosen) + count_common(row, candidates))
    lowest, highest = NEVER, 0
    for size in range(min(node.highest, node.size + len(listed)), node.lowest - 1, -1):
        if size < highest - MOST_SIZES or stopped(goal.reduced.monitor):
            node.highest = highest
            return highest > 0
        if fewest >= fewest_neighbors(goal, size) and _mark_useful(
            goal, node, size, listed, weight, degree, useful
        ):
            lowest, highest = size, max(highest, size)
    node.lowest, node.highest = lowest, highest
    assign(candidates, useful)
    return highest > 0


@kernel
def order_bound(goal: Goal, node: DenseNode, forced: Bitset, arena: Arena) -> bool:
    """Take the new vertices in order. The one at place j, with e neighbours among the earlier
    candidates, costs its weight and at least j - e more. A dynamic program finds the cheapest
    choice with each candidate and without it; those that are needed go to `forced`."""
    candidates, width = node.candidates, node.highest - node.size + 1
    listed, seen = new_ids(arena, count(candidates)), new_bitset(arena, len(candidates))
    if len(listed) * width > MOST_CELLS:
        return True
    weight, earlier = new_ints(arena, len(listed)), new_ints(arena, len(listed))
    table = new_offsets(arena, (len(listed) + 1) * width)  # [i, j]: j taken among the first i
    table[:width], table[0] = NEVER, node.missing
    for i, v in enumerate(members(candidates)):
        own, near = weight_of(node, v), count_common(seen, row_of(node.rows, v))
        listed[i], weight[i], earlier[i] = v, own, near
        add(seen, v)
        before, after = table[i * width :], table[(i + 1) * width :]
        after[0] = before[0]
        for j in range(width - 1):
            after[j + 1] = min(before[j + 1], before[j] + own + max(0, j - near))
    rest, highest = new_offsets(arena, width), 0  # [j]: what is yet to pay, less the allowance
    for j in range(width):
        rest[j] = -goal.allowed[node.size + j] if node.size + j >= node.lowest else NEVER
        if table[len(listed) * width + j] + rest[j] <= 0:
            highest = node.size + j
    node.highest = highest
    for i in range(len(listed) - 1 if highest else -1, -1, -1):
        before, own, near = table[i * width :], weight[i], earlier[i]
        with_it, without = NEVER, before[width - 1] + rest[width - 1]
        for j in range(width - 1):
            taking = own + max(0, j - near) + rest[j + 1]
            with_it, without = min(with_it, before[j] + taking), min(without, before[j] + rest[j])
            rest[j] = min(rest[j], taking)
        if with_it > 0:
            remove(candidates, listed[i])
        elif without > 0:
            add(forced, listed[i])
    return highest > 0
