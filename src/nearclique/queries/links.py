"""Link prediction (WODC's Section 5.5.2): the edges that the maximal defective cliques miss."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.primitives.storage.lists import Lists, holds, neighbors_of
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.problem import Outcome
from nearclique.queries.listing import Listing, list_sets
from nearclique.queries.results import Link
from nearclique.solvers.contract import Context
from nearclique.support.errors import InputError

if TYPE_CHECKING:
    from nearclique.solvers.in_process import InProcess


Complexes = Iterable[Iterable[Any]]  # known groups of labels, by which links are scored


@kernel
def _missing_pairs(graph: Lists, vertices: Ids, ends: Offsets, pairs: Offsets) -> int:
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


def _memberships(graph: Graph, complexes: Complexes) -> dict[str, set[int]]:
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


def predict(listing: Listing, complexes: Complexes | None) -> tuple[Outcome[SetCount], list[Link]]:
    """The links come best supported first."""
    graph, parameters = listing.graph, listing.parameters
    known = None if complexes is None else _memberships(graph, complexes)
    lists, support = Lists(offsets=graph.offsets, neighbors=graph.neighbors), Counter[int]()

    def take(vertices: Ids, ends: NDArray[Any]) -> None:
        pairs = np.empty(parameters.k * len(ends), np.int64)
        pairs = pairs[: _missing_pairs(lists, vertices, ends, pairs)]
        distinct, counts = np.unique(pairs, return_counts=True)
        support.update(dict(zip(distinct.tolist(), counts.tolist(), strict=True)))

    take(np.zeros(0, np.uint32), np.zeros(0, np.int64))  # kernel before the clock starts
    outcome = list_sets(listing, take)
    links = []
    for pair in sorted(support, key=lambda pair: (-support[pair], pair)):
        u, v = graph.labels[[pair >> 32, pair & 0xFFFFFFFF]].tolist()
        in_complex = None if known is None else not known[str(u)].isdisjoint(known[str(v)])
        links.append(Link(u, v, support[pair], in_complex))
    return outcome, links


def count_sets_and_links(listing: Listing, complexes: Complexes | None) -> Outcome[SetCount]:
    outcome, links = predict(listing, complexes)
    facts = {"links": len(links)}
    if complexes:
        facts["correct_links"] = sum(bool(link.in_complex) for link in links)
    return replace(outcome, facts=facts)


def compile_prediction(solver: "InProcess") -> None:
    empty = Graph(np.zeros(1, np.int64), np.zeros(0, np.uint32), np.zeros(0, int), "")
    predict(Listing(solver, empty, Maximal(k=0, q=2), Context()), None)
