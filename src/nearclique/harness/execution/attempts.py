"""Making one run: the solver in a process of its own, and then the check of its answer."""

import mmap
import timeit
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from nearclique.graphs.graph import Graph
from nearclique.harness.execution.judging import checked
from nearclique.harness.execution.limited import Ending, call_limited
from nearclique.harness.records.record import Key, Limits, Record, Usage
from nearclique.problems.problem import Outcome
from nearclique.problems.registry import find_problem
from nearclique.problems.status import FINISHED, Status
from nearclique.solvers.contract import Context, Solver
from nearclique.solvers.in_process import InProcess
from nearclique.support.machine import describe_machine
from nearclique.support.processes import MemoryMeter

LEAST_CPU_SHARE = 2 / 3  # of the wall time, for a run to count as undisturbed
LEAST_LOSS_SECONDS = 0.15  # starting and ending a process may take this long without a CPU


def attempt(
    solver: Solver,
    graph: Graph,
    key: Key,
    limits: Limits,
    scratch: Path | None = None,
    complexes: list[list[str]] | None = None,
) -> Record:
    run, meter = key.run, MemoryMeter()
    context = Context(
        time_limit=limits.seconds,
        memory_limit=limits.memory,
        threads=run.threads,
        seed=run.seed or 0,
        scratch=scratch,
        on_start=meter.start,
    )

    solver.prepare(graph, context)
    work: Callable[[], Outcome[Any]] = partial(solver.solve, graph, run.parameters, context)
    if run.links and isinstance(solver, InProcess):
        work = _with_links(solver, graph, run.parameters, context, complexes)

    def solve() -> Outcome[Any]:
        _touch_pages(graph)
        outcome = work()
        if (added := meter.added()) is not None:  # an external program measures its own
            outcome.facts["solver_memory"] = graph.offsets.nbytes + graph.neighbors.nbytes + added
        return outcome

    _touch_pages(graph)  # from disk, before the limit's clock starts
    probe = _probe_seconds()
    ending = call_limited(
        solve, replace(limits, seconds=limits.seconds + solver.seconds_to_read(graph))
    )
    outcome = ending.value
    if ending.failure:
        seconds = limits.seconds if ending.failure == Status.TIMEOUT else None
        nothing = find_problem(run.problem).answer()
        outcome = Outcome(ending.failure, nothing, seconds=seconds, note=ending.log)
    elif outcome.status in FINISHED and outcome.seconds > limits.seconds:
        outcome = replace(outcome, status=Status.TIMEOUT)
    disturbed = _was_denied_cpu(ending, outcome)
    usage = Usage(ending.wall_seconds, ending.cpu_seconds, ending.peak_memory, probe, disturbed)
    return checked(Record(key, limits, describe_machine(), outcome, usage), graph)


def _was_denied_cpu(ending: Ending, outcome: Outcome[Any]) -> bool:
    if outcome.status not in (*FINISHED, Status.TIMEOUT):
        return False
    lost = min(ending.wall_seconds - ending.cpu_seconds, outcome.seconds or 0)
    return lost > LEAST_LOSS_SECONDS and ending.cpu_seconds < LEAST_CPU_SHARE * ending.wall_seconds


def undisturbed(make: Callable[[], Record]) -> Record:
    """A disturbed run is made once more, and the less disturbed of the two counts."""

    def badness(record: Record) -> tuple[bool, bool, float]:
        usage, is_late = record.usage, record.status == Status.TIMEOUT
        return usage.disturbed, is_late, -usage.cpu_seconds / usage.wall_seconds

    first = make()
    if not first.usage.disturbed or first.status == Status.WRONG:
        return first
    return min(first, make(), key=badness)


def _with_links(
    solver: InProcess, graph: Graph, parameters: Any, context: Context, complexes: Any
) -> Callable[[], Outcome[Any]]:
    """The enumeration, which also predicts links."""
    from nearclique.queries import links  # slow to import
    from nearclique.queries.listing import Listing

    links.compile_prediction(solver)
    return partial(
        links.count_sets_and_links, Listing(solver, graph, parameters, context), complexes
    )


def _probe_seconds() -> float:
    """How long a fixed piece of work takes now. Its changes are the machine's timing noise. The
    better of two leaves out a start with cold caches."""
    return min(timeit.repeat("sum(range(50_000))", number=1, repeat=2))


def _touch_pages(graph: Graph) -> None:
    """Map the graph into this process, which is part of reading it and so is not timed."""
    for array in graph.offsets, graph.neighbors:
        array[:: mmap.PAGESIZE // array.itemsize].sum()
