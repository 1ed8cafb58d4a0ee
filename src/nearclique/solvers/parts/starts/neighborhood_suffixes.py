"""Degen-opt, from kDC (Chang, 2023): for each vertex, last first, peel its later neighbours by
least degree until they miss at most k edges.

The vertex is adjacent to all of them, so it joins them at no cost.
"""

from nearclique.primitives.first_sets import peel_each_neighborhood
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.arena import new_offsets
from nearclique.solvers.parts.kinds import start


@start
def neighborhood_suffixes(reduced: Reduced) -> None:
    allowed = new_offsets(reduced.arena, reduced.vertex_count + 1)
    allowed[:] = reduced.k
    peel_each_neighborhood(reduced, allowed)
