"""Running a solver under a time limit.

The solver runs on a thread of its own, without the interpreter's lock. The calling thread keeps
the clock, sees Ctrl-C, and sets the flag that stops it.
"""

import time
from concurrent.futures import wait
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from nearclique.compiler.cache.ahead import compile_all
from nearclique.compiler.function import uninterrupted
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.part_options import set_options
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import Arena, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.problems.problem import Parameters
from nearclique.problems.status import Status
from nearclique.solvers.contract import Context
from nearclique.solvers.parts.declaration import Declaration
from nearclique.support.machine import cpus_at_hand

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess

_WATCH_SECONDS = 0.25
clock = time.monotonic  # by which limits are kept; a test may put its own here


@dataclass(frozen=True)
class Watched:
    monitor: Monitor  # as the solver left it
    seconds: float
    value: Any  # what the solver returned

    @property
    def status(self) -> Status:
        unfinished = Status.MEMOUT if self.monitor.out_of_memory else Status.TIMEOUT
        return Status.OPTIMAL if self.monitor.finished else unfinished


def _arena_for(solver: "InProcess") -> Arena:
    set_options(arena := make_arena(), solver.options.values)
    return arena


def warm_up(solver: "InProcess") -> None:
    """Solve a square, which brings the code into memory."""
    square = Lists(offsets=np.arange(0, 9, 2), neighbors=np.array([1, 3, 0, 2] * 2, np.uint32))
    monitor = Monitor(best=np.zeros(4, np.uint32), upper_bound=4)
    arguments = solver.search_arguments(solver.example, 4)
    arguments |= {"threads": 1} if solver.threaded else {}
    solver.load()(graph=square, arena=_arena_for(solver), monitor=monitor, **arguments)


_ready: set[tuple[str, Declaration]] = set()  # by module and parts


def make_ready(solver: "InProcess", on_all_cores: bool = False) -> None:
    """Compile or load every kernel that it can reach, so that a run is timed without that."""
    which = solver.module, solver.parts
    if which not in _ready:
        kernels, processes = solver.kernels, cpus_at_hand() if on_all_cores else 1
        compile_all(kernels, processes, f"compiling {solver.name}, which is needed only once")
        for kernel in kernels:
            kernel.load()
    if which not in _ready or solver.own_files:  # a user's file may have been edited
        with uninterrupted():  # a search that the file calls would take Ctrl-C for its own
            warm_up(solver)
    _ready.add(which)


def new_monitor(vertices: int) -> Monitor:
    return Monitor(best=np.empty(vertices, np.uint32), upper_bound=vertices)


def _memory_left(limit: int | None) -> int:
    import psutil  # seldom needed

    available = psutil.virtual_memory().available
    return min(available, limit - psutil.Process().memory_info().rss) if limit else available


def supervise(
    solver: "InProcess",
    graph: Graph,
    parameters: Parameters,
    context: Context,
    monitor: Monitor | None = None,
    **arguments: Any,
) -> Watched:
    arguments |= solver.search_arguments(parameters, graph.vertex_count)
    arguments |= {"threads": context.threads} if solver.threaded else {}
    arguments |= {"seed": context.seed} if solver.seeded else {}
    make_ready(solver, on_all_cores=True)
    solve, monitor = solver.load(), monitor or new_monitor(graph.vertex_count)
    lists, arena = Lists(offsets=graph.offsets, neighbors=graph.neighbors), _arena_for(solver)

    def timed() -> Watched:
        warm_up(solver)  # again: a new thread, or a forked process, starts cold
        context.on_start()
        start = time.perf_counter()
        value = solve(graph=lists, arena=arena, monitor=monitor, **arguments)
        return Watched(monitor, time.perf_counter() - start, value)

    started, limit = clock(), context.time_limit or float("inf")
    if solver.limited:
        memory = _memory_left(context.memory_limit)
        arguments |= {"deadline": time.monotonic() + limit, "memory": memory}
    search = in_background(timed)
    try:
        while (left := started + limit - clock()) > 0:
            if wait([search], min(left, _WATCH_SECONDS)).done:
                break
            context.watch(f"{clock() - started:.0f} s: {_progress(monitor)}")
    except KeyboardInterrupt:
        pass
    finally:
        monitor.stop = True
        wait([search])
    return search.result()


def _progress(monitor: Monitor) -> str:
    found = f"best {monitor.best_size}, at most {monitor.upper_bound}"
    found = found if monitor.best_size else f"{monitor.count:,} sets"
    rung = f"rung {monitor.rung}, " if monitor.rung else ""
    return f"{rung}{found}; {monitor.nodes:,} nodes, {monitor.roots_left:,} roots left"
