"""The branch-and-bound that joins the parts at a node."""

from nearclique.bounds.node import BOUND_SIGNATURE, Node
from nearclique.kernels.arena import new, new_rows
from nearclique.kernels.bitset import count
from nearclique.kernels.intrinsics import members
from nearclique.kernels.jit import inlined
from nearclique.kernels.linking import caller_for, linked
from nearclique.kernels.monitor import stopped
from nearclique.kernels.subgraph import assign_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.instance import Instance, Search
from nearclique.solvers.parts.kinds import (
    AGAIN,
    BRANCHING_SIGNATURE,
    PASS,
    REDUCTION_SIGNATURE,
)
from nearclique.solvers.parts.moves import exclude, fork, include, record_chosen, release

MOST_FOR_MATRIX_BOUND = 4096  # candidates: with more, a bound that needs a matrix is not asked

_call_reduction, _call_bound = caller_for(REDUCTION_SIGNATURE), caller_for(BOUND_SIGNATURE)
_call_branching = caller_for(BRANCHING_SIGNATURE)


@inlined
def goes_on(search: Search) -> bool:
    return search.monitor.best_size < search.reduced.enough and not stopped(search.monitor)


@inlined
def _passes(node: Instance, reduction: int) -> bool:
    used, is_open = node.arena.used, _call_reduction(reduction, node)
    node.arena.used = used
    return is_open


@inlined
def _is_kept_up(node: Instance) -> bool:
    for reduction in node.search.upkeep:  # noqa: SIM110, since numba has no generators
        if not _passes(node, reduction):
            return False
    return True


@linked
def _reduce(node: Instance, late: bool) -> bool:
    search = node.search
    size = count(node.candidates)
    for reduction in search.late_reductions if late else search.reductions:
        before, lower_bound = size, node.lower_bound
        if not _passes(node, reduction) or stopped(search.monitor):
            return False
        size = count(node.candidates)
        if (size < before or node.lower_bound > lower_bound) and len(search.upkeep):
            if not _is_kept_up(node):
                return False
            size = count(node.candidates)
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
    search, used = node.search, node.arena.used
    for i, bound in enumerate(search.bounds):
        if not search.needs_matrix[i]:
            value = _call_bound(bound, node)
        elif count(node.candidates) <= MOST_FOR_MATRIX_BOUND:
            value = _call_bound(bound, _with_matrix(node))
        else:
            continue
        node.arena.used = used
        if value <= node.lower_bound:
            return True
    return False


@linked
def examine(node: Instance) -> bool:
    """Count the node, reduce it and bound it. Returns whether it needs branching."""
    search = node.search
    node.lower_bound = search.monitor.best_size
    if not (goes_on(search) and _is_kept_up(node)):
        return False
    search.monitor.nodes += 1
    if not _reduce(node, False):
        return False
    compact(node)
    return not _is_pruned(node) and (len(search.late_reductions) == 0 or _reduce(node, True))


@linked
def explore(node: Instance) -> None:
    """Search the node to the end, and release it. The first rule that applies branches."""
    used, outcome = node.arena.used, AGAIN
    while outcome == AGAIN and examine(node):
        for rule in node.search.branching:
            outcome = _call_branching(rule, node)
            node.arena.used = used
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
