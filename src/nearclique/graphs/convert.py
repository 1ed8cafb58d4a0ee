"""Graphs from other Python objects: graphs of networkx and igraph, matrices, tables and pairs."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from nearclique.graphs.build import from_labelled, from_numbered
from nearclique.graphs.formats.adjacency_matrix import from_values
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.columns import ends_of
from nearclique.graphs.tables.head import TableHead
from nearclique.graphs.tables.weights import warn_of_zeros, weights_of
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_KINDS = (
    "a graph is a path, a catalogue name, a graph of networkx or igraph, a square matrix, a "
    "DataFrame, or edges in two columns"
)


def to_graph(source: Any, reading: Reading | None = None) -> Graph:
    reading = reading or Reading()
    if reading.format:
        raise InputError(f"a format is for a file, and this is a {type(source).__name__}")
    if hasattr(source, "tocoo"):
        return _from_sparse(source, reading)
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return _from_frame(source, reading)
    if isinstance(source, np.ndarray) and source.ndim == 2 and source.shape[1] != 2 and source.size:
        return _from_dense(np.asarray(source), reading)
    reading.refuse_for(f"a {type(source).__name__}")
    if isinstance(source, Graph):
        return source
    if hasattr(source, "nodes") and hasattr(source, "edges"):
        return _from_networkx(source)
    if hasattr(source, "get_edgelist"):
        return _from_igraph(source)
    return _from_pairs(source)


def _labels(labels: Iterable[Any]) -> Any:
    """An array of them, whatever they are."""
    labels = list(labels)
    for label in labels:
        if label is None or type(label).__name__ == "NAType" or label != label:
            raise InputError(
                f"a vertex is {label!r}, which marks a missing value; drop those edges"
            )
    return np.fromiter(labels, object, len(labels))


def _from_networkx(graph: Any) -> Graph:
    labels, place = _labels(graph.nodes), {label: i for i, label in enumerate(graph.nodes)}
    pairs = np.array([(place[u], place[v]) for u, v in graph.edges()], np.uint32)
    return from_numbered(pairs, labels, "networkx")


def _from_igraph(graph: Any) -> Graph:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if len(set(names)) < graph.vcount():
        log.warning("some vertices have the same name, so all go by their numbers")
        names = range(graph.vcount())
    pairs = np.array(graph.get_edgelist(), np.uint32)
    return from_numbered(pairs, _labels(names), "igraph", directed=graph.is_directed())


def _from_sparse(matrix: Any, reading: Reading) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    reading.refuse_for("a matrix", weights=False)
    entries = matrix.tocoo()
    is_edge = reading.keeps(entries.data) if reading.weighs else entries.data != 0
    pairs = np.column_stack([entries.row, entries.col])[is_edge]
    return from_numbered(pairs, np.arange(matrix.shape[0]), "scipy")


def _from_dense(array: Any, reading: Reading) -> Graph:
    if array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        raise InputError(f"{_KINDS}; this array of {array.dtype} has shape {array.shape}")
    values = array.astype(float)
    is_symmetric = np.allclose(values, values.T, equal_nan=True)
    if len(values) == 3 and not (is_symmetric or np.isin(values, (0, 1)).all()):
        raise InputError(
            "this could be a matrix or three weighted edges; for edges, give array[:, :2]"
        )
    return from_values(values, np.arange(len(values)), "array", reading)


def _from_frame(frame: Any, reading: Reading) -> Graph:
    """Its columns are chosen as a file's are. One whose index equals its columns is a matrix."""
    names, index = list(frame.columns), frame.index
    is_numbered = names == list(range(len(names)))
    if (
        len(names) == len(index) > 2 * is_numbered
        and set(names) == set(index)
        and not reading.columns
    ):
        if not all(it.kind in "biuf" for it in frame.dtypes) and not is_numbered:
            raise InputError("a matrix must hold numbers")
        if is_numbered and all(it.kind in "biuf" for it in frame.dtypes):
            return _from_dense(frame.loc[names].to_numpy(float), reading)
        if not is_numbered:
            return from_values(
                frame.loc[names].to_numpy(float, na_value=np.nan), _labels(names), "matrix", reading
            )
    if len(names) < 2:
        raise InputError(f"{_KINDS}; this DataFrame has {len(names)}")
    first = frame.iloc[:1000].astype(object)
    rows = [[*map(str, it)] for it in first.where(first.notna(), "NA").to_numpy().tolist()]
    table = TableHead.of([] if is_numbered else [*map(str, names)], rows or [["x"] * len(names)])
    ends = (0, 1) if len(names) == 2 and not reading.columns else ends_of(table, reading)
    weight, columns = weights_of(table, ends, reading), [frame.iloc[:, it] for it in ends]
    is_kept = np.ones(len(frame), bool)
    if weight is not None:
        try:
            weights = frame.iloc[:, weight].to_numpy(float, na_value=np.nan)
        except (TypeError, ValueError):
            raise InputError(f"the column {table.name(weight)} does not hold numbers") from None
        if reading.min_weight is None:
            warn_of_zeros(
                int(
                    np.count_nonzero(
                        (weights == 0) & (columns[0] != columns[1]).to_numpy(bool, na_value=False)
                    )
                )
            )
        else:
            is_kept = reading.keeps(weights)
    graph = _from_columns(columns[0], columns[1], is_kept)
    said = [f"columns {table.name(ends[0])} and {table.name(ends[1])}", reading.threshold()]
    return replace(graph, read_as=", ".join(filter(None, said)) if len(names) > 2 else "")


def _from_columns(first: Any, second: Any, is_kept: Any) -> Graph:
    """Of two types, each goes as Python objects: numpy would join int64 and uint64 as floats."""
    if (
        first.dtype == second.dtype
        and first.dtype in (np.int32, np.int64, np.uint32, np.uint64)
        and is_kept.all()
    ):
        return from_labelled(np.column_stack([first, second]), "edges")
    return _from_objects(zip(first.tolist(), second.tolist(), strict=True), is_kept)


def _from_objects(pairs: Iterable[Any], is_kept: Any = slice(None)) -> Graph:
    place: dict[Hashable, int] = {}
    ends = []
    for pair in pairs:
        try:
            if isinstance(pair, str | bytes):
                raise ValueError
            u, v = (it.item() if isinstance(it, np.generic) else it for it in pair)
            ends.append((place.setdefault(u, len(place)), place.setdefault(v, len(place))))
        except (TypeError, ValueError):
            raise InputError(f"{_KINDS}; {pair!r:.60} is not a pair of hashable labels") from None
    labels = _labels(place)
    order = list(range(len(labels)))
    with suppress(TypeError):  # labels of several kinds stay in the order in which they came
        order = sorted(order, key=labels.__getitem__)
    numbers = np.argsort(order)[np.array(ends, np.int64).reshape(-1, 2)[is_kept]]
    return from_numbered(numbers, labels[order], "edges")


def _from_pairs(edges: Any) -> Graph:
    if hasattr(edges, "shape"):
        edges = np.asarray(edges)
        if edges.dtype.kind in "iu" and edges.shape[1:] == (2,):
            return from_labelled(edges, "edges")
    if not isinstance(edges, Iterable):
        raise InputError(f"{_KINDS}; this is a {type(edges).__name__}")
    return _from_objects(edges)
