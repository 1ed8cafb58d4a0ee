"""Running the heuristics beside a sweep, and telling its threads what they have found."""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import acquire, release
from nearclique.compiler.structs import Ints, Offsets
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since
from nearclique.solvers.ladder.climb.colorings import Layering, color_in_layers
from nearclique.solvers.ladder.climb.sweep import Sweep
from nearclique.solvers.ladder.heuristics.incumbent import (
    add_best,
    add_member,
    clear_walk,
    improves,
    new_walk,
    offer,
)
from nearclique.solvers.ladder.heuristics.tabu import tabu_search
from nearclique.solvers.ladder.ranking import earlier_source
from nearclique.solvers.ladder.thresholds import NEVER
from nearclique.solvers.ladder.tuning import COLOR_ORDER, COLORINGS, TABU


@inlined
def _sum_of_budgets(sweep: Sweep) -> int:
    total = 0
    for missing in sweep.best.missing[: sweep.last_size + 1]:
        total += missing
    return total


@inlined
def _size_to_walk(sweep: Sweep, start: int) -> int:
    """Every other start is for a set above the largest so far. The rest are for the lowest open
    rung, and for one between. Returns 0 if every size is settled."""
    best, lowest = sweep.best, sweep.first_size
    highest = min(best.size + 1, len(best.missing) - 1, len(sweep.graph.name) - 1)
    while highest >= lowest and best.missing[highest] <= sweep.proven[highest]:
        highest -= 1
    while lowest <= highest and best.missing[lowest] <= sweep.proven[lowest]:
        lowest += 1
    if lowest > highest:
        return 0
    if start % 2:
        return highest
    return lowest if start % 4 else lowest + mix(start) % (highest - lowest + 1)


@linked
def walk_about(sweep: Sweep, start: int, patience: int, arena: Arena, monitor: Monitor) -> int:
    """One start of the tabu search; returns its effort. It starts from the best set if that is new,
    and otherwise from a vertex drawn at random, the densest most often."""
    graph, best, saved = sweep.graph, sweep.best, checkpoint(arena)
    walk = new_walk(graph.lists, arena)
    acquire(sweep.queue.lock)
    size = _size_to_walk(sweep, start)
    known = min(size, best.size)
    if best.missing[known] <= best.allowed[known] and (
        sweep.walked_version != best.version or start % 8 == 2
    ):
        for v in best.witness[known, :known]:
            add_member(walk, v)
    sweep.walked_version = best.version
    enough = best.allowed[size] if size > best.size else sweep.proven[size]
    release(sweep.queue.lock)
    if size == 0:
        free_since(arena, saved)
        return NEVER
    if walk.size == 0:
        add_member(walk, mix(start) % (1 + mix(start + 1) % len(graph.name)))
    while walk.size < size:
        add_best(walk)
    tabu = tabu_search(earlier_source(graph, arena), walk, enough, patience, start, arena, monitor)
    clear_walk(walk)
    if improves(best, size, tabu.missing):
        acquire(sweep.queue.lock)
        before = _sum_of_budgets(sweep)
        offer(best, tabu.found, walk, graph.name, monitor)
        sweep.epoch[0] += _sum_of_budgets(sweep) < before
        sweep.fired[TABU] += 1
        release(sweep.queue.lock)
    free_since(arena, saved)
    return tabu.effort + len(graph.name)


@linked
def recolor(sweep: Sweep, layering: Layering, arena: Arena, monitor: Monitor) -> None:
    color_in_layers(sweep.graph, layering, arena, monitor)


@linked
def raise_bounds(sweep: Sweep, bounds: Offsets) -> bool:
    """Returns whether one of them is higher than before."""
    missing, proven, has_raised = sweep.best.missing, sweep.proven, False
    acquire(sweep.queue.lock)
    for size, bound in enumerate(bounds):
        if proven[size] < min(bound, missing[size]):
            proven[size], has_raised = bound, True
            sweep.fired[COLORINGS] += bound >= missing[size]
            sweep.epoch[0] += bound >= missing[size] and sweep.first_size <= size <= sweep.last_size
    release(sweep.queue.lock)
    return has_raised


@linked
def order_by_colors(sweep: Sweep, class_of: Ints) -> None:
    """The caller must keep the array for as long as the sweep lasts."""
    acquire(sweep.queue.lock)
    sweep.class_of = class_of
    sweep.epoch[0] += 1
    sweep.fired[COLOR_ORDER] += 1
    release(sweep.queue.lock)
