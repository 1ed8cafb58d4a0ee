"""An analyst's questions: the largest set around some vertices, and the largest that differ."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import induced, links_to, numbered, vertices_called
from nearclique.problems.maximum import Maximum
from nearclique.problems.status import Status
from nearclique.queries.largest_set import result_of
from nearclique.queries.results import Groups, Result
from nearclique.solvers.contract import Context
from nearclique.solvers.in_process import InProcess
from nearclique.solvers.naming.registry import DEFAULT, WITH_CONDITIONS, find_solver
from nearclique.support.errors import InputError


def missing_among(graph: Graph, vertices: list[int]) -> int:
    return (
        len(vertices) * (len(vertices) - 1) - int(links_to(graph, vertices)[vertices].sum())
    ) // 2


def required_vertices(graph: Graph, labels: Any, k: int) -> list[int]:
    required = vertices_called(graph, labels)
    if required and (missing := missing_among(graph, required)) > k:
        raise InputError(f"no set contains those vertices: they miss {missing} edges, and k is {k}")
    return required


class _Searches:
    """Searches on graphs whose labels are rising numbers. They share one time limit."""

    def __init__(self, k: int, context: Context) -> None:
        self.k, self.context, self.nodes, self.seconds = k, context, 0, 0.0

    def _run(self, solver: InProcess, graph: Graph, k: int, **conditions: Any) -> Result:
        limit = self.context.time_limit and max(1e-6, self.context.time_limit - self.seconds)
        found = result_of(
            solver, graph, Maximum(k), replace(self.context, time_limit=limit), **conditions
        )
        self.nodes, self.seconds = self.nodes + (found.nodes or 0), self.seconds + found.seconds
        return found

    def largest(self, graph: Graph, required: list[int]) -> Result:
        if not required:
            return self._run(find_solver(DEFAULT), graph, self.k)
        places = np.searchsorted(graph.labels, required).tolist()
        return self._run(WITH_CONDITIONS, graph, self.k, required=places)

    def overlapping(self, whole: Graph, **conditions: Any) -> Result:
        return self._run(WITH_CONDITIONS, whole, self.k, **conditions)


def _labelled(result: Result, graph: Graph) -> Result:
    label = dict(zip(result.vertices, graph.labels[result.vertices].tolist(), strict=True))
    missing = [(label[u], label[v]) for u, v in result.missing_edges]
    return replace(result, vertices=[*label.values()], missing_edges=missing)


def largest_containing(graph: Graph, labels: Any, parameters: Maximum, context: Context) -> Result:
    required = required_vertices(graph, labels, parameters.k)
    searches = _Searches(parameters.k, context)
    found = _labelled(searches.largest(numbered(graph), required), graph)
    return replace(found, nodes=searches.nodes, seconds=searches.seconds)


def _groups(
    whole: Graph, required: list[int], share: Fraction, searches: _Searches
) -> Iterator[Result]:
    """With an overlap, the largest set that shares nothing is the one to beat."""
    rest, most = whole, 0
    earlier: list[list[int]] = []
    while True:
        nodes, seconds, found = searches.nodes, searches.seconds, searches.largest(rest, required)
        if share and earlier and found.status != Status.OPTIMAL:
            found = replace(found, upper_bound=most)
        elif share and earlier:
            conditions = {"required": required, "groups": earlier, "share": share, "most": most}
            found = searches.overlapping(whole, known=found.vertices, **conditions)
        own, is_proven = (
            [v for v in found.vertices if v not in required],
            found.status == Status.OPTIMAL,
        )
        if own or not is_proven or (required and not earlier):
            yield replace(found, nodes=searches.nodes - nodes, seconds=searches.seconds - seconds)
        if not (own and is_proven):
            return
        earlier.append(own)
        rest, most = induced(rest, ~np.isin(rest.labels, own)), found.size


def largest_groups(
    graph: Graph, count: int, share: Fraction, labels: Any, parameters: Maximum, context: Context
) -> Groups:
    required, searches = (
        required_vertices(graph, labels, parameters.k),
        _Searches(parameters.k, context),
    )
    groups = []
    for found in islice(_groups(numbered(graph), required, share, searches), count):
        groups.append(_labelled(found, graph))
        context.watch(f"found {len(groups)} of {count} groups")
    status = groups[-1].status if groups else str(Status.OPTIMAL)
    return Groups(status, [it for it in groups if it.size], searches.nodes, searches.seconds)
