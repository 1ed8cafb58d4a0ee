"""The heuristics' share of a climb. The tabu search improves the best sets, and recolouring the
lower bounds. Each earns effort for every node that is searched, so one thread's run is repeatable.

A heuristic that has stopped gaining gets a quarter of that effort. If a turn improves what is known
about the present rung, the search starts its root again.
"""

from collections.abc import Callable
from threading import Lock

import numpy as np

from nearclique.compiler.structs import Ints, Offsets
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena
from nearclique.solvers.ladder.climb.colorings import Layering
from nearclique.solvers.ladder.climb.findings import (
    order_by_colors,
    raise_bounds,
    recolor,
    walk_about,
)
from nearclique.solvers.ladder.climb.sweep import Sweep

FEWEST_STEPS, MOST_STEPS = 200, 20_000  # without a better set, before a new start
MOST_COLORED = 4096  # vertices
MOST_LAYERS = 16
FIRST_ROUNDS = 8
IDLE_PRICE = 4  # a heuristic that has stopped gaining pays this much more for its effort


def pairs_in_classes(colors: list[int], sizes: int) -> Offsets:
    """By size: the fewest pairs that share a colour, in colourings that share no such pair."""
    newest = np.maximum(0, np.arange(sizes) - 1)
    return sum((newest // it for it in colors), np.zeros(sizes, np.int64)).cumsum()


class Turns:
    """For one ranked prefix of so many vertices. Those beyond it take `colors_beyond` at most."""

    def __init__(
        self,
        sweep: Sweep,
        vertices: int,
        colors_beyond: int,
        monitor: Monitor,
        after: Callable[[], None],
    ) -> None:
        self.sweep, self.vertices, self.colors_beyond = sweep, vertices, colors_beyond
        self.monitor, self.after, self.lock = monitor, after, Lock()
        self.nodes_paid, self.walking_credit, self.coloring_credit = monitor.nodes, 0, 0
        self.starts = self.last_gain = 0
        self.color: Ints = np.zeros(min(vertices, MOST_COLORED), np.int32)
        self.orders: list[Ints] = []  # a thread may still read an older one
        self.rounds, self.colors = FIRST_ROUNDS, sweep.colors

    def take(self, arena: Arena) -> None:
        """Unless another thread is having one."""
        if not self.lock.acquire(blocking=False):
            return
        try:
            nodes, tuning = self.monitor.nodes - self.nodes_paid, self.sweep.tuning
            work = nodes * max(16, self.sweep.best.size) // 16  # a larger set has dearer nodes
            self.nodes_paid += nodes
            self.walking_credit += tuning.tabu_effort * work
            self.coloring_credit += tuning.coloring_effort * work
            while self.walking_credit > 0 and not self.monitor.stop:
                self._walk(arena)
            cost = self.rounds * self.vertices * (self.colors // 2 + self.vertices // 64)
            if self.coloring_credit > cost and self.vertices <= MOST_COLORED:
                self.coloring_credit -= cost * (1 if self._recolor(arena) else IDLE_PRICE)
                self.after()
        finally:
            self.lock.release()

    def _walk(self, arena: Arena) -> None:
        best, self.starts = self.sweep.best, self.starts + 1
        version, patience = best.version, min(MOST_STEPS, FEWEST_STEPS * self.starts)
        effort = walk_about(self.sweep, self.starts, patience, arena, self.monitor)
        if best.version != version:
            self.last_gain = self.starts
        is_idle = self.starts > 2 * self.last_gain + 8
        self.walking_credit -= effort * (IDLE_PRICE if is_idle else 1)

    def _recolor(self, arena: Arena) -> bool:
        """Each time with twice the rounds. Returns whether that has raised a bound."""
        sweep, best = self.sweep, self.sweep.best
        clique = int(np.count_nonzero(best.missing[1:] == 0))
        layers = 1 if self.colors_beyond else min(MOST_LAYERS, best.allowed.max() + 1)
        counts = np.zeros(layers, np.int64)
        layering = Layering(
            first=self.color, counts=counts, fewest=clique, most=best.size + 2, rounds=self.rounds
        )
        recolor(sweep, layering, arena, self.monitor)
        self.rounds *= 2
        has_fewer, self.colors = counts[0] < self.colors, int(counts[0])
        colors = [max(it, self.colors_beyond) for it in counts.tolist() if it]
        has_raised = raise_bounds(sweep, pairs_in_classes(colors, len(best.missing)))
        excess, greedy_excess = self.colors - clique, sweep.colors - clique
        if has_fewer and 100 * excess < sweep.tuning.order_within * greedy_excess:
            self.orders.append(self.color.copy())
            order_by_colors(sweep, self.orders[-1])
        return has_fewer or has_raised
