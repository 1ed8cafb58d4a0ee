"""MDC's first solution (Dai, Li, Cui and Wang, 2024). From each root of the degeneracy order, last
first, a set grows twice within the root's later neighbours: by the vertex that comes last in their
own degeneracy order, and then by the vertex with the most neighbours.

A vertex joins only while it fits the budget, so each set is a solution. As in the program, the last
roots are skipped, and the second set gets only the budget that the first one left.
"""

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.intrinsics import lanes, set_lanes
from nearclique.compiler.structs import Ids, Ints
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.degeneracy import core_start, degeneracy, degeneracy_bound
from nearclique.primitives.peeling import degeneracy_order, peel
from nearclique.primitives.reduced import Reduced, keep
from nearclique.primitives.storage.arena import new, new_ids, new_raw_ints
from nearclique.primitives.storage.bitset import count_common, first_member, is_empty
from nearclique.primitives.storage.extremes import keep_largest
from nearclique.primitives.storage.source import listed
from nearclique.solvers.parts.decompositions.colored_roots import all_from
from nearclique.solvers.parts.instance import (
    MATRIX_LIMIT,
    Instance,
    Search,
    open_search,
    subproblem,
)
from nearclique.solvers.parts.kinds import start
from nearclique.solvers.parts.moves import copy_of_candidates, degrees, fork, include, record_chosen
from nearclique.solvers.parts.reductions.degree import keep_degrees_from


@inlined
def _is_hopeless(node: Instance) -> bool:
    too_few = node.lower_bound - node.chosen_count - node.budget
    for row in node.chosen_adjacency[: node.chosen_count]:
        if count_common(node.candidates, row) <= too_few:
            return True
    return False


@linked
def _grow(node: Instance, merit: Ints, by_degree: bool) -> None:
    """Include the root, and then always a candidate of the highest merit."""
    v, best = len(node.name) - 1, copy_of_candidates(node)
    while not stopped(node.search.monitor):
        include(node, v)
        keep_degrees_from(node, node.lower_bound - node.budget)
        if is_empty(node.candidates) or _is_hopeless(node):
            break
        for i in range(len(best)):
            best[i] = node.candidates[i]
            if by_degree:
                set_lanes(merit, i, lanes(degrees(node), i) - lanes(node.weight, i) + node.k)
        keep_largest(best, merit)
        v = first_member(best)
    record_chosen(node)


@inlined_view
def _with_later_neighbors(search: Search, root: int) -> Ids:
    later = listed(search.later, root)
    vertices = new_ids(search.reduced.arena, len(later) + 1)
    for i, v in enumerate(later[::-1]):
        vertices[i] = v
    vertices[-1] = root
    return vertices


@inlined
def _grow_twice(search: Search, vertices: Ids) -> None:
    node = subproblem(search, vertices)
    keep_degrees_from(node, node.lower_bound - node.k)
    if count_common(node.candidates, node.candidates) <= node.lower_bound:
        return
    merit = new_raw_ints(node.arena, len(node.weight))
    for place, v in enumerate(degeneracy_order(node, node.candidates, node.arena).vertices):
        merit[v] = place
    first = fork(node)
    _grow(first, merit, False)
    node.budget, node.lower_bound = first.budget, first.lower_bound
    _grow(node, merit, True)


@start
def greedy_from_roots(reduced: Reduced) -> None:
    arena, monitor, k = reduced.arena, reduced.monitor, reduced.k
    peeled = peel(reduced.lists, arena, monitor)
    if stopped(monitor):
        return
    monitor.upper_bound = max(monitor.best_size, degeneracy_bound(peeled, k))
    keep(reduced, peeled.order)
    search = new(arena, Search)
    search.reduced, search.monitor, search.stack = reduced, monitor, arena
    search.matrix_limit = MATRIX_LIMIT
    open_search(search)
    lower_bound, first = -1, 0
    roots = falling_roots(reduced.vertex_count - degeneracy(peeled), arena, monitor)
    while next_root(roots):
        root = roots.current
        if monitor.best_size > lower_bound:
            lower_bound, first = monitor.best_size, core_start(peeled, monitor.best_size - k)
        if root < first:
            break
        if lower_bound <= k:
            _grow_twice(search, all_from(search, root))
        elif len(listed(search.later, root)) >= lower_bound:
            _grow_twice(search, _with_later_neighbors(search, root))
