"""Filters and bounds as guests of a search: how it is given them, and how it asks them."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nearclique.bounds.node import Node, call_bound, call_filter
from nearclique.compiler.decorators import address_of_kernel, inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Offsets, Struct
from nearclique.primitives.control.ledger import (
    FIRST_STEP,
    OWN,
    Accounts,
    Ledger,
    Step,
    begin,
    end,
    pruned_text,
)
from nearclique.primitives.control.part_state import PartState, differs_by_thread
from nearclique.primitives.storage.arena import Arena, checkpoint, copy_of, free_since
from nearclique.primitives.storage.bitset import assign_common, count

MOST_SHOWN = 4096  # candidates: a node with more may have no matrix to show

Labelled = list[tuple[str, Any]]  # parts' functions, each with its name


class Guests(Struct):
    """One thread's."""

    has_parts: int
    filters: Offsets  # their addresses
    bounds: Offsets
    first_step: int  # the first filter's in the ledger; the bounds' follow the filters'
    ledger: Ledger
    no_view: Node  # stands for the view of a first node's parent; see views.py


NO_GUESTS = Guests(ledger=Ledger())


@inlined
def _keep_promises(node: Node) -> None:
    """After a filter: R and the rows hold only candidates."""
    assign_common(node.branchable, node.branchable, node.candidates)
    for v in members(node.candidates):
        assign_common(node.adjacency[v], node.adjacency[v], node.candidates)


@linked
def filters_drop(guests: Guests, node: Node) -> bool:
    """Run the filters once each. Returns whether they dropped any candidate."""
    ledger, size = guests.ledger, count(node.candidates)
    saved, at_first = checkpoint(node.arena), size
    for step, address in enumerate(guests.filters, guests.first_step):
        before = copy_of(node.arena, node.candidates)
        outer = begin(ledger, step)
        call_filter(address, node)
        end(ledger, outer)
        assign_common(node.candidates, node.candidates, before)
        free_since(node.arena, saved)
        left = count(node.candidates)
        if left < size:
            _keep_promises(node)
            ledger.dropped[step] += size - left
            size = left
            if node.chosen_count + size <= node.lower_bound:
                ledger.closed[step] += 1
                break
    return size < at_first


@inlined
def bound_prunes(guests: Guests, i: int, node: Node) -> bool:
    step, saved = guests.first_step + len(guests.filters) + i, checkpoint(node.arena)
    outer = begin(guests.ledger, step)
    prunes = call_bound(guests.bounds[i], node) <= node.lower_bound
    end(guests.ledger, outer)
    free_since(node.arena, saved)
    guests.ledger.closed[step] += prunes
    return prunes


@inlined
def bounds_prune(guests: Guests, node: Node) -> bool:
    if node.chosen_count + count(node.candidates) <= node.lower_bound:
        return True
    i = 0
    while i < len(guests.bounds) and not bound_prunes(guests, i, node):
        i += 1
    return i < len(guests.bounds)


def addresses_of(parts: Labelled) -> Offsets:
    return np.array([address_of_kernel(function) for _, function in parts], np.int64)


@dataclass(frozen=True)
class GuestList:
    """What a search with steps of its own is given."""

    filters: Labelled = field(default_factory=list)
    bounds: Labelled = field(default_factory=list)
    is_measuring: bool = False  # for `explain`

    @property
    def functions(self) -> list[Any]:
        return [function for _, function in self.filters + self.bounds]

    @property
    def differ_by_thread(self) -> bool:
        return any(map(differs_by_thread, self.functions))


class Visit:
    """The guests of one run. The search's own steps come first in each thread's ledger."""

    def __init__(
        self, guests: GuestList, own_steps: list[str], vertex_count: int, threads: int = 1
    ) -> None:
        steps = [Step(name, OWN) for name in own_steps]
        steps += [Step(name, "filter") for name, _ in guests.filters]
        steps += [Step(name, "bound") for name, _ in guests.bounds]
        self.guests, self.first_step = guests, FIRST_STEP + len(own_steps)
        self.states = [PartState(guests.functions, vertex_count) for _ in range(threads)]
        self.accounts = [Accounts(steps, guests.is_measuring) for _ in range(threads)]

    def on_thread(self, arena: Arena, thread: int = 0) -> Guests:
        """The thread may have another arena each time."""
        self.states[thread].attach(arena)
        return Guests(
            has_parts=bool(self.guests.functions),
            filters=addresses_of(self.guests.filters),
            bounds=addresses_of(self.guests.bounds),
            first_step=self.first_step,
            ledger=self.accounts[thread].ledger,
            no_view=Node(depth=-1),
        )

    def facts(self) -> dict[str, Any]:
        steps = [*range(self.first_step, len(self.accounts[0].steps))]
        return facts_of(self.accounts, steps, self.states)


def facts_of(accounts: list[Accounts], steps: list[int], states: list[PartState]) -> dict[str, Any]:
    """What a run's record keeps of its parts; and for `explain`, the first thread's measures."""
    facts = accounts[0].measures() if accounts[0].ledger.is_measuring else {}
    counters: Counter[str] = Counter()
    for state in states:
        counters.update(state.counters)
    if counters:
        facts["counters"] = dict(counters)
    if steps:
        facts["pruned"] = pruned_text(accounts, steps)
    return facts
