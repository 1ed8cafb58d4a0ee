"""Graphs to try a part on, and how to make one smaller."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import combinations

import numpy as np

from nearclique.graphs.sources.families import Generated
from nearclique.graphs.sources.generators import generate
from nearclique.primitives.storage.lists import Lists

SMALL_CASES, MOST_VERTICES = 3000, 12
LARGE_CASES = 40


@dataclass(frozen=True)
class GraphCase:
    vertex_count: int
    edges: frozenset[tuple[int, int]]  # each in rising order
    k: int
    below: int  # the search is told of a set this much smaller than the optimum
    on_lists: bool  # whether its nodes keep their edges as lists, as on a large graph
    name: str = ""  # of a generated graph, which is too large for `largest_set`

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

    @cached_property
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


def _small_case(most: int, rng: random.Random) -> GraphCase:
    """Now and then among many vertices without an edge, so that a bitset has several words."""
    size, density = rng.randint(max(1, most - 3), most), rng.random()
    is_spread = most > 6 and rng.random() < 0.03
    count = size + is_spread * rng.randint(60, 130)
    pairs = combinations(sorted(rng.sample(range(count), size)), 2)
    edges = frozenset(it for it in pairs if rng.random() < density)
    k = rng.randint(0, 1 if is_spread else rng.choice([2, 6, 25]))
    return GraphCase(count, edges, k, rng.choice([1, 1, 1, 2, 99]), rng.random() < 0.3)


def small_cases() -> Iterator[GraphCase]:
    """The smallest first."""
    rng = random.Random(0)
    for number in range(1, SMALL_CASES + 1):
        yield _small_case(min(MOST_VERTICES, 2 + 20 * number // SMALL_CASES), rng)


@cache
def large_cases() -> list[GraphCase]:
    """Their subproblems start with bitsets of two words or three, which every search repacks."""
    rng, cases = random.Random(0), []
    for seed in range(LARGE_CASES):
        size = rng.randint(70, 140)
        density = round(rng.uniform(25, 42) / size, 2)
        recipe = Generated("gnp", {"n": size, "p": density, "s": seed})
        graph = generate(recipe)
        starts = np.repeat(np.arange(size), np.diff(graph.offsets)).tolist()
        edges = frozenset(
            it for it in zip(starts, graph.neighbors.tolist(), strict=True) if it[0] < it[1]
        )
        cases.append(GraphCase(size, edges, rng.randint(1, 3), 1, False, recipe.name))
    return cases
