"""MADEC+'s first solution (Chen et al., 2021): greedy_clique.py, with only the vertices of degree
above lb. A clique misses no edge, so it is a solution."""

from nearclique.primitives.reduced import Reduced
from nearclique.solvers.parts.clique_growing import grow_cliques, start_growing
from nearclique.solvers.parts.kinds import start


@start
def greedy_clique_above(reduced: Reduced) -> None:
    grow_cliques(start_growing(reduced), 1, False)
