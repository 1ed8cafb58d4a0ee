"""Link prediction (WODC's Section 5.5.2): the edges that the maximal defective cliques miss."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.graph import Graph
from nearclique.kernels.jit import compiled
from nearclique.kernels.lists import Lists, holds, neighbors_of
from nearclique.kernels.structs import Ids
from nearclique.solvers.listing import run_enumeration
from nearclique.solvers.registry import Solver
from nearclique.solvers.result import Enumeration, Link, Prediction
from nearclique.solvers.supervise import Control
from nearclique.support.errors import InputError


@compiled
def _missing_pairs(graph: Lists, vertices: Ids, ends: NDArray[Any], pairs: NDArray[Any]) -> int:
    """Writes u << 32 | v for each pair u < v that each set misses, and returns how many."""
    start = count = 0
    for end in ends:
        for i in range(start, end):
            neighbors = neighbors_of(graph, vertices[i])
            for v in vertices[i + 1 : end]:
                if not holds(neighbors, v):
                    pairs[count] = np.int64(vertices[i]) << 32 | v
                    count += 1
        start = end
    return count


def _memberships(graph: Graph, complexes: Iterable[Iterable[Any]]) -> dict[str, set[int]]:
    """For each label, as text, the complexes that hold it."""
    memberships = defaultdict(set)
    for number, members in enumerate(complexes):
        if isinstance(members, str):
            raise InputError(f"a complex must be a collection of vertices, not {members!r}")
        for member in members:
            memberships[str(member)].add(number)
    if memberships.keys().isdisjoint(map(str, graph.labels)):
        raise InputError("no member of a complex is a vertex of the graph")
    return memberships


def run_prediction(
    solver: Solver,
    graph: Graph,
    k: int,
    q: int,
    control: Control,
    complexes: Iterable[Iterable[Any]] | None,
) -> tuple[Prediction, Enumeration, list[list[Any]]]:
    """With what `run_enumeration` returns."""
    known = None if complexes is None else _memberships(graph, complexes)
    lists, support = Lists(offsets=graph.offsets, neighbors=graph.neighbors), Counter[int]()

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        pairs = np.empty(k * len(ends), np.int64)
        pairs = pairs[: _missing_pairs(lists, vertices, ends, pairs)]
        distinct, counts = np.unique(pairs, return_counts=True)
        support.update(dict(zip(distinct.tolist(), counts.tolist(), strict=True)))

    take(np.zeros(0, np.uint32), np.zeros(0, np.int64))  # compiled before the clock starts
    found, sample = run_enumeration(solver, graph, k, q, control, take)
    links = []
    for pair in sorted(support, key=lambda pair: (-support[pair], pair)):
        u, v = graph.labels[[pair >> 32, pair & 0xFFFFFFFF]].tolist()
        in_complex = None if known is None else not known[str(u)].isdisjoint(known[str(v)])
        links.append(Link(u, v, support[pair], in_complex))
    accuracy = sum(bool(it.in_complex) for it in links) / len(links) if known and links else None
    return Prediction(found.status, found.count, links, accuracy, found.seconds), found, sample
