"""Small nodes to try a bound on, and how to make one smaller."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from nearclique.bounds.checking.exact import Trial, exhaust
from nearclique.bounds.node import Node
from nearclique.compiler.structs import Bitset
from nearclique.primitives.control.part_state import PartState
from nearclique.primitives.storage.arena import Arena, free_all


def start_run_at(node: Node, part: Any) -> None:
    """Make a node that stands alone the first one of a run, with the part's state as it starts."""
    size = len(node.adjacency)
    state = PartState([part], size)
    state.attach(node.arena)
    node.vertex = np.arange(size, dtype=np.uint32)
    node.inherited = np.repeat(state.firsts[:, None], size, axis=1)


@dataclass(frozen=True)
class NodeCase:
    """Vertices are any small numbers. Those that are not chosen are candidates."""

    vertices: frozenset[int]
    gaps: frozenset[tuple[int, int]]  # the pairs that are not adjacent, each in rising order
    k: int
    chosen: frozenset[int]
    branchable: frozenset[int]

    def strangers(self) -> dict[int, set[int]]:
        found: dict[int, set[int]] = {v: set() for v in self.vertices}
        for u, v in self.gaps:
            found[u].add(v)
            found[v].add(u)
        return found

    @property
    def budget(self) -> int:
        return self.k - sum(u in self.chosen and v in self.chosen for u, v in self.gaps)

    def is_valid(self) -> bool:
        """Whether it keeps what a node promises to a bound."""
        strangers, budget = self.strangers(), self.budget
        return budget >= 0 and all(
            len(strangers[v] & self.chosen) <= (budget if v in self.branchable else 0)
            for v in self.vertices - self.chosen
        )

    def bitset(self, vertices: set[int] | frozenset[int]) -> Bitset:
        words = max(self.vertices, default=0) // 64 + 1
        mask = sum(1 << v for v in vertices)
        return np.frombuffer(mask.to_bytes(8 * words, "little"), np.uint64).copy()

    def node(self, lower_bound: int, arena: Arena) -> Node:
        candidates, strangers = self.vertices - self.chosen, self.strangers()
        bits, size = self.bitset(candidates), max(self.vertices, default=0) + 1
        weight, adjacency = np.zeros(size, np.int32), np.zeros((size, len(bits)), np.uint64)
        for v in candidates:
            weight[v] = len(strangers[v] & self.chosen)
            adjacency[v] = self.bitset(candidates - strangers[v] - {v})
        free_all(arena)
        return Node(
            k=self.k,
            chosen_count=len(self.chosen),
            budget=self.budget,
            lower_bound=lower_bound,
            candidates=bits,
            branchable=self.bitset(self.branchable),
            weight=weight,
            adjacency=adjacency,
            arena=arena,
        )

    def largest_solution(self, arena: Arena) -> list[int]:
        """Of the sets in which every chosen vertex misses an edge, and otherwise only branchable
        ones do. Empty if there is none, or if there are too many sets to try."""
        strangers, none = self.strangers(), self.bitset(set())
        lonely = [self.bitset(strangers[v]) for v in self.chosen if not strangers[v] & self.chosen]
        partners = np.array(lonely, np.uint64).reshape(len(lonely), len(none))
        trial = Trial(partners=partners, steps_left=200_000, inside=none, best=none.copy())
        exhaust(self.node(0, arena), trial)
        best = int.from_bytes(trial.best.tobytes(), "little")
        solution = sorted(v for v in self.vertices if v in self.chosen or best >> v & 1)
        return solution if trial.best_size and trial.steps_left >= 0 else []

    def renumbered(self, numbers: list[int]) -> "NodeCase":
        new = dict(zip(sorted(self.vertices), numbers, strict=True))
        gaps = frozenset((min(new[u], new[v]), max(new[u], new[v])) for u, v in self.gaps)
        chosen, branchable = (
            frozenset(map(new.__getitem__, it)) for it in (self.chosen, self.branchable)
        )
        return NodeCase(frozenset(numbers), gaps, self.k, chosen, branchable)

    def without(self, gone: set[int]) -> "NodeCase":
        gaps = frozenset(pair for pair in self.gaps if gone.isdisjoint(pair))
        return NodeCase(
            self.vertices - gone, gaps, self.k, self.chosen - gone, self.branchable - gone
        )

    def child(self, v: int) -> tuple["NodeCase", list[int]]:
        """With a branchable v chosen, and repacked; and the old number of each vertex."""
        case, strangers = replace(self, chosen=self.chosen | {v}), self.strangers()
        kept = [
            u
            for u in sorted(self.vertices - case.chosen)
            if len(strangers[u] & case.chosen) <= (case.budget if u in self.branchable else 0)
        ]
        old = kept + sorted(case.chosen)
        case = replace(case, branchable=self.branchable - {v}).without(set(self.vertices) - {*old})
        return case.renumbered([old.index(u) for u in sorted(old)]), old

    def simpler(self) -> Iterator["NodeCase"]:
        """Each is one step simpler; some are not valid."""
        for v in sorted(self.vertices, reverse=True):
            smaller = self.without({v})
            yield smaller
            for saved in range(1, min(self.k, len(self.gaps) - len(smaller.gaps)) + 1):
                yield replace(smaller, k=self.k - saved)
        if self.k:
            yield replace(self, k=self.k - 1)
        for v in self.vertices - self.chosen - self.branchable:
            yield replace(self, branchable=self.branchable | {v})
        if max(self.vertices, default=-1) >= len(self.vertices):
            yield self.renumbered(list(range(len(self.vertices))))


def _random_gaps(size: int, rng: random.Random) -> set[tuple[int, int]]:
    """Even at any density; or independent sets, often large, with few gaps between them."""
    pairs = combinations(range(size), 2)
    if rng.random() < 0.5:
        share = rng.random()
        return {pair for pair in pairs if rng.random() < share}
    classes, noise = rng.choice([1, 2, 2, 3, 4, 6]), rng.choice([0, 0, 0.05, 0.2])
    color = [min(rng.randrange(classes), rng.randrange(classes)) for _ in range(size)]
    return {(u, v) for u, v in pairs if color[u] == color[v] or rng.random() < noise}


def random_case(most: int, rng: random.Random) -> NodeCase:
    """Of up to `most` vertices; now and then with many more that are easy to search."""
    size = rng.randint(max(1, most - 4), most)
    gaps, vertices = _random_gaps(size, rng), set(range(size))
    k = rng.choice([rng.randint(0, 3), rng.randint(0, 12), rng.randint(0, len(gaps) + 1)])
    if most > 10 and rng.random() < 0.03:  # a clique or an independent set, joined to the rest
        added = range(size, size + rng.randint(10, 80))
        vertices.update(added)
        if rng.random() < 0.5:
            gaps, k = gaps | set(combinations(added, 2)), min(k, 3)
    chosen = set(rng.sample(range(size), rng.randint(0, min(size, 5))))
    spent = sum(u in chosen and v in chosen for u, v in gaps)
    k = spent if rng.random() < 0.15 else max(k, spent)
    case = NodeCase(frozenset(vertices), frozenset(gaps), k, frozenset(chosen), frozenset())
    weight = {v: len(it & chosen) for v, it in case.strangers().items() if v not in chosen}
    share = rng.choice([1, 1, 0.7, 0.3])
    branchable = frozenset(v for v in weight if weight[v] or rng.random() < share)
    case = replace(case, branchable=branchable).without(
        {v for v in weight if weight[v] > k - spent}
    )
    spread = len(case.vertices) + rng.choice([0, 0, 50, 200])  # over several words
    return case.renumbered(rng.sample(range(spread), len(case.vertices)))
