"""Running a solver under a time limit.

The solver runs on a thread of its own, without the interpreter's lock. The calling thread keeps
the clock, sees Ctrl-C, and sets the flag that stops it.
"""

import time
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import MAX_K
from nearclique.kernels.arena import make_arena
from nearclique.kernels.lists import Lists
from nearclique.kernels.monitor import Monitor
from nearclique.kernels.threads import in_background
from nearclique.solvers.density import Density, density_of
from nearclique.solvers.registry import Solver
from nearclique.support.errors import InputError
from nearclique.support.progress import announced

_WATCH_SECONDS = 0.25


@dataclass(frozen=True)
class Control:
    """How a run is made, whatever it solves."""

    time_limit: float | None = None
    threads: int = 1
    watch: Callable[[str], None] = lambda _: None  # gets a progress line a few times a second
    seed: int = 0
    memory_limit: int | None = None  # resident bytes; only the MIP solvers look ahead at it


@dataclass(frozen=True)
class Outcome:
    monitor: Monitor  # as the solver left it
    seconds: float
    value: Any  # what the solver returned

    @property
    def status(self) -> str:
        unfinished = "memout" if self.monitor.out_of_memory else "timeout"
        return "optimal" if self.monitor.finished else unfinished


def prepare(solver: Solver) -> None:
    """Solve a square, so that every kernel is compiled or loaded before a run is timed."""
    square = Lists(offsets=np.arange(0, 9, 2), neighbors=np.array([1, 3, 0, 2] * 2, np.uint32))
    monitor = Monitor(best=np.zeros(4, np.uint32), upper_bound=4)
    k = density_of(defects=1) if solver.problem == "dense" else 1
    further = {"q": 3} if solver.problem == "enumeration" else {}
    solver.load()(square, k, make_arena(), monitor, **further)


def _memory_left(limit: int | None) -> int:
    import psutil  # seldom needed

    available = psutil.virtual_memory().available
    return min(available, limit - psutil.Process().memory_info().rss) if limit else available


def supervise(
    solver: Solver, graph: Graph, k: int | Density, control: Control, **further: Any
) -> Outcome:
    if not isinstance(k, Density):
        k = min(
            int(k), graph.vertex_count * (graph.vertex_count - 1) // 2
        )  # no more can be missing
        if k > MAX_K:
            raise InputError(f"k is past the limit of {MAX_K:,}")
    with announced(f"compiling {solver.name}, which is needed only once"):
        prepare(solver)
    solve, size = solver.load(control.threads), graph.vertex_count
    lists, arena = Lists(offsets=graph.offsets, neighbors=graph.neighbors), make_arena()
    monitor = Monitor(best=np.empty(size, np.uint32), upper_bound=size)

    def timed() -> Outcome:
        prepare(solver)  # again: a new thread, or a forked process, starts cold
        start = time.perf_counter()
        value = solve(lists, k, arena, monitor, **further)
        return Outcome(monitor, time.perf_counter() - start, value)

    started = time.monotonic()
    deadline = started + (control.time_limit or float("inf"))
    further |= {"seed": control.seed} if solver.seeded else {}
    if solver.limited:
        further |= {"deadline": deadline, "memory": _memory_left(control.memory_limit)}
    search = in_background(timed)
    try:
        while (left := deadline - time.monotonic()) > 0:
            if wait([search], min(left, _WATCH_SECONDS)).done:
                break
            control.watch(f"{time.monotonic() - started:.0f} s: {_progress(solver, monitor)}")
    except KeyboardInterrupt:
        pass
    finally:
        monitor.stop = True
        wait([search])
    return search.result()


def _progress(solver: Solver, monitor: Monitor) -> str:
    found = f"best {monitor.best_size}, at most {monitor.upper_bound}"
    if solver.problem == "enumeration":
        found = f"{monitor.count:,} sets"
    rung = f"rung {monitor.rung}, " if monitor.rung else ""
    return f"{rung}{found}; {monitor.nodes:,} nodes, {monitor.roots_left:,} roots left"
