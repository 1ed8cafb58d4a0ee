"""What each step of a search has pruned and, for `explain`, its calls and its time.

    outer = begin(ledger, step)
    ...
    end(ledger, outer)

At any moment the clock runs for one step, so a step's time leaves out that of the steps within it.
Unless the ledger is measuring, each of these calls only tests a flag.
"""

from typing import Any, NamedTuple

import numpy as np

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import ticks
from nearclique.compiler.structs import Offsets, Struct

SEARCH, VIEW, FIRST_STEP = range(3)  # every ledger starts with these two steps
OWN = "step"  # the kind of a search's own steps, which are counted and not timed
REST = "rest"  # that of the first two steps
_DEEPEST = 1 << 16
_TRIALS = 2000


class Step(NamedTuple):
    name: str
    kind: str


class Ledger(Struct):
    # By step.
    closed: Offsets  # nodes
    dropped: Offsets  # vertices
    cut: Offsets  # edges

    # The rest is kept only while it is measuring.
    is_measuring: int
    calls: Offsets
    spells: Offsets  # how often the clock has run for the step
    spent: Offsets  # ticks
    current: int
    since: int
    nodes_by_depth: Offsets


@linked
def _switch(ledger: Ledger, step: int) -> int:
    now, left = ticks(), ledger.current
    ledger.spent[left] += now - ledger.since
    ledger.spells[left] += 1
    ledger.current, ledger.since = step, now
    return left


@inlined
def begin(ledger: Ledger, step: int) -> int:
    """Returns the step that it interrupts."""
    if not ledger.is_measuring:
        return SEARCH
    ledger.calls[step] += 1
    return _switch(ledger, step)


@inlined
def end(ledger: Ledger, outer: int) -> None:
    if ledger.is_measuring:
        _switch(ledger, outer)


@inlined
def note_call(ledger: Ledger, step: int, closed: int) -> None:
    """Of a search's own step, which has closed this many nodes."""
    if ledger.is_measuring:
        ledger.calls[step] += 1
        ledger.closed[step] += closed


@inlined
def note_node(ledger: Ledger, depth: int) -> None:
    if ledger.is_measuring:
        ledger.nodes_by_depth[min(depth, _DEEPEST - 1)] += 1


@linked
def _ticks_of_a_switch(ledger: Ledger) -> int:
    """The least mean of some trials, in hundredths."""
    least = 1 << 62
    for _ in range(10):
        started = ticks()
        for _ in range(_TRIALS // 2):
            end(ledger, begin(ledger, VIEW))
        least = min(least, 100 * (ticks() - started) // _TRIALS)
    return least


class Accounts:
    """A ledger, with the names of its steps. The clock starts when it is made."""

    def __init__(self, steps: list[Step], is_measuring: bool) -> None:
        self.steps = [Step("the search itself", REST), Step("showing the node", REST), *steps]
        closed, dropped, cut, calls, spells, spent = np.zeros((6, len(self.steps)), np.int64)
        self.ledger = ledger = Ledger(closed=closed, dropped=dropped, cut=cut)
        if is_measuring:
            ledger.is_measuring, ledger.nodes_by_depth = True, np.zeros(_DEEPEST, np.int64)
            ledger.calls, ledger.spells, ledger.spent = calls, spells, spent
            self.overhead = _ticks_of_a_switch(ledger) / 100
            calls[:] = spells[:] = spent[:] = 0

    def begin(self, step: int) -> None:
        """For Python, which runs no step within another."""
        if self.ledger.is_measuring:
            self.ledger.calls[step] += 1
            _switch(self.ledger, step)

    def end(self) -> None:
        if self.ledger.is_measuring:
            _switch(self.ledger, SEARCH)

    def measures(self) -> dict[str, Any]:
        """Each step's time is without what the measuring took. A part that stands in several places
        has one entry."""
        ledger = self.ledger
        self.end()
        net = np.maximum(0, ledger.spent - self.overhead * ledger.spells)
        figures = np.stack([ledger.calls, ledger.closed, ledger.dropped, ledger.cut], axis=1)
        counts: dict[Step, Any] = {}
        shares: dict[Step, float] = {}
        for step, own, share in zip(self.steps, figures, net / max(1, net.sum()), strict=True):
            counts[step] = counts.get(step, 0) + own
            shares[step] = shares.get(step, 0) + float(share)
        return {
            "steps": [(*it, shares[it], *counts[it].tolist()) for it in counts],
            "nodes_by_depth": np.trim_zeros(ledger.nodes_by_depth, "b").tolist(),
        }


def pruned_text(accounts: list[Accounts], steps: list[int]) -> str:
    """The column `pruned` of runs.csv, for these steps and over all threads."""
    totals: dict[str, Any] = {}
    for own in accounts:
        ledger = own.ledger
        for step in steps:
            figures = np.array([ledger.dropped[step], ledger.cut[step], ledger.closed[step]])
            totals[own.steps[step].name] = totals.get(own.steps[step].name, 0) + figures
    return " ".join("{}:{}:{}:{}".format(name, *it) for name, it in totals.items())
