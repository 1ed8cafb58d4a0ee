"""The simple bound of Section 4.6.1, and SortBound (Algorithm 5).

Each gives a candidate a cost in missing edges, and takes the largest number of candidates whose
least costs fit that size's allowance. Smaller sizes need not fit, unless f is hereditary.
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ids, Ints
from nearclique.primitives.coloring import Partition, color_by_classes, color_class
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    checkpoint,
    copy_of,
    free_since,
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


@inlined
def _strike_neighbors(free: Bitset, node: MfdsNode, v: int) -> None:
    if not stopped(node.monitor):  # making a row can take long
        assign_difference(free, free, row_of(node.rows, v))


@kernel
def _partition(node: MfdsNode) -> Partition:
    """Line 3, and the sorting of line 6: each independent set is listed by rising weight."""
    arena, weight, candidates = node.arena, node.weight, node.candidates
    partition = color_by_classes(
        node, _strike_neighbors, candidates, candidates[None, :], len(weight), arena
    )
    unsorted, first = copy_of(arena, partition.vertices), new_ints(arena, node.size + 2)
    for c in range(partition.count):
        start, end = partition.starts[c], partition.starts[c + 1]
        if end - start > 1:  # a counting sort
            first[:] = 0
            for v in unsorted[start:end]:
                first[weight[v] + 1] += 1
            for w in range(1, len(first)):
                first[w] += first[w - 1]
            for v in unsorted[start:end]:
                partition.vertices[start + first[weight[v]]] = v
                first[weight[v]] += 1
    return partition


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
    partition, longest = _partition(node), 0
    tally = new_ints(arena, node.size + total + 1)
    for c in range(partition.count):
        independent = color_class(partition, c)
        for place, v in enumerate(independent):
            tally[node.weight[v] + place] += 1
        longest = max(longest, len(independent))
    tally = tally[: node.size + longest + 1]
    bound = _largest_size(node, tally)
    if bound > enough:
        alive = copy_of(arena, node.chosen)
        assign_union(alive, alive, node.candidates)
        tally[:] = 0
        for c in range(partition.count):
            _tally_far_groups(node, color_class(partition, c), alive, tally)
        bound = _largest_size(node, tally)
    free_since(arena, saved)
    return bound
