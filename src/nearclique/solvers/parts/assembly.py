"""Loading the parts that a declaration names, and running them in turn."""

import time
from typing import Any

import numpy as np

from nearclique.primitives.control.ledger import FIRST_STEP, Accounts, Step
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.part_state import PartState
from nearclique.primitives.reduced import Reduced, preprocessing_facts, unreduced
from nearclique.primitives.storage.arena import Arena, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.parts.declaration import KINDS, PACKAGES, Declaration, Entry, load_parts
from nearclique.solvers.parts.guests import Guests, addresses_of, facts_of
from nearclique.solvers.parts.instance import MATRIX_LIMIT, Search

_PRUNING = ["upkeep", "reductions", "filters", "bounds", "late_reductions"]
_IN_LEDGER = [*_PRUNING, "branching", "starts", "preprocessing", "decomposition"]  # in this order
_KIND_OF = {field: kind for kind, fields in KINDS.items() for field in fields}


class Assembly:
    """A declaration's functions, compiled. `instead` gives some of them, by their entries."""

    def __init__(
        self,
        declaration: Declaration,
        instead: dict[Entry, Any] | None = None,
        is_measuring: bool = False,
    ) -> None:
        parts = {it: load_parts(it, declaration.running(it), instead or {}) for it in PACKAGES}
        self.is_measuring = is_measuring
        self.functions = {field: [it for _, it in own] for field, own in parts.items()}
        self.all_functions = [it for own in self.functions.values() for it in own]
        self.addresses = {field: addresses_of(own) for field, own in parts.items()}
        needs_matrix = [getattr(it, "needs_matrix", True) for it in self.functions["bounds"]]
        self.needs_matrix = np.array(needs_matrix, np.int64)
        self.steps: list[Step] = []
        self.places: dict[str, range] = {}  # of each field's steps in the ledger
        for field in _IN_LEDGER:
            first = FIRST_STEP + len(self.steps)
            self.places[field] = range(first, first + len(parts[field]))
            self.steps += [Step(label, _KIND_OF[field]) for label, _ in parts[field]]

    def numbered(self, field: str) -> list[tuple[int, Any]]:
        """The functions, each with its step."""
        return list(zip(self.places[field], self.functions[field], strict=True))


def _make_search(
    assembly: Assembly, reduced: Reduced, accounts: Accounts, matrix_limit: int
) -> Search:
    addresses = assembly.addresses
    guests = Guests(filters=addresses["filters"], bounds=addresses["bounds"])
    guests.first_step, guests.ledger = assembly.places["filters"].start, accounts.ledger
    return Search(
        reduced=reduced,
        monitor=reduced.monitor,
        arena=reduced.arena,
        stack=make_arena(),
        matrix_limit=matrix_limit,
        guests=guests,
        bounds=guests.bounds,
        closed=accounts.ledger.closed[FIRST_STEP:],
        dropped=accounts.ledger.dropped[FIRST_STEP:],
        needs_matrix=assembly.needs_matrix,
        **{it: addresses[it] for it in ("upkeep", "reductions", "late_reductions", "branching")},
    )


def _is_open(reduced: Reduced) -> bool:
    return reduced.monitor.best_size < reduced.enough and not reduced.monitor.stop


def _apply(step: int, part: Any, reduced: Reduced, accounts: Accounts) -> None:
    vertices, edges = reduced.vertex_count, reduced.edge_count
    if _is_open(reduced):
        accounts.begin(step)
        part(reduced)
        accounts.end()
    accounts.ledger.dropped[step] += vertices - reduced.vertex_count
    accounts.ledger.cut[step] += edges - reduced.edge_count


def _start_and_preprocess(assembly: Assembly, reduced: Reduced, accounts: Accounts) -> float:
    """Returns the seconds that the starts took."""
    reduced_for, seconds = -1, 0.0
    for start in assembly.numbered("starts") or [None]:  # type: ignore[list-item]
        if start:
            began = time.perf_counter()
            _apply(*start, reduced, accounts)
            seconds += time.perf_counter() - began
        if reduced.monitor.best_size > reduced_for:
            reduced_for = reduced.monitor.best_size
            for rule in assembly.numbered("preprocessing"):
                _apply(*rule, reduced, accounts)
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
    state = PartState(assembly.all_functions, len(graph.offsets) - 1)
    state.attach(arena)
    accounts = Accounts(assembly.steps, assembly.is_measuring)
    started, reduced = time.perf_counter(), unreduced(graph, k, arena, monitor)
    search = _make_search(assembly, reduced, accounts, matrix_limit)
    start_seconds = _start_and_preprocess(assembly, reduced, accounts)
    if monitor.best_size >= reduced.enough:
        reduced.vertex_count = reduced.edge_count = 0
    facts = preprocessing_facts(reduced, start_seconds, time.perf_counter() - started)
    if _is_open(reduced):
        [(step, decomposition)] = assembly.numbered("decomposition")
        accounts.begin(step)
        decomposition(search)
    monitor.finished = not monitor.stop
    pruning = [
        it for field in ("starts", "preprocessing", *_PRUNING) for it in assembly.places[field]
    ]
    return facts | facts_of([accounts], pruning, [state])
