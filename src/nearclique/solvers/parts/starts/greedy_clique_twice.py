"""KD-Club's first solution (Jin, Zheng and He, 2024): greedy_clique.py, and then a second pass that
picks by degree among the candidates. A clique misses no edge, so it is a solution."""

from nearclique.primitives.reduced import Reduced
from nearclique.solvers.parts.clique_growing import (
    grow_cliques,
    rule_out_by_triangles,
    start_growing,
)
from nearclique.solvers.parts.kinds import start

SECOND_PASS_BELOW = 200  # vertices of the first clique


@start
def greedy_clique_twice(reduced: Reduced) -> None:
    growing = start_growing(reduced)
    grow_cliques(growing, 0, False)
    if reduced.monitor.best_size < SECOND_PASS_BELOW:
        rule_out_by_triangles(growing)
        grow_cliques(growing, 0, True)
