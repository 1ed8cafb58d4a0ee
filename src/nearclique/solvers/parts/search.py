"""The branch-and-bound that joins the parts at a node."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import caller_for, members
from nearclique.primitives.control.ledger import FIRST_STEP, SEARCH, VIEW, begin, end, note_node
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import checkpoint, free_since, new, new_rows
from nearclique.primitives.storage.bitset import count
from nearclique.primitives.storage.subgraph import assign_neighbors
from nearclique.solvers.parts.compacting import compact
from nearclique.solvers.parts.guests import MOST_SHOWN, bound_prunes, filters_drop
from nearclique.solvers.parts.instance import Instance, Search
from nearclique.solvers.parts.kinds import AGAIN, PASS, Branching, Reduction
from nearclique.solvers.parts.moves import exclude, fork, include, record_chosen, release

_call_reduction = caller_for(Reduction)
_call_branching = caller_for(Branching)


@inlined
def goes_on(search: Search) -> bool:
    return search.monitor.best_size < search.reduced.enough and not stopped(search.monitor)


@inlined
def _size_after(node: Instance, reduction: int, step: int, size: int) -> int:
    """Run a reduction on a node of `size` candidates. Returns how many are left; -1 if the node is
    closed."""
    ledger, saved = node.search.guests.ledger, checkpoint(node.arena)
    outer = begin(ledger, step)
    is_open = _call_reduction(reduction, node)
    end(ledger, outer)
    free_since(node.arena, saved)
    if not is_open:
        ledger.closed[step] += 1
        return -1
    left = count(node.candidates)
    ledger.dropped[step] += size - left
    return left


@inlined
def _size_after_upkeep(node: Instance, size: int) -> int:
    for step, reduction in enumerate(node.search.upkeep, FIRST_STEP):
        if size >= 0:
            size = _size_after(node, reduction, step, size)
    return size


@inlined
def _first_late_step(search: Search) -> int:
    return search.guests.first_step + len(search.guests.filters) + len(search.guests.bounds)


@inlined
def _may_beat(node: Instance, size: int) -> bool:
    if size == 0:
        record_chosen(node)
    return size > 0 and node.chosen_count + size > node.lower_bound


@linked
def _reduce(node: Instance, size: int, late: bool) -> bool:
    search = node.search
    first = _first_late_step(search) if late else FIRST_STEP + len(search.upkeep)
    for i, reduction in enumerate(search.late_reductions if late else search.reductions):
        before, lower_bound = size, node.lower_bound
        size = _size_after(node, reduction, first + i, size)
        if size < before or node.lower_bound > lower_bound:
            size = _size_after_upkeep(node, size)
        if size < 0 or stopped(search.monitor):
            return False
    return _may_beat(node, size)


@linked
def _with_matrix(node: Instance) -> Node:
    """The node as any bound may read it: a candidate's row holds just candidates."""
    arena, words = node.arena, len(node.candidates)
    outer, shown = begin(node.search.guests.ledger, VIEW), new(arena, Node)
    shown.k, shown.budget, shown.lower_bound = node.k, node.budget, node.lower_bound
    shown.chosen_count, shown.weight, shown.arena = node.chosen_count, node.weight, arena
    shown.candidates, shown.branchable = node.candidates, node.candidates
    shown.depth, shown.vertex, shown.inherited = node.depth, node.vertex, node.inherited
    shown.adjacency = new_rows(arena, len(node.name), words)
    for v in members(node.candidates):
        assign_neighbors(shown.adjacency[v], node, v, node.candidates)
    end(node.search.guests.ledger, outer)
    return shown


@linked
def _filter(node: Instance) -> bool:
    """Returns whether the node is still open."""
    if count(node.candidates) > MOST_SHOWN:
        return True
    saved = checkpoint(node.arena)
    has_lost = filters_drop(node.search.guests, _with_matrix(node))
    free_since(node.arena, saved)
    return not has_lost or _may_beat(node, _size_after_upkeep(node, count(node.candidates)))


@inlined
def _is_pruned(node: Instance) -> bool:
    search = node.search
    saved = checkpoint(node.arena)
    for i, needs_matrix in enumerate(search.needs_matrix):
        if not needs_matrix:
            prunes = bound_prunes(search.guests, i, node)
        elif count(node.candidates) <= MOST_SHOWN:
            prunes = bound_prunes(search.guests, i, _with_matrix(node))
        else:
            continue
        free_since(node.arena, saved)
        if prunes:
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
    note_node(search.guests.ledger, node.depth)
    if not _reduce(node, size, False):
        return False
    compact(node)
    if (len(search.guests.filters) and not _filter(node)) or _is_pruned(node):
        return False
    return len(search.late_reductions) == 0 or _reduce(node, count(node.candidates), True)


@linked
def explore(node: Instance) -> None:
    """Search the node to the end, and release it. The first rule that applies branches."""
    search, ledger, outcome = node.search, node.search.guests.ledger, AGAIN
    first = _first_late_step(search) + len(search.late_reductions)
    saved, caller = checkpoint(node.arena), begin(ledger, SEARCH)
    while outcome == AGAIN and examine(node):
        for step, rule in enumerate(search.branching, first):
            outer = begin(ledger, step)
            outcome = _call_branching(rule, node)
            end(ledger, outer)
            free_since(node.arena, saved)
            if outcome != PASS:
                break
    release(node)
    end(ledger, caller)


@inlined
def branch_on(node: Instance, v: int) -> int:
    """The binary branch: the first child includes v, and the second excludes it."""
    child = fork(node)
    include(child, v)
    explore(child)
    exclude(node, v)
    return AGAIN
