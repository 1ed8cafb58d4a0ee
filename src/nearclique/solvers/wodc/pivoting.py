"""Line 4 of Algorithm 1: the vertices on which a node branches.

A maximal set holds the pivot or one of its non-neighbours (Lemma 3.1). The pivot is adjacent to all
of S. The candidates that are so too are called common here.
"""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members, members_of_both
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, new_raw_bitset
from nearclique.primitives.storage.bitset import (
    assign_common,
    assign_difference,
    count,
    count_common,
    is_empty,
)
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.enumerators.partial_solution import Partial

BEST_PIVOT, RANDOM_PIVOT, NO_PIVOT = range(3)
NONE = -1


@inlined
def degree_of(node: Partial, v: int) -> int:
    return count_common(node.candidates, row_of(node.rows, v))


@inlined
def best_pivot(node: Partial, common: Bitset, monitor: Monitor) -> int:
    """The common candidate with the most neighbours among those, and then among all candidates."""
    pivot, most, most_of_all, size = NONE, -1, -1, count(node.candidates)
    for v in members(common):
        degree = count_common(common, row_of(node.rows, v))
        if degree >= most:
            of_all = degree_of(node, v)
            if degree > most or of_all > most_of_all:
                pivot, most, most_of_all = v, degree, of_all
        if most_of_all == size - 1 or stopped(monitor):
            break
    return pivot


@inlined
def random_pivot(common: Bitset, key_sum: int) -> int:
    """By the hash of S, so that every run is the same."""
    pivot, drawn = NONE, mix(key_sum) % count(common)
    for i, v in enumerate(members(common)):
        pivot = v if i == drawn else pivot
    return pivot


@inlined
def excluded_pivot(node: Partial, arena: Arena) -> int:
    """Of the vertices of X that are adjacent to S and to every common candidate, the one with the
    most neighbours among the candidates. The authors' program looks for it at a root only."""
    fitting = new_raw_bitset(arena, len(node.candidates))
    assign_difference(fitting, node.levels[0], node.candidates)
    for v in members_of_both(node.levels[0], node.candidates):
        if is_empty(fitting):
            return NONE
        assign_common(fitting, fitting, row_of(node.rows, v))
    pivot, most, size = NONE, -1, count(node.candidates)
    for x in members(fitting):
        if most < size and degree_of(node, x) > most:
            pivot, most = x, degree_of(node, x)
    return pivot
