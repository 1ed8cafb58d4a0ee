"""Loading the parts that a declaration names, and running them in turn."""

import time
from collections import defaultdict
from typing import Any

import numpy as np

from nearclique.compiler.decorators import address_of_kernel
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import Reduced, preprocessing_facts, unreduced
from nearclique.primitives.storage.arena import Arena, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.parts.declaration import PACKAGES, Declaration, Entry, label_of, load_part
from nearclique.solvers.parts.instance import MATRIX_LIMIT, Search

_PRUNING = ["upkeep", "reductions", "bounds", "late_reductions"]  # in the order of the tallies

Pruned = dict[str, list[int]]  # by part: the vertices, edges and nodes that it has removed


class Assembly:
    """A declaration's functions, compiled. `instead` gives some of them, by their entries."""

    def __init__(self, declaration: Declaration, instead: dict[Entry, Any] | None = None) -> None:
        self.labels = {it: [*map(label_of, declaration.running(it))] for it in PACKAGES}
        self.functions = {
            field: [
                (instead or {}).get(it) or load_part(field, it) for it in declaration.running(field)
            ]
            for field in PACKAGES
        }
        tables = {it: [*map(address_of_kernel, self.functions[it])] for it in _PRUNING}
        tables["branching"] = [*map(address_of_kernel, self.functions["branching"])]
        bounds = self.functions["bounds"]
        tables["needs_matrix"] = [getattr(it, "needs_matrix", True) for it in bounds]
        self.tables = {name: np.array(table, np.int64) for name, table in tables.items()}
        self.tallied = [label for field in _PRUNING for label in self.labels[field]]


def _make_search(assembly: Assembly, reduced: Reduced, matrix_limit: int) -> Search:
    closed, dropped = np.zeros((2, len(assembly.tallied)), np.int64)
    return Search(
        reduced=reduced,
        monitor=reduced.monitor,
        arena=reduced.arena,
        stack=make_arena(),
        matrix_limit=matrix_limit,
        closed=closed,
        dropped=dropped,
        **assembly.tables,
    )


def _is_open(reduced: Reduced) -> bool:
    return reduced.monitor.best_size < reduced.enough and not reduced.monitor.stop


def _apply(label: str, part: Any, reduced: Reduced, pruned: Pruned) -> None:
    vertices, edges = reduced.vertex_count, reduced.edge_count
    if _is_open(reduced):
        part(reduced)
    pruned[label][0] += vertices - reduced.vertex_count
    pruned[label][1] += edges - reduced.edge_count


def _start_and_preprocess(assembly: Assembly, reduced: Reduced, pruned: Pruned) -> float:
    """Returns the seconds that the starts took."""
    starts, rules = (
        list(zip(assembly.labels[it], assembly.functions[it], strict=True))
        for it in ("starts", "preprocessing")
    )
    reduced_for, seconds = -1, 0.0
    for start in starts or [None]:  # type: ignore[list-item]
        if start:
            began = time.perf_counter()
            _apply(*start, reduced, pruned)
            seconds += time.perf_counter() - began
        if reduced.monitor.best_size > reduced_for:
            reduced_for = reduced.monitor.best_size
            for rule in rules:
                _apply(*rule, reduced, pruned)
    return seconds


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    assembly: Assembly,
    matrix_limit: int = MATRIX_LIMIT,
) -> dict[str, Any]:
    """Lowering `matrix_limit` keeps more nodes on lists, which changes only the time."""
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    search = _make_search(assembly, reduced, matrix_limit)
    pruned: Pruned = defaultdict(lambda: [0, 0, 0])
    start_seconds = _start_and_preprocess(assembly, reduced, pruned)
    if monitor.best_size >= reduced.enough:
        reduced.vertex_count = reduced.edge_count = 0
    facts = preprocessing_facts(reduced, start_seconds, time.perf_counter() - started)
    if _is_open(reduced):
        assembly.functions["decomposition"][0](search)
    monitor.finished = not monitor.stop
    for label, closed, dropped in zip(assembly.tallied, search.closed, search.dropped, strict=True):
        pruned[label][0] += int(dropped)
        pruned[label][2] += int(closed)
    return facts | {"pruned": " ".join("{}:{}:{}:{}".format(it, *pruned[it]) for it in pruned)}
