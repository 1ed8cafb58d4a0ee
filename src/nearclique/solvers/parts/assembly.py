"""Loading the parts that a declaration names, and running them in turn."""

import time
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from nearclique.kernels.arena import Arena, make_arena
from nearclique.kernels.linking import address_of_kernel
from nearclique.kernels.lists import Lists
from nearclique.kernels.monitor import Monitor
from nearclique.kernels.reduced import Reduced, preprocessing_facts, unreduced
from nearclique.solvers.parts.declaration import Declaration
from nearclique.solvers.parts.instance import MATRIX_LIMIT, Search

_AT_A_NODE = ["upkeep", "reductions", "bounds", "late_reductions", "branching"]


@cache
def _parts(declaration: Declaration, field: str) -> list[Any]:
    """A part's function has the name of its file."""
    modules = declaration.modules_of(field)
    return [getattr(import_module(it), it.rpartition(".")[2]) for it in modules]


@cache
def _tables(declaration: Declaration) -> dict[str, Any]:
    tables = {it: [*map(address_of_kernel, _parts(declaration, it))] for it in _AT_A_NODE}
    bounds = _parts(declaration, "bounds")
    tables["needs_matrix"] = [getattr(it, "needs_matrix", True) for it in bounds]
    return {name: np.array(table, np.int64) for name, table in tables.items()}


def make_search(
    declaration: Declaration, reduced: Reduced, matrix_limit: int = MATRIX_LIMIT
) -> Search:
    return Search(
        reduced=reduced,
        monitor=reduced.monitor,
        stack=make_arena(),
        matrix_limit=matrix_limit,
        **_tables(declaration),
    )


def _is_open(reduced: Reduced) -> bool:
    return reduced.monitor.best_size < reduced.enough and not reduced.monitor.stop


def _start_and_preprocess(declaration: Declaration, reduced: Reduced) -> None:
    preprocessing, reduced_for = _parts(declaration, "preprocessing"), -1
    for start in _parts(declaration, "starts") or [lambda _: None]:
        if _is_open(reduced):
            start(reduced)
        if reduced.monitor.best_size > reduced_for:
            reduced_for = reduced.monitor.best_size
            for rule in preprocessing:
                if _is_open(reduced):
                    rule(reduced)


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    declaration: Declaration,
    matrix_limit: int = MATRIX_LIMIT,
) -> dict[str, float]:
    """Lowering `matrix_limit` keeps more nodes on lists, which changes only the time."""
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    [decompose] = _parts(declaration, "decomposition")
    search = make_search(declaration, reduced, matrix_limit)
    _start_and_preprocess(declaration, reduced)
    if monitor.best_size >= reduced.enough:
        reduced.edge_count = 0
    facts = preprocessing_facts(reduced, time.perf_counter() - started)
    if _is_open(reduced):
        decompose(search)
    monitor.finished = not monitor.stop
    return facts
