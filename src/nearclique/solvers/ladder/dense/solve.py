"""First climb, with each size's own allowance and no regard to the diameter. That often settles
it. Otherwise search the sizes that are left, within two hops of each root."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import keep, unreduced
from nearclique.primitives.storage.arena import Arena, free_all
from nearclique.primitives.storage.lists import Lists
from nearclique.problems.density import Density
from nearclique.solvers.ladder.climb.solve import Climb, climb_with_floors
from nearclique.solvers.ladder.dense.loads import bound_by_loads
from nearclique.solvers.ladder.dense.node import Goal
from nearclique.solvers.ladder.dense.roots import offer_if_close, peel_around_best, search_roots
from nearclique.solvers.ladder.tuning import tuning_without

SHORT_RUNG = 6  # up to this size, a rung is cheap even if its set may reach beyond two hops


def relaxed_allowances(allowed: NDArray[Any]) -> NDArray[Any]:
    """Raised until each dense set has a dense subset of every size, by averaging. So the climb
    may end at the first size that has none."""
    relaxed = [min(max(0, it), size * (size - 1) // 2) for size, it in enumerate(allowed.tolist())]
    for size in range(len(relaxed) - 1, 2, -1):
        relaxed[size - 1] = max(relaxed[size - 1], relaxed[size] * (size - 2) // size)
    return np.array(relaxed, np.int64)


class NearClimb(Climb):
    """It ends below the first rung where it could stall: whose set may reach beyond two hops, or
    whose cap is large. If it then cannot reach the answer, it is worth only a few nodes."""

    def _last_size(self, degeneracy: int) -> int:
        return min(super()._last_size(degeneracy), max(SHORT_RUNG, 2 * degeneracy + 2))

    def _build(self, size: int) -> None:
        super()._build(size)
        least = self.best.missing.tolist()
        for t in range(max(SHORT_RUNG, self.settled) + 1, self.largest + 1):
            budget = least[t] - 1
            cap = budget - least[t - 1]
            if (
                cap > self.sweep.tuning.largest_cap
                or min(2 * cap - 2, budget - least[t - 2] - 1) >= t - 2
            ):
                self.largest = t - 1
                if self.largest <= self.best.size:
                    self.most_nodes = self.sweep.tuning.nodes_short_of_the_top
                break


def solve(graph: Lists, density: Density, arena: Arena, monitor: Monitor, threads: int = 1) -> None:
    allowed = density.allowances(len(graph.offsets) - 1, len(graph.neighbors) // 2)
    relaxed = relaxed_allowances(allowed)
    climb = climb_with_floors(
        lambda floor: NearClimb(graph, floor, relaxed, tuning_without(""), arena, monitor),
        graph,
        monitor,
        threads,
    )
    least = np.array([0, *climb.lower_bounds(relaxed)], np.int64)
    allowed = np.minimum(allowed[: len(least)], relaxed[: len(least)])
    allowed[allowed < least] = -1
    monitor.finished, monitor.best_size, monitor.rung = False, 0, 0
    monitor.upper_bound = np.flatnonzero(allowed >= 0).max(initial=0)
    reduced, missing = unreduced(graph, 0, arena, monitor), climb.best.missing
    clique = int(np.count_nonzero(missing[1:] == 0))
    for size in range(min(climb.best.size, monitor.upper_bound), 0, -1):
        if not monitor.best_size and missing[size] <= allowed[size]:
            offer_if_close(reduced, climb.name[climb.best.witness[max(size, clique), :size]])
    if monitor.best_size < monitor.upper_bound and not monitor.stop:
        free_all(arena)
        peel_around_best(reduced, allowed)
        keep(reduced, bound_by_loads(graph, allowed, least, monitor))
        monitor.upper_bound = np.flatnonzero(allowed >= 0).max(initial=0)
    if monitor.best_size < monitor.upper_bound and not monitor.stop:
        allowed = allowed[: monitor.upper_bound + 1]
        goal = Goal(reduced=reduced, allowed=allowed, least=least)
        goal.clique_bound_from = climb.sweep.tuning.clique_bound_from
        search_roots(goal)
    monitor.finished = monitor.best_size >= monitor.upper_bound or not monitor.stop
