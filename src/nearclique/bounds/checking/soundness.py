"""Is a bound or a filter sound? It is held to exhaustive search on thousands of small nodes,
smallest first."""

import random
from concurrent.futures import wait
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from typing import Any

from nearclique.bounds.checking.cases import NodeCase, random_case, start_run_at
from nearclique.bounds.node import Node
from nearclique.compiler.decorators import with_index_checks
from nearclique.primitives.control.part_options import set_options
from nearclique.primitives.control.part_state import has_state
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import free_all, make_arena
from nearclique.support.explaining import explain

CASES, MOST_VERTICES = 6000, 16
PATIENCE_SECONDS = 3  # for one call
_NUMBERS = "k", "chosen_count", "budget", "lower_bound", "depth"
_SETS = "candidates", "branchable"
_ARRAYS = *_SETS, "weight", "adjacency", "vertex"


@dataclass(frozen=True)
class Counterexample:
    """The bound's `value` is at most `lower_bound`, and yet `larger_set` is a larger solution.
    Or that solution holds a vertex that a filter has `dropped`."""

    vertices: list[int]
    edges: list[tuple[int, int]]
    k: int
    chosen: list[int]
    branchable: list[int]
    lower_bound: int
    value: int
    larger_set: list[int]
    dropped: list[int] = field(default_factory=list)
    # If the fault shows only below the node, the vertices that are chosen on the way there.
    then_chosen: list[int] = field(default_factory=list)

    @property
    def in_words(self) -> str:
        if self.dropped:
            return f"the filter drops a vertex from a solution of {len(self.larger_set)}"
        return f"the bound is {self.value} on a node with a solution of {len(self.larger_set)}"


@dataclass(frozen=True)
class BoundCheck:
    """`sound` means that no fault was found in `nodes` nodes; it is no proof."""

    sound: bool
    nodes: int
    problem: str = ""  # one line, which starts with a place in the bound's file
    counterexample: Counterexample | None = None


class _MisbehaviorError(Exception):
    """The bound raised an error, or wrote to the node."""


def _contents(node: Node) -> dict[str, Any]:
    slots = vars(node)["_slots"]  # an array's field may be made to point elsewhere
    arrays = {it: (getattr(node, it).tobytes(), slots[Node._fields[it][0]]) for it in _ARRAYS}
    return arrays | {name: getattr(node, name) for name in _NUMBERS}


@dataclass
class _BoundExaminer:
    bound: Any
    path: Path
    arena: Any = field(default_factory=make_arena)
    calls: int = 0
    inside: bool = False  # whether a call is under way
    nodes: int = 0

    @property
    def place(self) -> str:
        return f"{self.path}:{self.line}"

    @property
    def line(self) -> int:
        return self.bound.py_func.__code__.co_firstlineno + 1  # past the decorator

    @property
    def kind(self) -> str:
        return "filter" if self.bound.signature.returned is None else "bound"

    def value(self, node: Node) -> int:
        before = _contents(node)
        free_all(self.arena)
        self.calls, self.inside = self.calls + 1, True
        try:
            value = self.bound(node)
        except Exception as error:
            raise _MisbehaviorError(
                f"{explain(error, self.path, self.line)} (on a node with k = {before['k']}, budget "
                f"{before['budget']} and {before['chosen_count']} chosen)"
            ) from None
        finally:
            self.inside = False
        for name, content in _contents(node).items():
            if content != before[name] and not (self.kind == "filter" and name in _SETS):
                raise _MisbehaviorError(
                    f"{self.place}: the {self.kind} writes to node.{name}; it must work on a copy"
                )
        return value

    def loss(self, node: Node, solution: list[int]) -> tuple[int, list[int]] | None:
        """The bound's value if it prunes the node; or the solution's vertices that the filter
        drops, which are then put back."""
        if self.kind == "bound":
            value = self.value(node)
            return (value, []) if value <= node.lower_bound else None
        candidates, branchable = node.candidates.copy(), node.branchable.copy()
        self.value(node)
        gone = int.from_bytes((candidates & ~node.candidates).tobytes(), "little")
        node.candidates, node.branchable = candidates, branchable
        dropped = [v for i, v in enumerate(node.vertex.tolist()) if gone >> i & 1 and v in solution]
        return (0, dropped) if dropped else None

    def loss_below(
        self, case: NodeCase, node: Node, solution: list[int]
    ) -> tuple[int, list[int], list[int]] | None:
        """At the nodes on the way down to the solution, each of which is repacked. The last of the
        three is the vertices chosen on the way. As in DnBk, each of those misses an edge."""
        strangers, path = case.strangers(), []
        for v in [v for v in solution if v not in case.chosen and strangers[v] & {*solution}][:3]:
            path.append(v)
            case, old = case.child(node.vertex.tolist().index(v))
            parent, node = node, case.node(node.lower_bound, self.arena)
            node.depth, node.vertex = parent.depth + 1, parent.vertex[old]
            node.inherited = parent.inherited[:, old].copy()
            if lost := self.loss(node, solution):
                return *lost, path
        return None

    def refute(self, case: NodeCase) -> Counterexample | None:
        """Conflicts depend on the lower bound, so several are tried; the tightest is first."""
        solution, node = case.largest_solution(self.arena), case.node(0, self.arena)
        size, is_stateful = len(solution), has_state(self.bound)
        for i, tried in enumerate(dict.fromkeys([size - 1, size - 2, size // 2, size, size + 3])):
            node.lower_bound = lower_bound = max(0, tried)
            if is_stateful or i == 0:
                start_run_at(node, self.bound)
            lost: Any = self.loss(node, solution)
            if not lost and is_stateful and i == 0:
                lost = self.loss_below(case, node, solution)
            if lost and lower_bound < size:
                vertices = sorted(case.vertices)
                edges = [pair for pair in combinations(vertices, 2) if pair not in case.gaps]
                sets = sorted(case.chosen), sorted(case.branchable)
                value, *how = lost
                return Counterexample(
                    vertices, edges, case.k, *sets, lower_bound, value, solution, *how
                )
        return None

    def smallest(self, case: NodeCase) -> Counterexample | None:
        while simpler := next(
            (it for it in case.simpler() if it.is_valid() and self.refute(it)), None
        ):
            case = simpler
        return self.refute(case)

    def examine(self) -> BoundCheck:
        rng = random.Random(0)
        for self.nodes in range(1, CASES + 1):
            case = random_case(min(MOST_VERTICES, 2 + 24 * self.nodes // CASES), rng)
            try:
                if found := self.refute(case):
                    found = self.smallest(case) or found
                    problem = f"{self.place}: {found.in_words}"
                    return BoundCheck(False, self.nodes, problem, found)
            except _MisbehaviorError as error:
                return BoundCheck(False, self.nodes, str(error))
        return BoundCheck(True, self.nodes)


def examine(bound: Any, path: Path, values: dict[str, Any] | None = None) -> BoundCheck:
    """Call it in a process of its own: a bound may crash it, or leave a thread running.

    The bound is compiled once more, so that an index out of range in its own lines raises."""
    examiner = _BoundExaminer(with_index_checks(bound), path)
    set_options(examiner.arena, values or {})
    examining, calls = in_background(examiner.examine), -1
    while not wait([examining], PATIENCE_SECONDS).done:
        if examiner.inside and examiner.calls == calls:
            problem = (
                f"{examiner.place}: the {examiner.kind} did not return within {PATIENCE_SECONDS} s"
            )
            return BoundCheck(False, examiner.nodes, f"{problem}, on a small node")
        calls = examiner.calls
    return examining.result()
