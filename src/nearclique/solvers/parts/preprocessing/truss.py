"""Delete, in cascade, the edges in fewer than lb - k - 1 triangles, and then the vertices that this
isolates. KDBB does so (Gao, Xu, Li and Yin, 2022), and it is kDC's RR6 (Chang, 2023).

It is sound because an edge of a set larger than lb has at least lb - 1 other vertices beside it,
and each that is not adjacent to both its ends costs an edge.
"""

from nearclique.primitives.reduced import Reduced, delete_weak_edges, keep_core_in_order
from nearclique.solvers.parts.kinds import preprocessing


@preprocessing
def truss(reduced: Reduced) -> None:
    triangles = reduced.monitor.best_size - reduced.k - 1
    if triangles > 0:
        keep_core_in_order(reduced, 1)  # which also makes a copy that may be changed
        delete_weak_edges(reduced, triangles)
        keep_core_in_order(reduced, 1)
