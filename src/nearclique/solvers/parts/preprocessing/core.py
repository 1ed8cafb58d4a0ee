"""Keep the (lb - k)-core: delete, in cascade, the vertices with fewer neighbours. Every one of the
papers does so; it is kDC's RR5 (Chang, 2023). The vertices keep their order.

It is sound because a vertex of a set larger than lb has at least lb others beside it, and misses
at most k of them.
"""

from nearclique.primitives.reduced import Reduced, keep_core_in_order
from nearclique.solvers.parts.kinds import preprocessing


@preprocessing
def core(reduced: Reduced) -> None:
    keep_core_in_order(reduced, reduced.monitor.best_size - reduced.k)
