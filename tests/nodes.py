"""Random search nodes, and the solutions that they hold."""

import random
from dataclasses import dataclass

import networkx as nx
import numba
import numpy as np
from hypothesis import strategies as st
from oracle import missing_by_subset, missing_pairs

from nearclique.bounds.node import Node
from nearclique.graphs.convert import to_graph
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.reduced import unreduced
from nearclique.primitives.storage.arena import make_arena
from nearclique.primitives.storage.lazy_rows import Rows
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.primitives.storage.source import Source
from nearclique.solvers.enumerators.partial_solution import Partial


def bitset(vertices, words=1):
    mask = sum(1 << int(v) for v in vertices)
    return np.frombuffer(mask.to_bytes(8 * words, "little"), np.uint64).copy()


def elements(bits):
    mask = int.from_bytes(bits.tobytes(), "little")
    return {v for v in range(mask.bit_length()) if mask >> v & 1}


@dataclass
class Case:
    graph: nx.Graph
    k: int
    chosen: list
    candidates: list
    branchable: list
    lower_bound: int

    def node(self):
        weight = [len(set(self.chosen) - set(self.graph[v])) for v in self.graph]
        rows = [bitset(set(self.graph[v]) & set(self.candidates)) for v in self.graph]
        return Node(
            k=self.k,
            chosen_count=len(self.chosen),
            budget=self.k - len(missing_pairs(self.graph, self.chosen)),
            lower_bound=self.lower_bound,
            candidates=bitset(self.candidates),
            branchable=bitset(self.branchable),
            weight=np.array(weight, np.int32),
            adjacency=np.array(rows),
            arena=make_arena(),
        )

    def partial(self):
        """The node of WODC, in which every candidate is branchable."""
        lists, size, node = to_graph(self.graph), len(self.graph), self.node()
        source = Source(
            start=lists.offsets,
            end=lists.offsets[1:],
            neighbor=lists.neighbors,
            place=np.arange(1, size + 1, dtype=np.int32),
            hits=np.zeros(size + 1, np.uint32),
        )
        rows = Rows(
            vertex=np.arange(size, dtype=np.uint32),
            matrix=np.zeros((1, 1), np.uint64),  # room for one row, so that none may be held
            holder=np.zeros(1, np.int32),
            source=source,
        )
        levels = [
            bitset(v for v in self.candidates if node.weight[v] == weight)
            for weight in range(min(node.budget, len(self.chosen)) + 1)
        ]
        return Partial(
            rows=rows,
            size=len(self.chosen),
            budget=node.budget,
            levels=np.array(levels),
            candidates=bitset(self.candidates),
        )

    def solutions(self):
        """As bit masks: the sets that hold P, and in which only P and R miss edges."""
        missing = missing_by_subset(self.graph)
        subsets = np.arange(len(missing))
        chosen, allowed = (
            int(bitset(it)[0]) for it in (self.chosen, self.chosen + self.candidates)
        )
        fits = (missing <= self.k) & (subsets & chosen == chosen) & (subsets & ~allowed == 0)
        for v in set(self.candidates) - set(self.branchable):
            fits &= missing == missing[subsets & ~(1 << v)]
        return subsets[fits]

    def optimum(self):
        return int(np.bitwise_count(self.solutions()).max())


@st.composite
def cases(draw, all_branchable=False):
    """The lower bound is near the node's optimum, where a slip in a rule shows."""
    rng = random.Random(draw(st.integers(0, 10**9)))
    size, k = rng.randint(1, 13), rng.randint(0, 10)
    graph = nx.gnp_random_graph(size, rng.uniform(0.2, 0.95), seed=rng)
    chosen = rng.sample(range(size), rng.randint(0, min(size, 4)))
    while len(missing_pairs(graph, chosen)) > k:
        chosen.pop()
    candidates = [
        v for v in graph if v not in chosen and len(missing_pairs(graph, [*chosen, v])) <= k
    ]
    share = 0 if all_branchable else rng.choice([0, 0.2, 0.6])
    branchable = [v for v in candidates if set(chosen) - set(graph[v]) or rng.random() >= share]
    case = Case(graph, k, chosen, candidates, branchable, 0)
    case.lower_bound = max(0, case.optimum() + rng.choice([-3, -1, -1, -1, 0, 1]))
    return case


def reduced_of(graph, k, best_size):
    lists = to_graph(graph)
    monitor = Monitor(best=np.zeros(len(graph), np.uint32), best_size=best_size)
    return unreduced(
        Lists(offsets=lists.offsets, neighbors=lists.neighbors), k, make_arena(), monitor
    )


@numba.njit
def edges_left(reduced):
    edges = []
    for v in range(reduced.vertex_count):
        for u in neighbors_of(reduced.lists, v):
            edges.append((reduced.name[v], reduced.name[u]))
    return edges
