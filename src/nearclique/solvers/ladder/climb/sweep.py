"""Going through the roots in order, on one thread or several.

A root is searched against a fixed copy of the incumbent's table, taken as exact among the earlier
vertices. That holds once the earlier roots are done with no find. So a find sends the queue of
roots back to its own root: that one, and any later ones that other threads took, are done again.
"""

from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.intrinsics import acquire, release
from nearclique.compiler.structs import Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.control.roots import (
    NO_ROOT,
    RootQueue,
    hand_out_again,
    roots_left,
    skip_root,
    take_root,
)
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.climb.roots import Sweeper, new_worker, search_root
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent, new_walk, offer
from nearclique.solvers.ladder.heuristics.seeds import seed
from nearclique.solvers.ladder.node.breaks import report_nodes
from nearclique.solvers.ladder.node.sharing import first_ticket
from nearclique.solvers.ladder.ranking import Ranked, rank
from nearclique.solvers.ladder.rungs import is_open, least_degree
from nearclique.solvers.ladder.tuning import SHARING, Tuning
from nearclique.solvers.parts.guests import Guests


class Sweep(Struct):
    graph: Ranked
    best: Incumbent
    colors: int  # of the greedy colouring
    proven: Offsets  # by size: a lower bound on least(t), from settled rungs and from colourings
    class_of: Ints  # one of those, if it is good enough to order the candidates by; or empty
    epoch: Offsets  # one number; it rises with each sweep, and when what it searches for changes
    walked_version: int  # of the incumbent, at the tabu search's last start from its sets
    aims: Offsets  # by size: a set is wanted only if it misses fewer edges; see leaps.py
    first_size: int  # the rungs to search
    last_size: int
    queue: RootQueue
    rows: int
    paused: int  # set when several rungs at once no longer pay
    tuning: Tuning
    fired: Offsets  # by rule
    # For threads that share a root.
    claims: Offsets  # by root
    busy_with: Offsets  # by thread: its root, or NO_ROOT
    epochs: Offsets  # by thread: that of its table


@linked
def build(
    sweep: Sweep, graph: Lists, order: Ids, name: Ids, core: Ints, arena: Arena, monitor: Monitor
) -> None:
    """Rank a prefix of the order, and look there for good sets to start from."""
    sweep.graph = rank(graph, order, name, core, arena)
    for color in sweep.graph.color:
        sweep.colors = max(sweep.colors, color + 1)
    seed(sweep.graph, sweep.best, sweep.tuning.patience, arena, monitor)


@kernel
def _copy_table(sweep: Sweep, worker: Sweeper) -> None:
    worker.epoch, worker.class_of, worker.open_count = sweep.epoch[0], sweep.class_of, 0
    for size, missing in enumerate(sweep.best.missing):
        worker.least[size] = aim = min(missing, sweep.aims[size])
        is_wanted = sweep.first_size <= size <= sweep.last_size and sweep.proven[size] < aim
        if is_wanted and is_open(worker.least, size):
            worker.open_sizes[worker.open_count] = size
            worker.open_count += 1
    worker.least_degree = least_degree(worker.least, sweep.first_size, sweep.last_size)


@inlined
def _report(sweep: Sweep, worker: Sweeper) -> None:
    report_nodes(worker)
    sweep.rows += worker.rows
    worker.rows = 0


@inlined
def _search_outweighs_setting_up(sweep: Sweep, monitor: Monitor) -> bool:
    """Then it no longer pays to search several rungs at once."""
    setting_up = sweep.rows // sweep.tuning.rows_a_node
    return monitor.nodes > sweep.tuning.nodes_before_pause + setting_up


@inlined
def _root_to_help_with(sweep: Sweep, worker: Sweeper, epoch: int) -> int:
    """That of a thread with the same table, each thread once."""
    while sweep.tuning.sharing and worker.helping < len(sweep.busy_with):
        other = worker.helping
        worker.helping += 1
        if sweep.busy_with[other] != NO_ROOT and sweep.epochs[other] == epoch:
            worker.fired[SHARING] += 1
            return sweep.busy_with[other]
    return NO_ROOT


@inlined
def _choose_root(sweep: Sweep, worker: Sweeper, epoch: int) -> int:
    queue, earlier_count = sweep.queue, sweep.graph.earlier_count
    while roots_left(queue) and earlier_count[queue.upcoming] < worker.least_degree:
        skip_root(queue)
    if stopped(worker.monitor):
        return NO_ROOT
    if sweep.paused or roots_left(queue) == 0:
        return _root_to_help_with(sweep, worker, epoch)
    worker.helping = 0
    return take_root(queue)


@inlined
def _next_root(sweep: Sweep, worker: Sweeper, thread: int) -> int:
    """Under the lock: bring the thread up to date, and give it a root."""
    if worker.epoch != sweep.epoch[0]:
        _copy_table(sweep, worker)
    _report(sweep, worker)
    if sweep.first_size < sweep.last_size and _search_outweighs_setting_up(sweep, worker.monitor):
        sweep.paused = True
    sweep.epochs[thread] = worker.epoch
    sweep.busy_with[thread] = NO_ROOT  # so that it does not help itself
    sweep.busy_with[thread] = _choose_root(sweep, worker, sweep.epochs[thread])
    return sweep.busy_with[thread]


@linked
def work(
    sweep: Sweep, thread: int, turn: int, guests: Guests, arena: Arena, monitor: Monitor
) -> None:
    """One thread's share. It ends when no root is left, or the sweep is paused. `turn` is the
    address of what it calls in a break."""
    graph, best, lock = sweep.graph, sweep.best, sweep.queue.lock
    at_start = checkpoint(arena)
    worker = new_worker(graph, len(best.missing), sweep.tuning, guests, arena, monitor)
    worker.lock, worker.latest_epoch, worker.turn = lock, sweep.epoch, turn
    walk = new_walk(graph.lists, arena)
    saved = checkpoint(arena)
    root = found = 0
    while True:
        acquire(lock)  # nothing under the lock allocates, so nothing there raises
        if found and not worker.is_outdated:
            offer(best, worker.chosen[:found], walk, graph.name, monitor)
            sweep.epoch[0] += 1
        if found:
            hand_out_again(sweep.queue, root)
        root = _next_root(sweep, worker, thread)
        if root == NO_ROOT:
            break
        release(lock)
        worker.claims = sweep.claims[root : root + 1]
        worker.ticket = first_ticket(sweep.epochs[thread])
        worker.is_outdated = False
        found = search_root(worker, root)
        free_since(arena, saved)
    for rule, times in enumerate(worker.fired):
        sweep.fired[rule] += times
    release(lock)
    free_since(arena, at_start)
