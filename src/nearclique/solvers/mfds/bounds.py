"""The simple bound of Section 4.6.1, and SortBound (Algorithm 5).

Each gives a candidate a cost in missing edges, and takes the largest number of candidates whose
least costs fit that size's allowance. Smaller sizes need not fit, unless f is hereditary.
"""

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import kernel
from nearclique.compiler.instructions import lowest_bit
from nearclique.compiler.structs import Bitset, Ids, Ints
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    checkpoint,
    copy_of,
    free_since,
    new_ids,
    new_ints,
    new_raw_bitset,
    new_rows,
)
from nearclique.primitives.storage.bitset import (
    assign,
    assign_common,
    assign_difference,
    assign_union,
    count,
    meet,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.primitives.storage.source import MATRIX_WORDS
from nearclique.solvers.mfds.node import MfdsNode


@kernel
def _largest_size(node: MfdsNode, tally: Ints) -> int:
    """Lines 18 to 21. tally[c] candidates cost c."""
    allowed, size, missing, largest = node.allowed, node.size, node.missing, node.size
    for cost, vertices in enumerate(tally):
        for _ in range(min(vertices, len(allowed) - 1 - size)):
            size, missing = size + 1, missing + cost
            largest = size if missing <= allowed[size] else largest
    return largest


@kernel
def simple_bound(node: MfdsNode) -> int:
    saved = checkpoint(node.arena)
    tally = new_ints(node.arena, node.size + 1)
    for v in members(node.candidates):
        tally[node.weight[v]] += 1
    free_since(node.arena, saved)
    return _largest_size(node, tally)


@kernel
def _partition(node: MfdsNode, order: Ids, ends: Ids) -> int:
    """Line 3, and the sorting of line 6. Returns how many sets end at `ends` in `order`."""
    arena, weight, classes, total = node.arena, node.weight, 0, 0
    uncolored, free = copy_of(arena, node.candidates), copy_of(arena, node.candidates)
    found, first = new_ids(arena, len(order)), new_ints(arena, node.size + 2)
    while total < len(order):
        assign(free, uncolored)
        size = 0
        for word in range(len(free)):
            while free[word]:
                v = found[size] = 64 * word + lowest_bit(free[word])
                size += 1
                remove(free, v)
                remove(uncolored, v)
                if not stopped(node.monitor):
                    assign_difference(free, free, row_of(node.rows, v))
        if size == 1:
            order[total] = found[0]
        else:  # a counting sort
            first[:] = 0
            for v in found[:size]:
                first[weight[v] + 1] += 1
            for w in range(1, len(first)):
                first[w] += first[w - 1]
            for v in found[:size]:
                order[total + first[weight[v]]] = v
                first[weight[v]] += 1
        total += size
        ends[classes], classes = total, classes + 1
    return classes


@kernel
def _tally_far_groups(node: MfdsNode, independent: Ids, alive: Bitset, tally: Ints) -> None:
    """Lines 7 to 17. Each vertex joins the first group R with which it shares no neighbour."""
    words, groups = len(alive), 0
    saved = checkpoint(node.arena)
    # Past this many groups a vertex is left on its own, which only weakens the bound.
    reached = new_rows(node.arena, min(len(independent), MATRIX_WORDS // words + 1), words)
    near = new_raw_bitset(node.arena, words)
    for v in independent:
        group, known = groups, min(groups, len(reached))
        if not stopped(node.monitor):
            assign_common(near, row_of(node.rows, v), alive)
            group = 0
            while group < known and meet(reached[group], near):
                group += 1
        if group < known:
            assign_union(reached[group], reached[group], near)
            continue
        if groups < len(reached):
            assign(reached[groups], near)
        tally[node.weight[v] + groups] += 1
        groups += 1
    free_since(node.arena, saved)


@kernel
def sort_bound(node: MfdsNode, enough: int) -> int:
    """The bound, or else some bound of at most `enough`: each step is skipped if a weaker one
    has already come down to that."""
    bound = simple_bound(node)
    if bound <= enough:
        return bound
    arena, total = node.arena, count(node.candidates)
    saved = checkpoint(arena)
    order, ends = new_ids(arena, total), new_ids(arena, total)
    ends, start, longest = ends[: _partition(node, order, ends)], 0, 0
    tally = new_ints(arena, node.size + total + 1)
    for end in ends:
        for place, v in enumerate(order[start:end]):
            tally[node.weight[v] + place] += 1
        start, longest = end, max(longest, end - start)
    tally = tally[: node.size + longest + 1]
    bound = _largest_size(node, tally)
    if bound > enough:
        alive, start = copy_of(arena, node.chosen), 0
        assign_union(alive, alive, node.candidates)
        tally[:] = 0
        for end in ends:
            _tally_far_groups(node, order[start:end], alive, tally)
            start = end
        bound = _largest_size(node, tally)
    free_since(arena, saved)
    return bound
