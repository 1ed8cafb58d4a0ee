"""The climb: settle least(t), the fewest edges that t vertices miss, until that exceeds k.

A rung at a root needs only the lower rungs at that root and at earlier ones. At first each root
takes all its rungs at once, which builds its matrix once. Where the search outweighs that set-up,
the rest goes a rung at a time, and each finished rung tightens the upper bound.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import partial
from itertools import repeat
from math import isqrt
from operator import neg
from typing import Any

import numpy as np

from nearclique.compiler.structs import Ids, Offsets
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import NO_ROOT, queue_of
from nearclique.primitives.control.threads import address_of, on_threads
from nearclique.primitives.peeling import order_by_core
from nearclique.primitives.storage.arena import Arena, free_all
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.climb.degree_filter import filter_by_degree, first_guess
from nearclique.solvers.ladder.climb.leaps import Schedule, lowered_aims
from nearclique.solvers.ladder.climb.sweep import Sweep, build, work
from nearclique.solvers.ladder.climb.turns import Turns
from nearclique.solvers.ladder.heuristics.incumbent import new_incumbent
from nearclique.solvers.ladder.node.state import OWN_STEPS
from nearclique.solvers.ladder.rungs import least_degree
from nearclique.solvers.ladder.thresholds import DEFAULTS, NEVER
from nearclique.solvers.ladder.tuning import LEAPS, RULES, Tuning, tuning_without
from nearclique.solvers.parts.guests import NO_GUESTS, GuestList, Visit

FIRST_SHARE = 16  # the first prefix to be built holds about one edge in this many

Allowance = int | Offsets  # k, or how many edges a set of each size may miss


class Climb:
    """A climb on the vertices of degree `floor` or more."""

    visit: Visit | None = None  # of its filters and bounds
    most_nodes = NEVER  # it gives up once the monitor has counted more

    def __init__(
        self, whole: Lists, floor: int, k: Allowance, tuning: Tuning, arena: Arena, monitor: Monitor
    ) -> None:
        self.floor, self.k, self.arena, self.monitor = floor, k, arena, monitor
        self.vertex_count = len(whole.offsets) - 1
        free_all(arena)
        self.graph, kept = filter_by_degree(whole, floor, 2 * tuning.filter_from, arena)
        self.order, self.core = np.zeros(len(kept), np.uint32), np.zeros(len(kept), np.int32)
        order_by_core(self.graph, self.order, self.core, arena, monitor)
        self.name = kept[self.order]
        self.largest = self._last_size(self._degeneracy_from(0))
        allowed = np.full(self.largest + 1, k) if isinstance(k, int) else k[: self.largest + 1]
        self.best = new_incumbent(allowed)
        self.fired = np.zeros(len(RULES), np.int64)
        self.sweep = Sweep(best=self.best, tuning=tuning, fired=self.fired)
        self.sweep.proven = np.zeros_like(allowed)
        self.sweep.aims = self.best.missing
        self.sweep.epoch = np.zeros(1, np.int64)
        self.built = 0  # the length of the ranked prefix
        self.settled = 0  # the aims are proven up to this size
        self.schedule = Schedule(tuning)
        self.turn_end = self.turn_size = NEVER  # a turn ends past this node, or this best size
        self.last_node = NEVER  # and past this one, it does not finish its roots

    def _last_size(self, degeneracy: int) -> int:
        if not isinstance(self.k, int):
            return len(self.k) - 1
        # Past the first d + 1 vertices of a set, the j-th misses at least j edges.
        return min(self.vertex_count, degeneracy + 1 + (isqrt(8 * self.k + 1) - 1) // 2)

    def run(self, threads: int) -> None:
        """Until the climb is finished or stopped, or a rung needs vertices below the floor."""
        sweep, first_root, together = self.sweep, 0, True
        if self.largest and not self.monitor.stop:
            edges = max(sweep.tuning.first_edges, len(self.graph.neighbors) // 2 // FIRST_SHARE)
            self._build(max(self.largest, edges // max(1, int(self.core[0]))))
        while not self.is_stopped:
            self._show_bound()
            self._aim(together)
            if self.settled >= min(self.best.size + 1, self.largest):
                self.monitor.finished = True
                return
            sweep.first_size = self.settled + 1
            sweep.last_size = self.largest if together else sweep.first_size
            if (wanted := self._prefix_wanted()) > self.built:
                self._build(min(wanted, self.built * FIRST_SHARE**2))
                continue
            if self.degree_wanted() < self.floor:
                return
            self.monitor.rung = self.best.size + 1 if together else sweep.first_size
            if together:
                self._sweep(range(first_root, self.built), threads)
                first_root = sweep.queue.upcoming if sweep.paused else self.built
                together = not sweep.paused
            else:
                self._sweep_rung(range(first_root, self.built), threads)
            if self._has_all_it_needs() and not (self.monitor.stop or sweep.paused):
                self.settled = sweep.last_size
                proven = sweep.proven[: self.settled + 1]
                np.maximum(proven, self._table()[: self.settled + 1], out=proven)

    def _aim(self, together: bool) -> None:
        sweep, leaps = self.sweep, not together and self.schedule.leaps
        sweep.aims = lowered_aims(self.best, sweep.proven) if leaps else self.best.missing
        self.fired[LEAPS] += leaps and (sweep.aims < self.best.missing).any()
        if not together:
            unproven = np.flatnonzero(sweep.aims > sweep.proven)
            self.settled = int(unproven.min(initial=len(sweep.aims))) - 1

    def _table(self) -> Offsets:
        """By size: the sweep is to show that no set misses fewer edges."""
        return np.minimum(self.best.missing, self.sweep.aims)

    def _sweep_rung(self, roots: range, threads: int) -> None:
        """For one turn. A single rung rests only on settled ones, so its roots may go in any order.
        With the hardest first, no thread is left working alone at the end."""
        sweep, schedule, size = self.sweep, self.schedule, self.sweep.first_size
        self.turns.take(self.arena)
        start = self.monitor.nodes
        if schedule.ratio:
            self.turn_end = start + schedule.turn_nodes
            self.last_node = start + 3 * schedule.turn_nodes
            self.turn_size = self.best.size if schedule.leaps else NEVER
        roots = roots[::-1] if threads > 1 else roots
        self._sweep(schedule.roots_left(size, self._table()[size], roots), threads)
        queue = sweep.queue
        schedule.left[size, self._table()[size]] = range(queue.upcoming, queue.end, queue.step)
        schedule.charge(self.monitor.nodes - start)

    @property
    def is_stopped(self) -> bool:
        return bool(self.monitor.stop) or self.monitor.nodes > self.most_nodes

    def _take_turn(self, arena: Arena) -> None:
        """In a break. A paused sweep finishes the roots that it is at, unless its epoch rises."""
        self.turns.take(arena)
        nodes = self.monitor.nodes
        gives_up = nodes > min(self.most_nodes, self.last_node) or self.best.size > self.turn_size
        if gives_up or nodes > self.turn_end:
            self.sweep.paused = True
            self.sweep.epoch[0] += gives_up

    def _show_bound(self) -> None:
        self.monitor.upper_bound = self.upper_bound(self.k)

    def degree_wanted(self) -> int:
        """A vertex of lower degree or core number is in no set that the sweep looks for."""
        return least_degree(self._table(), self.sweep.first_size, self.sweep.last_size)

    def _has_all_it_needs(self) -> bool:
        """Whether no vertex beyond the prefix, or below the floor, could be in a better set."""
        return self._prefix_wanted() <= self.built and self.degree_wanted() >= self.floor

    def _prefix_wanted(self) -> int:
        return bisect_right(self.core, -self.degree_wanted(), key=neg)

    def _degeneracy_from(self, place: int) -> int:
        """No vertex from this place on, or below the floor, has more earlier neighbours."""
        return max(int(self.core[place]) if place < len(self.core) else 0, self.floor - 1)

    def _build(self, size: int) -> None:
        self.built = min(size, len(self.order))
        self.schedule.left.clear()
        free_all(self.arena)
        order, name = self.order[:size], self.name[:size]
        build(self.sweep, self.graph, order, name, self.core, self.arena, self.monitor)
        self.sweep.class_of = np.zeros(0, np.int32)
        is_whole = self.built == self.vertex_count
        colors_beyond = 0 if is_whole else self._degeneracy_from(self.built) + 1
        self.turns = Turns(self.sweep, self.built, colors_beyond, self.monitor, self._show_bound)

    def _sweep(self, roots: range, threads: int) -> None:
        sweep = self.sweep
        sweep.queue, sweep.paused = queue_of(roots, self.monitor), False
        sweep.epoch[0] += 1
        is_shared = threads > 1 and sweep.tuning.sharing
        sweep.claims = np.zeros(self.built if is_shared else 0, np.int64)
        sweep.busy_with, sweep.epochs = np.full(threads, NO_ROOT), np.zeros(threads, np.int64)

        def share(thread: int, arena: Arena) -> None:
            guests = self.visit.on_thread(arena, thread) if self.visit else NO_GUESTS
            with address_of(partial(self._take_turn, arena), self.monitor) as turn:
                work(sweep, thread, turn, guests, arena, self.monitor)

        on_threads(share, threads, self.arena, self.monitor)

    def upper_bound(self, k: Allowance) -> int:
        return sum(1 for _ in self.lower_bounds(k)) if self.built else self.vertex_count

    def lower_bounds(self, k: Allowance) -> Iterator[int]:
        """On least(t) while it is within k: from the settled rungs, averaging, the
        degeneracy and the colouring."""
        degeneracy = self._degeneracy_from(0) if self.built else self.vertex_count
        colors = max(self.sweep.colors, self._degeneracy_from(self.built) + 1)
        colors = colors if self.built else self.vertex_count
        least, same_color, proven = 0, 0, self.sweep.proven.tolist()
        limits = repeat(k, self.vertex_count) if isinstance(k, int) else k[1:]
        for size, limit in enumerate(limits, start=1):
            same_color += (size - 1) // colors
            averaged = -(-least * size // max(1, size - 2))
            least = max(averaged, least + size - 1 - degeneracy, same_color)
            if size < len(proven):
                least = max(least, proven[size])
            if least > limit:
                return
            yield least

    @property
    def facts(self) -> dict[str, Any]:
        if not self.visit:
            return {}
        effects = {"effects": dict(zip(RULES, self.fired.tolist(), strict=True))}
        return self.visit.facts() | (effects if self.visit.guests.is_measuring else {})

    def best_set(self, k: int) -> Ids:
        """The largest set found that misses at most k edges, for any k up to the climb's."""
        size = np.flatnonzero(self.best.missing <= k)[-1]
        return self.name[self.best.witness[size, :size]]


def climb_with_floors(
    start: Callable[[int], Climb], graph: Lists, monitor: Monitor, threads: int
) -> Climb:
    """A floor that proves too high gives way to the one that the climb asks for, then to none."""
    floor = first_guess(graph) if len(graph.offsets) > DEFAULTS["filter_from"] else 0
    for attempt in range(3):
        climb = start(floor)
        climb.run(threads)
        if monitor.finished or climb.is_stopped:
            break
        floor = 0 if attempt else climb.degree_wanted()
    return climb


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    threads: int,
    without: str = "",
    tuned: dict[str, int] | None = None,
    guests: GuestList | None = None,
    every_k: bool = False,
) -> Climb:
    """With `every_k` it finds least(t) itself, which answers each smaller k too."""
    tuning = tuning_without(without, **tuned or {})
    if every_k:
        tuning.leaps = 0
    visit = Visit(guests, OWN_STEPS, len(graph.offsets) - 1, threads) if guests else None
    if guests and guests.differ_by_thread:
        tuning.sharing = False  # threads can share a root only if they walk its first levels alike

    def start(floor: int) -> Climb:
        climb = Climb(graph, floor, k, tuning, arena, monitor)
        climb.visit = visit
        return climb

    return climb_with_floors(start, graph, monitor, threads)
