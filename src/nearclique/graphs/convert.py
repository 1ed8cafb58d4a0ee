"""Graphs from other Python objects: graphs of networkx and igraph, matrices, tables and pairs."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from nearclique.graphs.build import from_labelled, from_numbered, from_objects, label_array
from nearclique.graphs.formats.adjacency_matrix import from_array
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.frames import from_arrow, from_frame
from nearclique.graphs.tables.identities import warn_of_objects
from nearclique.graphs.tables.weights import heavy_by_attributes
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_KINDS = (
    "a graph is a path, a catalogue name, a graph of networkx or igraph, a square matrix, a data "
    "frame, a dict of neighbours, or edges in two columns"
)
_IGRAPH_NAMES = "name", "label", "_nx_name"


def to_graph(source: Any, reading: Reading | None = None) -> Graph:
    reading, kind = reading or Reading(), f"a {type(source).__name__}"
    if reading.format:
        raise InputError(f"a format is for a file, and this is {kind}")
    reading.refuse_sheet(kind)
    if hasattr(source, "tocoo"):
        return _from_sparse(source, reading)
    if isinstance(source, dict) and _has_columns(source):
        import pandas as pd  # slow to import

        source = pd.DataFrame(source)
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return from_frame(source, reading)
    if hasattr(source, "__arrow_c_stream__") and not hasattr(source, "dtype"):  # as a column has
        return from_arrow(source, reading)
    if isinstance(source, np.ndarray) and source.ndim == 2 and source.shape[1] != 2 and source.size:
        if source.shape[0] != source.shape[1] or source.dtype.kind not in "biuf":
            raise InputError(f"{_KINDS}; this array of {source.dtype} has shape {source.shape}")
        return from_array(
            np.asarray(source, source.dtype if source.dtype.kind == "f" else float), reading
        )
    reading.refuse_columns(kind)
    if isinstance(getattr(source, "nodes", None), Iterable) and hasattr(source, "edges"):
        return _from_networkx(source, reading)
    if hasattr(source, "get_edgelist"):
        return _from_igraph(source, reading)
    if isinstance(source, Mapping):
        return _from_dict(source, reading)
    if isinstance(source, Graph) or hasattr(source, "shape"):
        reading.refuse_for(kind)
    return source if isinstance(source, Graph) else _from_pairs(source, reading)


def _weighed(
    pairs: Any, labels: Any, attributes: Iterable[Any], reading: Reading
) -> tuple[Any, str]:
    """The pairs that reach any threshold, and the words for that."""
    pairs = np.array(pairs, np.uint32).reshape(-1, 2)
    if not reading.weighs:
        return pairs, ""
    kept, said = heavy_by_attributes(
        [*attributes], reading, lambda i: "the edge {!r} to {!r}".format(*labels[pairs[i]])
    )
    return pairs[kept], said


def _from_networkx(graph: Any, reading: Reading) -> Graph:
    labels, place = label_array(graph.nodes), {label: i for i, label in enumerate(graph.nodes)}
    warn_of_objects(labels.tolist())
    pairs: Any = []
    attributes = []
    for u, v, values in graph.edges(data=True):
        pairs += place[u], place[v]
        attributes.append(values)
    weighted = any("weight" in it for it in attributes) or reading.weighs
    pairs, said = _weighed(pairs, labels, attributes, reading)
    found = from_numbered(pairs, labels, "networkx", graph.is_directed(), weighted)
    return replace(found, read_as=said)


def _from_igraph(graph: Any, reading: Reading) -> Graph:
    numbers = label_array(range(graph.vcount()))
    given = [graph.vs[it] for it in _IGRAPH_NAMES if it in graph.vs.attributes()]
    names = [it for it in given if len({*map(repr, it)} - {"None", "nan"}) == graph.vcount()]
    if given and not names:
        log.warning("some vertices have the same name or none, so all go by their numbers")
    labels = label_array(names[0]) if names else numbers
    attributes = (it.attributes() for it in graph.es)
    pairs, said = _weighed(graph.get_edgelist(), labels, attributes, reading)
    weighted = graph.is_weighted() or reading.weighs
    found = from_numbered(pairs, labels, "igraph", graph.is_directed(), weighted)
    return replace(found, read_as=said, ids=numbers if names else None)


def _from_sparse(matrix: Any, reading: Reading) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    reading.refuse_for("a matrix", weights=False)
    if not getattr(matrix, "has_canonical_format", True):
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
    entries = matrix.tocoo()
    is_edge = reading.keeps(entries.data) if reading.weighs else entries.data != 0
    pairs = np.column_stack([entries.row, entries.col])[is_edge]
    return from_numbered(pairs, np.arange(matrix.shape[0]), "scipy")


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _has_columns(source: dict[Any, Any]) -> bool:
    """As {"source": [...], "target": [...]} has."""
    if not any({*it} <= source.keys() for it in (("source", "target"), ("from", "to"))):
        return False
    are_lists = all(isinstance(it, list | tuple | np.ndarray) for it in source.values())
    return are_lists and len({*map(len, source.values())}) == 1


def _has_neighbors(source: Mapping[Any, Any]) -> bool:
    """Keys that are pairs are edges, unless the values list tuples too."""
    if not all(map(_is_collection, source.values())):
        return False
    if not all(isinstance(it, tuple | frozenset) and len(it) in (2, 3) for it in source):
        return True
    members = (it for values in source.values() for it in values)
    is_bare = not any(isinstance(it, Mapping) or len(it) for it in source.values())
    return is_bare or any(isinstance(it, tuple | frozenset) for it in members)


def _from_dict(source: Mapping[Any, Any], reading: Reading) -> Graph:
    values: Iterable[Any]
    if _has_neighbors(source):
        place = _places((it, it) for it in source)[1]
        edges = [(u, v) for u in source for v in source[u]]
        values = (source[u][v] if isinstance(source[u], Mapping) else {} for u, v in edges)
    else:
        place, edges, values = {}, [*source], source.values()
    return _from_edges(edges, values, reading, place)


def _from_edges(
    edges: Iterable[Any], values: Iterable[Any], reading: Reading, place: dict[Hashable, int]
) -> Graph:
    """Each value is a weight, or a dict of attributes. `place` numbers the known vertices."""
    ends, place = _places(edges, place)
    attributes = (it if isinstance(it, Mapping) else {"weight": it} for it in values)
    pairs, said = _weighed(ends, label_array(place), attributes, reading)
    warn_of_objects([*place])
    return replace(from_objects(pairs, [*place], "edges"), read_as=said)


def _places(
    pairs: Iterable[Any], place: dict[Hashable, int] | None = None
) -> tuple[Any, dict[Hashable, int]]:
    """The pairs as numbers, and the number of each label."""
    place, ends = place or {}, []
    for pair in pairs:
        try:
            if isinstance(pair, str | bytes):
                raise ValueError
            u, v = (it.item() if isinstance(it, np.generic) else it for it in pair)
            ends.append((place.setdefault(u, len(place)), place.setdefault(v, len(place))))
        except (TypeError, ValueError):
            raise InputError(f"{_KINDS}; {pair!r:.60} is not a pair of hashable labels") from None
    return np.array(ends, np.int64).reshape(-1, 2), place


def _from_pairs(edges: Any, reading: Reading) -> Graph:
    if hasattr(edges, "shape"):
        edges = np.asarray(edges)
        if edges.dtype.kind in "iu" and edges.shape[1:] == (2,):
            return from_labelled(edges, "edges")
    if not isinstance(edges, Iterable) or getattr(edges, "ndim", 1) == 0:
        remedy = "call its collect()" if hasattr(edges, "collect") else "pass its edges as pairs"
        raise InputError(f"{_KINDS}; this is a {type(edges).__name__}, so {remedy}")
    edges = list(edges)
    are_triples = edges and all(isinstance(it, tuple | list) and len(it) == 3 for it in edges)
    if are_triples and (reading.weighs or isinstance(edges[0][2], Mapping)):
        return _from_edges((it[:2] for it in edges), (it[2] for it in edges), reading, {})
    return _from_edges(edges, [{}] * len(edges), reading, {})
