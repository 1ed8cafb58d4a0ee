"""Is a part sound? In each host that takes it, a search with the part is held to exhaustive search
on thousands of small graphs, and then to the host's own answer on some larger ones."""

import time
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from nearclique.compiler.decorators import with_index_checks
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.part_options import set_options
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import free_all, make_arena
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.options import Numbers
from nearclique.solvers.naming.registry import declared, find_solver
from nearclique.solvers.parts.declaration import KINDS, Declaration
from nearclique.solvers.parts.findings import OF_PARTS, LostSet, PartCheck
from nearclique.solvers.parts.graph_cases import SMALL_CASES, GraphCase, large_cases, small_cases
from nearclique.solvers.parts.instance import MATRIX_LIMIT
from nearclique.solvers.rivals import KDC_2
from nearclique.solvers.running.supervise import make_ready
from nearclique.support.explaining import explain

PATIENCE_SECONDS = 5  # for one search
# A larger graph is given up after the first of these, and the rest of them after the second.
LARGE_SECONDS, ALL_LARGE_SECONDS = 1, 3
# So that Ladder's search finds the answers, and not its heuristics; and repacks wherever it can.
_EAGER = {"patience": 0, "tabu_effort": 0, "coloring_effort": 0, "repack_from": 0}

Search = Callable[..., Any]
Fault = tuple[str, LostSet]


def _arguments_with(solver: InProcess, kind: str, part: Any) -> dict[str, Any]:
    """The part goes first among its kind, so that it is asked at every node."""
    name = KINDS[kind][0]
    others = [] if kind in solver.host.needs_one else solver.parts.declared(name)
    parts: Any = "mine" if kind == "decomposition" else ("mine", *others)
    return solver.host.load(replace(solver.parts, **{name: parts}), {"mine": part})


@dataclass(frozen=True)
class _Trial:
    """The searches of one host."""

    host: str
    small: Search
    large: Search
    plain: Search  # without the part
    nontrivial_only: bool

    @classmethod
    def of(cls, host: str, kind: str, part: Any) -> "_Trial":
        if host == OF_PARTS:
            alone = declared(host, Declaration())
            whole = declared(host, replace(KDC_2, starts=()))
        else:
            alone = whole = find_solver(host)
        make_ready(whole, on_all_cores=True)
        further = {"threads": 1, "tuned": _EAGER} if host == "Ladder" else {}
        plain = partial(whole.load(), **further)
        small = partial(plain, **_arguments_with(alone, kind, part))
        large = partial(plain, **_arguments_with(whole, kind, part))
        return cls(host, small, large, plain, whole.nontrivial_only)


@dataclass
class _PartExaminer:
    trials: list[_Trial]
    path: Path
    line: int
    arena: Any = field(default_factory=make_arena)
    cases: int = 0  # small ones, in the host at hand
    large_cases: list[int] = field(default_factory=list)  # for each host, those that it has passed
    under_way: tuple[Monitor, GraphCase, float] | None = None  # with the time of its start

    def search(self, solve: Search, trial: _Trial, case: GraphCase, known: int) -> Monitor:
        free_all(self.arena)
        best = np.zeros(1000 + case.vertex_count, np.uint32)  # room for a set that is too long
        monitor = Monitor(best=best, best_size=known, upper_bound=case.vertex_count)
        limit = {"matrix_limit": 0 if case.on_lists else MATRIX_LIMIT}
        self.under_way = monitor, case, time.monotonic()
        try:
            further = limit if trial.host == OF_PARTS else {}
            solve(graph=case.lists, k=case.k, arena=self.arena, monitor=monitor, **further)
        finally:
            self.under_way = None
        return monitor

    def fault(self, trial: _Trial, case: GraphCase, largest: list[int]) -> Fault | None:
        """Raises TimeoutError if the search of a large graph was stopped."""
        is_told = trial.host in (OF_PARTS, "WODC_S")  # the others keep their own first solution
        known = max(0, len(largest) - case.below) if is_told else 0
        problem, found = "", list[int]()
        try:
            monitor = self.search(trial.large if case.name else trial.small, trial, case, known)
        except Exception as error:
            problem = explain(error, self.path, self.line)
        else:
            if case.name and monitor.stop:
                raise TimeoutError
            found = monitor.best[: monitor.best_size].tolist() if monitor.best_size != known else []
            wanted = 0 if trial.nontrivial_only and len(largest) < case.k + 2 else len(largest)
            if wrong := _wrong_in(case, found, monitor.best_size, wanted):
                problem = f"{self.path}:{self.line}: {wrong}"
        if not problem:
            return None
        on_lists, edges = case.on_lists and trial.host == OF_PARTS, sorted(case.edges)
        lost = LostSet(case.vertex_count, edges, case.k, known, on_lists, found, largest)
        return problem, replace(lost, host=trial.host, graph=case.name)

    def small_fault(self, trial: _Trial) -> Fault | None:
        def fault(case: GraphCase) -> Fault | None:
            return self.fault(trial, case, case.largest_set())

        for self.cases, (case, largest) in enumerate(_solved_small_cases(), start=1):
            if found := self.fault(trial, case, largest):
                while simpler := next(filter(fault, case.simpler()), None):
                    case = simpler
                return fault(case) or found
        return None

    def large_fault(self, trial: _Trial) -> Fault | None:
        self.large_cases.append(0)
        deadline = time.monotonic() + ALL_LARGE_SECONDS
        for case in large_cases():
            if time.monotonic() > deadline:
                break
            own = self.search(trial.plain, trial, case, 0)
            try:
                if own.stop:
                    continue
                if found := self.fault(trial, case, sorted(own.best[: own.best_size].tolist())):
                    return found
            except TimeoutError:
                continue
            self.large_cases[-1] += 1
        return None

    def examine(self) -> PartCheck:
        for stage in self.small_fault, self.large_fault:
            for trial in self.trials:
                if found := stage(trial):
                    return PartCheck(False, self.cases, *found)
        hosts = [it.host for it in self.trials]
        return PartCheck(True, SMALL_CASES, hosts=hosts, large_cases=min(self.large_cases))


@cache
def _solved_small_cases() -> list[tuple[GraphCase, list[int]]]:
    return [(it, it.largest_set()) for it in small_cases()]


def _wrong_in(case: GraphCase, found: list[int], size: int, wanted: int) -> str:
    if len(set(found)) < len(found) or max(found, default=0) >= case.vertex_count:
        return "it gives a set with a repeated or unknown vertex"
    if (misses := case.misses(found)) > case.k:
        return f"it gives an invalid set, which misses {misses} with k = {case.k}"
    return f"it loses a solution of size {wanted}" if size < wanted else ""


def examine(path: Path, part: Any, kind: str, options: Numbers, hosts: list[str]) -> PartCheck:
    """Call it in a process of its own: a part may crash it, or leave a thread running.

    The part is compiled once more, so that an index out of range in its own lines raises."""
    checked = with_index_checks(part)
    vars(checked)["needs_matrix"] = getattr(part, "needs_matrix", True)
    trials = [_Trial.of(it, kind, checked) for it in hosts]
    examiner = _PartExaminer(trials, path, part.py_func.__code__.co_firstlineno + 1)
    set_options(examiner.arena, options)
    examining = in_background(examiner.examine)
    while not wait([examining], LARGE_SECONDS / 4).done:
        if under_way := examiner.under_way:
            monitor, case, started = under_way
            if time.monotonic() > started + PATIENCE_SECONDS:
                where = case.name or "a small graph"
                problem = f"the search did not end within {PATIENCE_SECONDS} s, on {where}"
                return PartCheck(False, examiner.cases, f"{path}:{examiner.line}: {problem}")
            if case.name and time.monotonic() > started + LARGE_SECONDS:
                monitor.stop = True
    return examining.result()
