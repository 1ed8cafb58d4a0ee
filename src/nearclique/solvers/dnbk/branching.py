"""Algorithm 1: branch on the vertices that may miss an edge, and finish with a clique search."""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import kernel, linked
from nearclique.compiler.intrinsics import members
from nearclique.primitives.clique import maximum_clique
from nearclique.primitives.control.ledger import FIRST_STEP, note_call, note_node
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import checkpoint, free_since
from nearclique.primitives.storage.bitset import count, count_common
from nearclique.solvers.dnbk.instance import DnbkInstance, clone, exclude, include
from nearclique.solvers.dnbk.reductions import reduce
from nearclique.solvers.parts.guests import Guests, bound_prunes, filters_drop

OWN_STEPS = ["reductions", "all_fit", "clique_search"]
REDUCTIONS, ALL_FIT, CLIQUE_SEARCH = range(FIRST_STEP, FIRST_STEP + len(OWN_STEPS))


@kernel
def _all_fit(node: Node) -> bool:
    """Whether P and all the candidates together miss at most k edges."""
    size, twice_missing = count(node.candidates), 0
    for v in members(node.candidates):
        twice_missing += 2 * node.weight[v] + size - 1 - count(node.adjacency[v])
        if twice_missing > 2 * node.budget:
            return False
    return True


@kernel
def _start_record(instance: DnbkInstance, monitor: Monitor) -> int:
    """Begin a new best set with P."""
    for i in range(instance.node.chosen_count):
        monitor.best[i] = instance.chosen[i]
    return instance.node.chosen_count


@kernel
def _take_all(instance: DnbkInstance, monitor: Monitor) -> None:
    size = _start_record(instance, monitor)
    for v in members(instance.node.candidates):
        monitor.best[size] = instance.node.vertex[v]
        size += 1
    monitor.best_size = size


@kernel
def _take_clique(instance: DnbkInstance, monitor: Monitor) -> None:
    """Lines 6 to 12. Every candidate is adjacent to all of P by now."""
    node = instance.node
    to_beat = node.lower_bound - node.chosen_count
    clique = maximum_clique(node.adjacency, node.candidates, to_beat, node.arena, monitor)
    if clique.best_size > to_beat:
        size = _start_record(instance, monitor)
        for i in range(clique.best_size):
            monitor.best[size + i] = node.vertex[clique.best[i]]
        monitor.best_size = size + clique.best_size


@kernel
def _pick_branch_vertex(node: Node) -> int:
    """The heaviest vertex of R, and among those the one with the fewest neighbours in R."""
    weight, branchable = node.weight, node.branchable
    picked, heaviest, fewest = -1, -1, 0
    for v in members(branchable):
        if weight[v] >= heaviest:
            degree = count_common(node.adjacency[v], branchable)
            if weight[v] > heaviest or degree <= fewest:
                picked, heaviest, fewest = v, weight[v], degree
    return picked


@kernel
def lower_bound(monitor: Monitor, k: int) -> int:
    """lb. Only sets of k + 2 vertices or more are looked for."""
    return max(monitor.best_size, k + 1)


@linked
def branch(instance: DnbkInstance, guests: Guests, monitor: Monitor) -> None:
    """Search the instance, using it up. The second branch is the next turn of the loop.
    The guests are its one bound, and any filters."""
    node, ledger = instance.node, guests.ledger
    while True:
        node.lower_bound = lower_bound(monitor, node.k)
        is_open = reduce(instance, monitor)
        note_call(ledger, REDUCTIONS, not is_open)
        if not is_open:
            return
        all_fit = _all_fit(node)
        note_call(ledger, ALL_FIT, all_fit)
        if all_fit:
            _take_all(instance, monitor)
            return
        if len(guests.filters) and filters_drop(guests, node):
            continue
        if bound_prunes(guests, 0, node):
            return
        monitor.nodes += 1
        note_node(ledger, node.depth)
        if node.budget == 0 or count(node.branchable) == 0:
            note_call(ledger, CLIQUE_SEARCH, True)
            _take_clique(instance, monitor)
            return
        v = _pick_branch_vertex(node)
        saved = checkpoint(node.arena)
        child = clone(instance)
        include(child, v)
        branch(child, guests, monitor)
        free_since(node.arena, saved)
        exclude(node, v)
