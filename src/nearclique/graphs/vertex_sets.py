"""Parts of a graph, and its vertices by their labels."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.graph import Graph
from nearclique.primitives.induced import kept_lists
from nearclique.primitives.storage.lists import Lists
from nearclique.support.errors import InputError

_MOST_COMPARED = 200_000  # labels, for the nearest matches


def induced(graph: Graph, is_kept: NDArray[Any]) -> Graph:
    """The subgraph on the marked vertices, which keep their order and their labels."""
    bits = np.zeros(len(is_kept) // 64 + 1, np.uint64)
    packed = np.packbits(is_kept, bitorder="little")
    bits.view(np.uint8)[: len(packed)] = packed
    whole = Lists(offsets=graph.offsets, neighbors=graph.neighbors)
    lists, kept = kept_lists(whole, bits, int(np.diff(graph.offsets)[is_kept].sum()))
    return Graph(lists.offsets, lists.neighbors, graph.labels[kept], graph.format)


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
    if graph.labels.dtype.kind in "iu" and all(
        str(it).isascii() and str(it).isdigit() for it in labels
    ):
        found = [
            np.flatnonzero(graph.labels == int(it)) for it in labels if str(int(it)) == str(it)
        ]
        if len(found) == len(labels) and all(map(len, found)):  # without a dict of all the labels
            return list(dict.fromkeys(int(it[-1]) for it in found))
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
