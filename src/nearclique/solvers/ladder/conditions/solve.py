"""A largest set that contains the required vertices, and shares few with each earlier group."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor, isqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import links_to
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.peeling import order_by_core
from nearclique.primitives.storage.arena import Arena, free_all
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.conditions.narrowing import Weights, in_enough_triangles, narrowed
from nearclique.solvers.ladder.conditions.quotas import QuotaQuestion, has_answer
from nearclique.solvers.ladder.tuning import tuning_without
from nearclique.solvers.parts.guests import NO_GUESTS

MATRIX_VERTICES = 12_000  # with more candidates, the search branches on lists

Vertices = list[int]  # by their numbers in the whole graph, which are the labels of its subgraphs


@dataclass
class _Seeker:
    groups: list[Vertices]
    arena: Arena
    monitor: Monitor

    def find(
        self, graph: Graph, weight: Weights, need: int, budget: int, spare: NDArray[Any]
    ) -> Vertices | None:
        """`need` of these candidates, with at most spare[i] from group i."""
        while need and not self.monitor.stop:
            full = [
                v for group, left in zip(self.groups, spare, strict=True) if not left for v in group
            ]
            weight = np.where(np.isin(graph.labels, full), budget + 1, weight)
            graph, weight = narrowed(graph, weight, need, budget)
            if graph.vertex_count < need:
                return None
            if graph.vertex_count <= MATRIX_VERTICES:
                return self._find_in_matrix(graph, weight, need, budget, spare)
            self.monitor.nodes += 1
            v = np.lexsort((-np.diff(graph.offsets), weight))[0]
            label, raised = int(graph.labels[v]), weight + 1 - links_to(graph, [v])
            left, raised[v] = budget - int(weight[v]), budget + 1
            rest = self.find(
                graph, raised, need - 1, left, spare - [label in it for it in self.groups]
            )
            if rest is not None:
                return [label, *rest]
            weight[v] = budget + 1
        return None if need else []

    def _find_in_matrix(
        self, graph: Graph, weight: Weights, need: int, budget: int, spare: NDArray[Any]
    ) -> Vertices | None:
        lists, size = Lists(offsets=graph.offsets, neighbors=graph.neighbors), graph.vertex_count
        order = np.zeros(size, np.uint32)
        free_all(self.arena)
        order_by_core(lists, order, np.zeros(size, np.int32), self.arena, Monitor())
        inside = np.zeros((len(self.groups), 64 * (size // 64 + 1)), bool)
        for row, group in zip(inside, self.groups, strict=True):
            row[:size] = np.isin(graph.labels, group)
        binding = inside.sum(axis=1).clip(max=need) > spare
        tuning = tuning_without("", exchanges=int(not binding.any()))
        question = QuotaQuestion(
            graph=lists,
            order=order,
            weight=weight,
            need=need,
            budget=budget,
            groups=np.packbits(inside[binding], axis=1, bitorder="little").view(np.uint64),
            spare=spare[binding].astype(np.int64),
            answer=np.zeros(need, np.uint32),
            tuning=tuning,
            guests=NO_GUESTS,
            arena=self.arena,
            monitor=self.monitor,
        )
        return graph.labels[question.answer].tolist() if has_answer(question) else None


def _grown(graph: Graph, chosen: Vertices, k: int) -> Vertices:
    """Greedily, by the best linked vertex."""
    chosen, degree, links = list(chosen), np.diff(graph.offsets), links_to(graph, chosen)
    budget = k - (len(chosen) * (len(chosen) - 1) - links[chosen].sum()) // 2
    while len(chosen) < graph.vertex_count:
        links[chosen] = -1
        best = np.flatnonzero(links == links.max())
        v = int(best[degree[best].argmax()])
        if (budget := budget - len(chosen) + links[v]) < 0:
            break
        chosen.append(v)
        links += links_to(graph, [v])
    return chosen


def _keep(vertices: Vertices, monitor: Monitor) -> None:
    monitor.best[: len(vertices)], monitor.best_size = vertices, len(vertices)


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    required: Sequence[int] = (0,),
    groups: Sequence[Vertices] = (),
    share: Any = 0,
    known: Sequence[int] = (),
    most: int = 0,
) -> None:
    """The required vertices must miss at most k edges. With `groups`, at most that `share` of the
    others is in any one of them. `known` is such a set, and none has more than `most` vertices."""
    whole = Graph(graph.offsets, graph.neighbors, np.arange(len(graph.offsets) - 1), "")
    chosen, seeker = list(required), _Seeker(list(groups), arena, monitor)
    weight = len(chosen) - links_to(whole, chosen)
    budget = k - int(weight[chosen].sum() - len(chosen)) // 2
    weight[chosen] = budget + 1

    def find(size: int) -> Vertices | None:
        need, monitor.rung = size - len(chosen), size
        found = seeker.find(whole, weight, need, budget, np.full(len(groups), floor(share * need)))
        return None if found is None else chosen + found

    # Packing bounds the size; and past its first d + 1 vertices, the j-th of a set misses j edges.
    packed = len(chosen) + int(np.count_nonzero(np.sort(weight).cumsum() <= budget))
    densest = int(np.diff(graph.offsets).max(initial=0))
    monitor.upper_bound = min(most or packed, packed, densest + 1 + (isqrt(8 * k + 1) - 1) // 2)
    if groups:  # a smaller set may be barred where a larger one is not, so the sizes go downwards
        _keep(list(known), monitor)
        weight[
            ~in_enough_triangles(whole, len(known) + 1 - len(chosen), budget, arena, monitor)
        ] = budget + 1
        while monitor.upper_bound > max(monitor.best_size, len(chosen)):
            if found := find(monitor.upper_bound):
                _keep(found, monitor)
            elif monitor.stop:
                return
            else:
                monitor.upper_bound -= 1
    else:
        found = list(known) or chosen
        while found is not None:
            _keep(_grown(whole, found, k), monitor)
            found = find(monitor.best_size + 1)
    monitor.finished = not monitor.stop
