"""Parts of a graph, and its vertices by their labels."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.graph import Graph
from nearclique.primitives.induced import kept_lists
from nearclique.primitives.storage.lists import Lists
from nearclique.support.errors import InputError
from nearclique.support.progress import log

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


def _place_of(label: Any, known: NDArray[Any]) -> int | None:
    """A label may also be given as its text, as on the command line."""
    if known.dtype.kind == "O":
        labels = known.tolist()
        found = [v for v, it in enumerate(labels) if it == label]
        found = found or [v for v, it in enumerate(labels) if str(it) == str(label)]
    else:
        is_number = known.dtype.kind != "U" and re.fullmatch(r"0|-?[1-9][0-9]{0,19}", str(label))
        wanted = int(label) if is_number else label if isinstance(label, Real) else str(label)
        found = np.flatnonzero(
            known == (str(label) if known.dtype.kind == "U" else wanted)
        ).tolist()
    return found[-1] if found else None


def _vertex_called(graph: Graph, label: Any) -> int:
    by_label = _place_of(label, graph.labels)
    by_id = None if graph.ids is None else _place_of(label, graph.ids)
    if by_label is None and by_id is None:
        texts = {str(it).lower(): str(it) for it in graph.labels[:_MOST_COMPARED].tolist()}
        nearest = ", ".join(repr(texts[it]) for it in get_close_matches(str(label).lower(), texts))
        raise InputError(
            f"no vertex is called {label!r}" + f"; the nearest are {nearest}" * bool(nearest)
        )
    if by_label is None:
        return by_id or 0
    if by_id not in (None, by_label):
        log.warning(f"{label!r} is one vertex's name and another's id, and was taken as the name")
    return by_label


def vertices_called(graph: Graph, labels: Iterable[Any]) -> list[int]:
    """By their labels, or else by their ids."""
    labels = [labels] if isinstance(labels, str) or not isinstance(labels, Iterable) else labels
    return list(dict.fromkeys(_vertex_called(graph, it) for it in labels))
