"""Degen, from kDC (Chang, 2023): the longest suffix of the degeneracy order that misses at most k
edges. It leaves the core that could beat it, numbered in that order.

It also sets kDC's upper bound U, at which the search stops. That is sound because the first vertex
of a set has at most its core number of neighbours in the set, and at most k non-neighbours.
"""

from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.degeneracy import core_start, degeneracy_bound, longest_defective_suffix
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import Reduced, keep, offer
from nearclique.solvers.parts.kinds import start


@start
def suffix(reduced: Reduced) -> None:
    k, monitor = reduced.k, reduced.monitor
    peeled = peel(reduced.lists, reduced.arena, monitor)
    if stopped(monitor):
        return
    order = peeled.order
    offer(reduced, order[len(order) - longest_defective_suffix(peeled, k) :])
    core, most = 0, monitor.best_size
    for i, v in enumerate(order):
        core = max(core, peeled.degree[v])
        most = max(most, min(core + k + 1, len(order) - i))
    reduced.enough = min(reduced.enough, most)
    monitor.upper_bound = max(monitor.best_size, min(most, degeneracy_bound(peeled, k)))
    if monitor.best_size < most:
        keep(reduced, order[core_start(peeled, monitor.best_size - k) :])
