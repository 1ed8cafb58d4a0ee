"""Is a bound sound? It is held to exhaustive search on thousands of small nodes, smallest first."""

import random
from concurrent.futures import wait
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path
from typing import Any

from nearclique.bounds.checking.cases import NodeCase, random_case
from nearclique.bounds.node import Node
from nearclique.compiler.decorators import with_index_checks
from nearclique.primitives.control.part_options import set_options
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import free_all, make_arena
from nearclique.support.explaining import explain

CASES, MOST_VERTICES = 6000, 16
PATIENCE_SECONDS = 3  # for one call
_NUMBERS = "k", "chosen_count", "budget", "lower_bound"
_ARRAYS = "candidates", "branchable", "weight", "adjacency"


@dataclass(frozen=True)
class Counterexample:
    """The bound's `value` is at most `lower_bound`, and yet `larger_set` is a larger solution."""

    vertices: list[int]
    edges: list[tuple[int, int]]
    k: int
    chosen: list[int]
    branchable: list[int]
    lower_bound: int
    value: int
    larger_set: list[int]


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
            if content != before[name]:
                raise _MisbehaviorError(
                    f"{self.place}: the bound writes to node.{name}; it must work on a copy"
                )
        return value

    def refute(self, case: NodeCase) -> Counterexample | None:
        """Conflicts depend on the lower bound, so several are tried; the tightest is first."""
        solution, node = case.largest_solution(self.arena), case.node(0, self.arena)
        size = len(solution)
        for lower_bound in dict.fromkeys([size - 1, size - 2, size // 2, size, size + 3]):
            node.lower_bound = lower_bound = max(0, lower_bound)
            if (value := self.value(node)) <= lower_bound < size:
                vertices = sorted(case.vertices)
                edges = [pair for pair in combinations(vertices, 2) if pair not in case.gaps]
                chosen, branchable = sorted(case.chosen), sorted(case.branchable)
                return Counterexample(
                    vertices, edges, case.k, chosen, branchable, lower_bound, value, solution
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
                    problem = (
                        f"{self.place}: the bound is {found.value} on a node with a solution of "
                        f"{len(found.larger_set)}"
                    )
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
            problem = f"{examiner.place}: the bound did not return within {PATIENCE_SECONDS} s"
            return BoundCheck(False, examiner.nodes, f"{problem}, on a small node")
        calls = examiner.calls
    return examining.result()
