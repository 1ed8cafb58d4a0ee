"""KDBB's first solution (Gao, Xu, Li and Yin, 2022): from each vertex of degree lb or more, grow a
clique by the neighbour of the highest degree. A clique misses no edge, so it is a solution."""

from nearclique.primitives.reduced import Reduced
from nearclique.solvers.parts.clique_growing import grow_cliques, start_growing
from nearclique.solvers.parts.kinds import start


@start
def greedy_clique(reduced: Reduced) -> None:
    grow_cliques(start_growing(reduced), 0, False)
