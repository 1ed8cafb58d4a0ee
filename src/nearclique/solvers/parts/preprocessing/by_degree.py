"""Number the vertices by falling degree, as MADEC+ does (Chen et al., 2021). Its colourings then
go in that order. Nothing is deleted, so it is sound."""

from nearclique.primitives.reduced import Reduced, keep
from nearclique.primitives.storage.arena import new_ids
from nearclique.primitives.storage.degree_queue import sort_by_degree
from nearclique.solvers.parts.kinds import preprocessing


@preprocessing
def by_degree(reduced: Reduced) -> None:
    rising = sort_by_degree(reduced.lists, reduced.arena).order
    falling = new_ids(reduced.arena, len(rising))
    for i, v in enumerate(rising[::-1]):
        falling[i] = v
    keep(reduced, falling)
