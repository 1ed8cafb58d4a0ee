"""The reductions at a node: applied until none changes anything, before the bound is asked."""

from nearclique.bounds.node import Node, drop, heaviest_weight
from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.bitset import assign_common, count, count_common, remove
from nearclique.solvers.dnbk.instance import DnbkInstance, include, repack


@kernel
def reduce(instance: DnbkInstance, monitor: Monitor) -> bool:
    """Returns False if the instance cannot beat the lower bound."""
    node = instance.node
    while not stopped(monitor):
        if node.chosen_count + count(node.candidates) <= node.lower_bound:
            return False
        if instance.needs_partner and heaviest_weight(node) == 0:
            return False  # line 3: the last vertex of P cannot be in D
        if _drop_hopeless(instance) or _include_forced(instance):
            continue
        repack(instance)
        if not _delete_conflict_edges(node):
            _exclude_universal(node)
            return True
    return False


@kernel
def _drop_hopeless(instance: DnbkInstance) -> bool:
    """Drop the candidates that exceed the budget, have too few neighbours, or conflict with a
    vertex of P. When there is none, every row is left holding candidates only."""
    node = instance.node
    adjacency, candidates, weight = node.adjacency, node.candidates, node.weight
    chosen_adjacency, budget = instance.chosen_adjacency, node.budget
    # v needs this many neighbours, plus its weight: the budget pays for the rest.
    needed = node.lower_bound - node.chosen_count - budget
    dropped = False
    for v in members(candidates):
        row = adjacency[v]
        assign_common(row, row, candidates)
        hopeless = weight[v] > budget or count(row) < needed + weight[v]
        if not hopeless and needed + weight[v] > 0:
            for i in range(node.chosen_count):
                if count_common(row, chosen_adjacency[i]) < needed + weight[v]:
                    hopeless = True
                    break
        if hopeless:
            drop(node, v)
            dropped = True
    return dropped


@kernel
def _include_forced(instance: DnbkInstance) -> bool:
    """Move to P the vertices of R whose only non-neighbour is in P. A solution without one can
    take it, if need be in exchange for a vertex that misses an edge."""
    node, included = instance.node, False
    for v in members(node.branchable):
        if node.weight[v] == 1 and node.budget > 0 and _sees_all(node, v, node.candidates):
            include(instance, v)
            included = True
    return included


@inlined
def _sees_all(node: Node, v: int, vertices: Bitset) -> bool:
    return count_common(node.adjacency[v], vertices) == count(vertices) - 1


@kernel
def _delete_conflict_edges(node: Node) -> bool:
    """No better solution has both ends of such an edge, so none is lost with it."""
    adjacency, weight, budget, deleted = node.adjacency, node.weight, node.budget, False
    needed = node.lower_bound - node.chosen_count - budget - 1
    for u in members(node.candidates):
        row, own = adjacency[u], weight[u]
        for v in members(row):
            if v > u:
                break
            both = own + weight[v]
            if both > budget or count_common(row, adjacency[v]) < needed + both:
                remove(row, v)
                remove(adjacency[v], u)
                deleted = True
    return deleted


@kernel
def _exclude_universal(node: Node) -> None:
    """Line 13: a vertex adjacent to all of P and R cannot be in D."""
    for v in members(node.branchable):
        if node.weight[v] == 0 and _sees_all(node, v, node.branchable):
            remove(node.branchable, v)
