"""Going through the roots in order, on one thread or several.

A root is searched against a fixed copy of the incumbent's table, taken as exact among the earlier
vertices. That holds once the earlier roots are done with no find. So a find sends the counter of
roots back to its own root: that one, and any later ones that other threads took, are done again.
"""

from nearclique.compiler.atomics import acquire, release
from nearclique.compiler.decorators import inlined, kernel, typed_kernel
from nearclique.compiler.structs import Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new_ids
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.climb.roots import Sweeper, new_worker, search_root
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent, new_walk, offer
from nearclique.solvers.ladder.heuristics.seeds import seed
from nearclique.solvers.ladder.heuristics.tabu import tabu_search
from nearclique.solvers.ladder.node.sharing import first_ticket
from nearclique.solvers.ladder.ranking import Ranked, rank
from nearclique.solvers.ladder.rungs import is_open, least_degree
from nearclique.solvers.ladder.tuning import SHARING, TABU, Tuning


class Sweep(Struct):
    graph: Ranked
    best: Incumbent
    colors: int  # of the greedy colouring
    first_size: int  # the rungs to search
    last_size: int
    next_root: int  # a counter; `_root_at` gives the root
    backwards_to: int  # if not -1, the roots go from the last down to this one
    rows: int
    paused: int  # set when several rungs at once no longer pay
    lock: Offsets
    tuning: Tuning
    fired: Offsets  # by rule
    # For threads that share a root.
    count: int  # of the sweeps so far
    claims: Offsets  # by root
    turns: Offsets  # by thread: the turn that it is at, or -1
    epochs: Offsets  # by thread: that of its table


@typed_kernel
def build(
    sweep: Sweep, graph: Lists, order: Ids, name: Ids, core: Ints, arena: Arena, monitor: Monitor
) -> None:
    """Rank a prefix of the order, and look there for good sets to start from."""
    sweep.graph = rank(graph, order, name, core, arena)
    for color in sweep.graph.color:
        sweep.colors = max(sweep.colors, color + 1)
    seed(sweep.graph, sweep.best, sweep.tuning.patience, arena, monitor)


@kernel
def _copy_table(sweep: Sweep, worker: Sweeper, open_sizes: Ids) -> int:
    """Returns how many rungs are open."""
    count = 0
    for size, missing in enumerate(sweep.best.missing):
        worker.least[size] = missing
        if sweep.first_size <= size <= sweep.last_size and is_open(worker.least, size):
            open_sizes[count] = size
            count += 1
    return count


@kernel
def _report(sweep: Sweep, worker: Sweeper) -> None:
    monitor = worker.monitor
    monitor.nodes += worker.nodes
    monitor.roots_left = len(sweep.graph.name) - sweep.next_root
    sweep.rows += worker.rows
    worker.nodes = worker.rows = 0
    if sweep.first_size < sweep.last_size:
        setting_up = sweep.rows // sweep.tuning.rows_a_node
        sweep.paused |= monitor.nodes > sweep.tuning.nodes_before_pause + setting_up


@inlined
def _root_at(sweep: Sweep, turn: int) -> int:
    if sweep.backwards_to < 0:
        return turn
    return len(sweep.graph.name) - 1 - (turn - sweep.backwards_to)


@inlined
def _turn_to_help(sweep: Sweep, worker: Sweeper, epoch: int) -> int:
    """That of a thread with the same table, each thread once; -1 if none is left."""
    while sweep.tuning.sharing and worker.helping < len(sweep.turns):
        other, worker.helping = worker.helping, worker.helping + 1
        if sweep.turns[other] >= 0 and sweep.epochs[other] == epoch:
            worker.fired[SHARING] += 1
            return sweep.turns[other]
    return -1


@inlined
def _take_turn(sweep: Sweep, worker: Sweeper, degree: int, epoch: int) -> int:
    graph, turn = sweep.graph, sweep.next_root
    while turn < len(graph.name) and graph.earlier_count[_root_at(sweep, turn)] < degree:
        turn += 1
    sweep.next_root = turn
    if stopped(worker.monitor):
        return -1
    if turn == len(graph.name) or sweep.paused:
        return _turn_to_help(sweep, worker, epoch)
    sweep.next_root, worker.helping = turn + 1, 0
    return turn


@typed_kernel
def work(sweep: Sweep, thread: int, arena: Arena, monitor: Monitor) -> None:
    """One thread's share. It ends when no root is left, or the sweep is paused."""
    graph, best = sweep.graph, sweep.best
    start = checkpoint(arena)
    worker = new_worker(graph, len(best.missing), sweep.tuning, arena, monitor)
    walk, open_sizes = new_walk(graph.lists, arena), new_ids(arena, len(best.missing))
    version, open_count, degree, turn, found, worker.helping = -1, 0, 0, 0, 0, 0
    saved = checkpoint(arena)
    while True:
        acquire(sweep.lock)  # nothing under the lock allocates, so nothing there raises
        if found:
            offer(best, worker.chosen[:found], walk, graph.name, monitor)
            sweep.next_root = min(sweep.next_root, turn)
        if version != best.version:
            version, open_count = best.version, _copy_table(sweep, worker, open_sizes)
            degree = least_degree(worker.least, sweep.first_size, sweep.last_size)
        _report(sweep, worker)
        sweep.turns[thread], sweep.epochs[thread] = -1, sweep.count + version
        sweep.turns[thread] = turn = _take_turn(sweep, worker, degree, sweep.epochs[thread])
        for rule in range(len(sweep.fired) if turn < 0 else 0):
            sweep.fired[rule] += worker.fired[rule]
        release(sweep.lock)
        if turn < 0:
            break
        root = _root_at(sweep, turn)
        worker.claims, worker.ticket = (
            sweep.claims[root : root + 1],
            first_ticket(sweep.epochs[thread]),
        )
        found = search_root(worker, root, open_sizes[:open_count])
        free_since(arena, saved)
    free_since(arena, start)


@typed_kernel
def walk_about(sweep: Sweep, size: int, effort: int, arena: Arena, monitor: Monitor) -> None:
    version = sweep.best.version
    tabu_search(sweep.graph, sweep.best, size, effort, arena, monitor)
    sweep.fired[TABU] += sweep.best.version != version
