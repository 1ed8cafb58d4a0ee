"""Where a solver's time goes, and what its parts prune.

The solver runs twice. The first run is as any other, and gives the time and the moments at which
the best set grew. The second keeps a ledger, which slows it, and gives the counts and the shares.

The first run's best set is looked at every 0.2 ms or so, from another thread. The second reads the
processor's counter around every call of a part, and the cost of that reading is taken off.

DnBk, WODC_S and Ladder have searches of their own. Nodes are counted as each counts them: DnBk
counts only those that its bound leaves open, and Ladder does not count a root's own. Their steps
close a node in these cases:

- DnBk: `reductions`, if too few candidates are left after them; `all_fit` and `clique_search`, if
  it can take all the candidates, or a clique among them.
- WODC_S: `root_degree`, if the root has too few later neighbours; `sorting`, if its own bound
  prunes; `between_branches`, if the other branches cannot reach a larger set. `pivot` counts the
  nodes at which it branches.
- Ladder: the three `root_` steps, if a test of climb/roots.py fails; `on_lists`, if the search
  without diameter 2 finds no way on; `no_branch_left`, if the set of branches is empty; the others,
  if that test of node/search.py fails.
"""

import threading
import time
from dataclasses import dataclass, field, replace
from typing import Any

from nearclique.graphs.graph import Graph
from nearclique.primitives.control.ledger import OWN, REST
from nearclique.primitives.control.monitor import Monitor
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet
from nearclique.problems.problem import Outcome
from nearclique.solvers.contract import Context
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.parts.declaration import KINDS
from nearclique.solvers.running.finding import search_for_set
from nearclique.solvers.running.supervise import new_monitor

_LOOK_SECONDS = 0.0001  # between two looks at the best set
_KINDS_IN_ORDER = [OWN, *KINDS, REST]


@dataclass(frozen=True)
class PartFigures:
    """None stands for what is not measured, or does not apply."""

    name: str
    kind: str  # of a part; or "step" for one of the search's own; or "rest"
    calls: int | None
    share: float | None  # of the time
    nodes_closed: int | None
    vertices_dropped: int | None
    edges_cut: int | None


@dataclass(frozen=True)
class Explanation:
    solver: str
    status: str
    size: int | None
    nodes: int | None
    seconds: float
    best_so_far: list[tuple[float, int]]  # the seconds after which each larger set was found
    # Of the second run. It has fewer nodes than the first if the time limit stopped it.
    parts: list[PartFigures] = field(default_factory=list)
    nodes_by_depth: list[int] = field(default_factory=list)
    counters: dict[str, int] = field(default_factory=dict)  # of the user's parts
    effects: dict[str, int] = field(default_factory=dict)  # how often each rule of Ladder's had one
    measured_status: str = ""


class _Lookout:
    """A thread that notes when the best set grows, so that no search has to."""

    def __init__(self, monitor: Monitor) -> None:
        self.monitor, self.seen = monitor, list[tuple[float, int]]()
        self.started: float | None = None
        self.is_over = False
        self.thread = threading.Thread(target=self._look, daemon=True)

    def start_clock(self) -> None:
        self.thread.start()
        self.started = time.perf_counter()

    def note(self, seconds: float, size: int) -> None:
        if size > (self.seen[-1][1] if self.seen else 0):
            self.seen.append((seconds, size))

    def _look(self) -> None:
        while not self.is_over:
            time.sleep(_LOOK_SECONDS)
            if self.started:
                size = self.monitor.best_size
                self.note(time.perf_counter() - self.started, size)


def _watched_run(
    solver: InProcess, graph: Graph, parameters: Maximum, context: Context
) -> tuple[Outcome[LargestSet], list[tuple[float, int]]]:
    lookout = _Lookout(new_monitor(graph.vertex_count))
    context = replace(context, on_start=lookout.start_clock)
    try:
        outcome, _ = search_for_set(solver, graph, parameters, context, monitor=lookout.monitor)
    finally:
        lookout.is_over = True
    lookout.thread.join()
    seconds = outcome.seconds or 0
    lookout.note(seconds, lookout.monitor.best_size)
    return outcome, [(min(it, seconds), size) for it, size in lookout.seen]


def _figures(name: str, kind: str, share: float, *counts: int) -> PartFigures:
    calls, closed, dropped, cut = counts
    if kind == REST:
        return PartFigures(name, kind, None, share, None, None, None)
    if kind == OWN:  # some count only the nodes that they close
        return PartFigures(name, kind, calls or None, None, closed, None, None)
    on_graph, on_node = kind in ("start", "preprocessing"), kind in ("reduction", "filter")
    return PartFigures(
        name,
        kind,
        calls,
        share,
        closed if on_node or kind == "bound" else None,
        dropped if on_graph or on_node else None,
        cut if on_graph else None,
    )


def explanation_of(
    solver: InProcess, graph: Graph, parameters: Maximum, context: Context
) -> Explanation:
    outcome, best_so_far = _watched_run(solver, graph, parameters, context)
    size, seconds = outcome.answer.size, outcome.seconds or 0
    plain = Explanation(solver.name, str(outcome.status), size, outcome.nodes, seconds, best_so_far)
    measuring: dict[str, Any] = solver.host.load(solver.parts, is_measuring=True)
    was_interrupted = not (context.time_limit or outcome.status in ("optimal", "none"))
    if not measuring or was_interrupted:
        return plain
    measured, _ = search_for_set(solver, graph, parameters, context, **measuring)
    parts = [_figures(*it) for it in measured.facts["steps"]]
    parts = [it for it in parts if it.kind in KINDS or it.share or it.calls or it.nodes_closed]
    return replace(
        plain,
        parts=sorted(parts, key=lambda it: _KINDS_IN_ORDER.index(it.kind)),
        nodes_by_depth=measured.facts["nodes_by_depth"],
        counters=measured.facts.get("counters", {}),
        effects=measured.facts.get("effects", {}),
        measured_status=str(measured.status),
    )
