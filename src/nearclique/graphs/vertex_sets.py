"""Parts of a graph, and its vertices by their labels."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import compiled
from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError

_MOST_COMPARED = 200_000  # labels, for the nearest matches


@compiled
def _kept_lists(offsets: Offsets, neighbors: Ids, is_kept: NDArray[Any]) -> tuple[Offsets, Ids]:
    number = (np.cumsum(is_kept) - 1).astype(np.uint32)
    kept, total = np.flatnonzero(is_kept), 0
    starts = np.zeros(len(kept) + 1, np.int64)
    lists = np.empty((offsets[kept + 1] - offsets[kept]).sum() + 1, np.uint32)
    for i, v in enumerate(kept):
        for u in neighbors[offsets[v] : offsets[v + 1]]:
            lists[total] = number[u]
            total += is_kept[u]
        starts[i + 1] = total
    return starts, lists[:total]


def induced(graph: Graph, is_kept: NDArray[Any]) -> Graph:
    """The subgraph on the marked vertices, which keep their order and their labels."""
    offsets, neighbors = graph.offsets.view(), graph.neighbors.view()
    offsets.flags.writeable = neighbors.flags.writeable = False  # as a cached graph's: one type
    return Graph(*_kept_lists(offsets, neighbors, is_kept), graph.labels[is_kept], graph.format)


def numbered(graph: Graph) -> Graph:
    """With each vertex's number as its label, so that a subgraph knows where it came from."""
    return Graph(graph.offsets, graph.neighbors, np.arange(graph.vertex_count), graph.format)


def links_to(graph: Graph, vertices: Any) -> NDArray[Any]:
    """For each vertex, how many of these are its neighbours."""
    lists = [graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]] for v in vertices]
    return np.bincount(
        np.concatenate([np.empty(0, np.int64), *lists]), minlength=graph.vertex_count
    )


def vertices_called(graph: Graph, labels: Iterable[Any]) -> list[int]:
    """A label may also be given as its text, as on the command line."""
    labels = (
        [labels] if isinstance(labels, str) or not isinstance(labels, Iterable) else list(labels)
    )
    known = graph.labels.tolist() if labels else []
    places = {str(it): v for v, it in enumerate(known)} | {it: v for v, it in enumerate(known)}
    for label in labels:
        if label not in places and str(label) not in places:
            texts = {str(it).lower(): str(it) for it in known[:_MOST_COMPARED]}
            nearest = ", ".join(
                repr(texts[it]) for it in get_close_matches(str(label).lower(), texts)
            )
            raise InputError(
                f"no vertex is called {label!r}" + f"; the nearest are {nearest}" * bool(nearest)
            )
    return list(dict.fromkeys(places[it if it in places else str(it)] for it in labels))
