"""The branch-and-bound that joins the parts at a node."""

from nearclique.bounds.node import Node, call_bound
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import caller_for, members
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import checkpoint, free_since, new, new_rows
from nearclique.primitives.storage.bitset import count
from nearclique.primitives.storage.subgraph import assign_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance, Search
from nearclique.solvers.parts.kinds import AGAIN, PASS, Branching, Reduction
from nearclique.solvers.parts.moves import exclude, fork, include, record_chosen, release

MOST_FOR_MATRIX_BOUND = 4096  # candidates: with more, a bound that needs a matrix is not asked

_call_reduction = caller_for(Reduction)
_call_branching = caller_for(Branching)


@inlined
def goes_on(search: Search) -> bool:
    return search.monitor.best_size < search.reduced.enough and not stopped(search.monitor)


@inlined
def _size_after(node: Instance, reduction: int, place: int, size: int) -> int:
    """Run a reduction on a node of `size` candidates. Returns how many are left; -1 if the node is
    closed. `place` is that of its tallies."""
    saved = checkpoint(node.arena)
    is_open = _call_reduction(reduction, node)
    free_since(node.arena, saved)
    if not is_open:
        node.search.closed[place] += 1
        return -1
    left = count(node.candidates)
    node.search.dropped[place] += size - left
    return left


@inlined
def _size_after_upkeep(node: Instance, size: int) -> int:
    for place, reduction in enumerate(node.search.upkeep):
        if size >= 0:
            size = _size_after(node, reduction, place, size)
    return size


@linked
def _reduce(node: Instance, size: int, late: bool) -> bool:
    search = node.search
    first = len(search.upkeep) + late * (len(search.reductions) + len(search.bounds))
    for i, reduction in enumerate(search.late_reductions if late else search.reductions):
        before, lower_bound = size, node.lower_bound
        size = _size_after(node, reduction, first + i, size)
        if size < before or node.lower_bound > lower_bound:
            size = _size_after_upkeep(node, size)
        if size < 0 or stopped(search.monitor):
            return False
    if size == 0:
        record_chosen(node)
    return size > 0 and node.chosen_count + size > node.lower_bound


@linked
def _with_matrix(node: Instance) -> Node:
    """The node as any bound may read it: a candidate's row holds just candidates."""
    arena, words = node.arena, len(node.candidates)
    shown = new(arena, Node)
    shown.k, shown.budget, shown.lower_bound = node.k, node.budget, node.lower_bound
    shown.chosen_count, shown.weight, shown.arena = node.chosen_count, node.weight, arena
    shown.candidates, shown.branchable = node.candidates, node.candidates
    shown.adjacency = new_rows(arena, len(node.name), words)
    for v in members(node.candidates):
        assign_neighbors(shown.adjacency[v], node, v, node.candidates)
    return shown


@inlined
def _is_pruned(node: Instance) -> bool:
    search = node.search
    saved = checkpoint(node.arena)
    for i, bound in enumerate(search.bounds):
        if not search.needs_matrix[i]:
            value = call_bound(bound, node)
        elif count(node.candidates) <= MOST_FOR_MATRIX_BOUND:
            value = call_bound(bound, _with_matrix(node))
        else:
            continue
        free_since(node.arena, saved)
        if value <= node.lower_bound:
            search.closed[len(search.upkeep) + len(search.reductions) + i] += 1
            return True
    return False


@linked
def examine(node: Instance) -> bool:
    """Count the node, reduce it and bound it. Returns whether it needs branching."""
    search = node.search
    node.lower_bound = search.monitor.best_size
    size = _size_after_upkeep(node, count(node.candidates)) if goes_on(search) else -1
    if size < 0:
        return False
    search.monitor.nodes += 1
    if not _reduce(node, size, False):
        return False
    compact(node)
    if _is_pruned(node):
        return False
    return len(search.late_reductions) == 0 or _reduce(node, count(node.candidates), True)


@linked
def explore(node: Instance) -> None:
    """Search the node to the end, and release it. The first rule that applies branches."""
    outcome = AGAIN
    saved = checkpoint(node.arena)
    while outcome == AGAIN and examine(node):
        for rule in node.search.branching:
            outcome = _call_branching(rule, node)
            free_since(node.arena, saved)
            if outcome != PASS:
                break
    release(node)


@inlined
def branch_on(node: Instance, v: int) -> int:
    """The binary branch: the first child includes v, and the second excludes it."""
    child = fork(node)
    include(child, v)
    explore(child)
    exclude(node, v)
    return AGAIN
