"""The search below a root: branch around a pivot that misses no edge, the heaviest vertices first.

The levels of a node hold C and X together; X is what they hold beyond the candidates. Most children
end at once, so each is tested by a count of bits before it is built.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members_of_both, popcount
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import checkpoint, free_since, new_rows
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    count,
    count_common,
    is_empty,
    last_common,
    meet,
    remove,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.output import emit
from nearclique.solvers.enumerators.partial_solution import Partial, extended, repack
from nearclique.solvers.enumerators.workers import REPORT_EVERY, Enumerator, report_work

REPACK_FROM = 12  # candidates: with fewer, the subtree is too small to repay it


class PivotSearch(Enumerator):
    pruning: int  # whether it is Pivot2+


@inlined
def _find_branches(node: Partial, branches: Bitset) -> None:
    """A maximal set holds the pivot or one of its non-neighbours, since it could otherwise take the
    pivot. If all of those weigh nothing, one heaviest candidate goes with them."""
    candidates, levels, pivot, most = node.candidates, node.levels, -1, 0
    for v in members_of_both(candidates, levels[0]):
        degree = count_common(candidates, row_of(node.rows, v))
        if degree > most:
            pivot, most = v, degree
    if pivot < 0:
        assign(branches, candidates)
        return
    assign_difference(branches, candidates, row_of(node.rows, pivot))
    if count_common(branches, levels[0]) == count(branches):
        for weight in range(len(levels) - 1, 0, -1):
            if meet(candidates, levels[weight]):
                add(branches, last_common(candidates, levels[weight]))
                break


@inlined
def _split_by_budget(node: Partial, budget: int, staying: Bitset, if_adjacent: Bitset) -> None:
    """Which vertices a child with this budget keeps: always, or if adjacent to its new vertex."""
    clear(staying)
    for weight in range(min(budget, len(node.levels))):
        assign_union(staying, staying, node.levels[weight])
    if budget < len(node.levels):
        assign(if_adjacent, node.levels[budget])
    else:
        clear(if_adjacent)


@inlined
def _count_kept(candidates: Bitset, staying: Bitset, if_adjacent: Bitset, row: Bitset) -> int:
    total = 0
    for i in range(len(candidates)):
        total += popcount(candidates[i] & (staying[i] | if_adjacent[i] & row[i]))
    return total


@linked
def branch(search: PivotSearch, node: Partial, key_sum: int) -> None:
    """Search a node that has been counted, and that has q vertices or more with its candidates
    unless this is Pivot2+. `key_sum` is the sum of mix(v) over S."""
    arena = search.arena
    if is_empty(node.candidates):
        if len(node.levels) == 0 and node.size >= search.q:
            emit(search.output, search.chosen[: node.size], key_sum)
        return
    if search.nodes > REPORT_EVERY:
        report_work(search)
    if len(node.candidates) > 1 and count(node.candidates) >= REPACK_FROM:
        repack(node, False, arena)
    candidates = node.candidates
    levels = node.levels
    scratch = new_rows(arena, 4, len(node.candidates))
    branches, turn, staying, if_adjacent = scratch[0], scratch[1], scratch[2], scratch[3]
    _find_branches(node, branches)
    need = search.q - node.size - 1
    saved = checkpoint(arena)
    for weight in range(len(levels) - 1, -1, -1):
        assign_common(turn, branches, levels[weight])
        if is_empty(turn):
            continue
        budget = node.budget - weight
        if search.pruning:  # its bound: a vertex of weight 0 is free, and any other costs an edge
            clear(staying)
            assign(if_adjacent, levels[0])
        else:
            _split_by_budget(node, budget, staying, if_adjacent)
        while not (is_empty(turn) or stopped(search.monitor)):
            v = last_common(turn, turn)
            remove(turn, v)
            remove(candidates, v)
            kept = _count_kept(candidates, staying, if_adjacent, row_of(node.rows, v))
            if kept + search.pruning * budget < need:
                search.nodes += not search.pruning
                remove(levels[weight], v)  # it extends no set of q either, so X can do without it
                continue
            search.nodes += 1
            search.chosen[node.size] = name = search.name[node.rows.vertex[v]]
            branch(search, extended(node, v, weight, arena), key_sum + mix(name))
            free_since(arena, saved)
