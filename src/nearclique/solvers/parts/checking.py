"""Is a part sound? A search with that part alone is held to exhaustive search on thousands of
small graphs, smallest first."""

import random
from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np

from nearclique.compiler.cache.ahead import load_behind
from nearclique.compiler.decorators import with_index_checks
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.part_options import set_options
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import free_all, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.naming.options import Numbers
from nearclique.solvers.parts.assembly import Assembly, solve
from nearclique.solvers.parts.declaration import KINDS, Declaration, part_in
from nearclique.solvers.parts.findings import LostSet, PartCheck
from nearclique.solvers.parts.instance import MATRIX_LIMIT
from nearclique.support.explaining import explain
from nearclique.support.importing import load_module

CASES, MOST_VERTICES = 3000, 12
PATIENCE_SECONDS = 5  # for one search


@dataclass(frozen=True)
class GraphCase:
    vertex_count: int
    edges: frozenset[tuple[int, int]]  # each in rising order
    k: int
    below: int  # the search is told of a set this much smaller than the optimum
    on_lists: bool  # whether its nodes keep their edges as lists, as on a large graph

    def misses(self, vertices: list[int]) -> int:
        return sum(pair not in self.edges for pair in combinations(sorted(vertices), 2))

    def largest_set(self) -> list[int]:
        """From every subset of the vertices that have an edge, with as many others as fit."""
        linked = sorted({v for edge in self.edges for v in edge})
        missing = np.zeros(1, np.int64)
        for i, v in enumerate(linked):
            strangers = sum(1 << j for j, u in enumerate(linked[:i]) if (u, v) not in self.edges)
            missing = np.append(missing, missing + np.bitwise_count(np.arange(1 << i) & strangers))
        size = np.bitwise_count(np.arange(len(missing))).astype(np.int64)
        best: list[int] = []
        lonely = [v for v in range(self.vertex_count) if v not in linked]
        for more in range(min(len(lonely), self.k + 1) + 1):
            fits = missing + more * size + more * (more - 1) // 2 <= self.k
            if fits.any() and size[subset := np.argmax(size * fits)] + more > len(best):
                best = [v for i, v in enumerate(linked) if subset >> i & 1] + lonely[:more]
        return sorted(best)

    def lists(self) -> Lists:
        adjacent = np.zeros((self.vertex_count, self.vertex_count), bool)
        for u, v in self.edges:
            adjacent[u, v] = adjacent[v, u] = True
        offsets = np.append(0, adjacent.sum(axis=1).cumsum())
        return Lists(offsets=offsets, neighbors=adjacent.nonzero()[1].astype(np.uint32))

    def simpler(self) -> Iterator["GraphCase"]:
        if self.on_lists:
            yield replace(self, on_lists=False)
        for v in reversed(range(self.vertex_count) if self.vertex_count > 1 else []):
            edges = frozenset((a - (a > v), b - (b > v)) for a, b in self.edges if v not in (a, b))
            for k in range(self.k + 1):
                yield replace(self, vertex_count=self.vertex_count - 1, edges=edges, k=k)
        yield from (replace(self, k=k) for k in range(self.k))
        yield from (replace(self, edges=self.edges - {it}) for it in sorted(self.edges))


def _random_case(most: int, rng: random.Random) -> GraphCase:
    """Now and then among many vertices without an edge, so that a bitset has several words."""
    size, density = rng.randint(max(1, most - 3), most), rng.random()
    is_spread = most > 6 and rng.random() < 0.03
    count = size + is_spread * rng.randint(60, 130)
    pairs = combinations(sorted(rng.sample(range(count), size)), 2)
    edges = frozenset(it for it in pairs if rng.random() < density)
    k = rng.randint(0, 1 if is_spread else rng.choice([2, 6, 25]))
    return GraphCase(count, edges, k, rng.choice([1, 1, 1, 2, 99]), rng.random() < 0.3)


@dataclass
class _PartExaminer:
    assembly: Assembly
    path: Path
    line: int
    arena: Any = field(default_factory=make_arena)
    searches: int = 0
    monitor: Monitor | None = None  # of the search under way

    def fault(self, case: GraphCase) -> tuple[str, LostSet] | None:
        largest = case.largest_set()
        free_all(self.arena)
        known = max(0, len(largest) - case.below)
        best = np.zeros(1000 + case.vertex_count, np.uint32)  # room for a set that is too long
        monitor = self.monitor = Monitor(best=best, best_size=known)
        self.searches, problem, place = self.searches + 1, "", f"{self.path}:{self.line}"
        try:
            limit = 0 if case.on_lists else MATRIX_LIMIT
            solve(case.lists(), case.k, self.arena, monitor, self.assembly, limit)
        except Exception as error:
            problem = explain(error, self.path, self.line)
        self.monitor = None
        found = best[: monitor.best_size].tolist() if monitor.best_size != known else []
        if problem:
            pass
        elif len(set(found)) < len(found) or max(found, default=0) >= case.vertex_count:
            problem = f"{place}: it gives a set with a repeated or unknown vertex"
        elif (misses := case.misses(found)) > case.k:
            problem = f"{place}: it gives an invalid set, which misses {misses} with k = {case.k}"
        elif monitor.best_size < len(largest):
            problem = f"{place}: it loses a solution of size {len(largest)}"
        lost = LostSet(
            case.vertex_count, sorted(case.edges), case.k, known, case.on_lists, found, largest
        )
        return (problem, lost) if problem else None

    def examine(self) -> PartCheck:
        rng = random.Random(0)
        for number in range(1, CASES + 1):
            case = _random_case(min(MOST_VERTICES, 2 + 20 * number // CASES), rng)
            if found := self.fault(case):
                while simpler := next(filter(self.fault, case.simpler()), None):
                    case = simpler
                return PartCheck(False, number, *(self.fault(case) or found))
        return PartCheck(True, CASES)


def examine(path: Path, options: Numbers) -> PartCheck:
    """Call it in a process of its own: a part may crash it, or leave a thread running.

    The part is compiled once more, so that an index out of range in its own lines raises."""
    name, kind = part_in(path)
    part = getattr(load_module(path), name)
    checked = with_index_checks(part)
    vars(checked)["needs_matrix"] = getattr(part, "needs_matrix", True)
    entry: Any = str(path) if kind == "decomposition" else (str(path),)
    assembly = Assembly(Declaration(**{KINDS[kind][0]: entry}), {str(path): checked})
    examiner = _PartExaminer(assembly, path, part.py_func.__code__.co_firstlineno + 1)
    set_options(examiner.arena, options)
    load_behind(*(it for own in assembly.functions.values() for it in own))
    examining, searches = in_background(examiner.examine), -1
    while not wait([examining], PATIENCE_SECONDS).done:
        if examiner.monitor and examiner.searches == searches:
            problem = f"the search did not end within {PATIENCE_SECONDS} s, on a small graph"
            return PartCheck(False, searches, f"{path}:{examiner.line}: {problem}")
        searches = examiner.searches
    return examining.result()
