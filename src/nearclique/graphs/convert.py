"""Graphs from other Python objects: networkx graphs, scipy sparse matrices and edge arrays."""

from typing import Any

import numpy as np

from nearclique.graphs.build import from_labelled, from_numbered
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError


def to_graph(source: Any) -> Graph:
    if isinstance(source, Graph):
        return source
    if hasattr(source, "nodes") and hasattr(source, "edges"):
        return _from_networkx(source)
    if hasattr(source, "tocoo"):
        return _from_sparse(source)
    return _from_edges(source)


def _from_networkx(graph: Any) -> Graph:
    place = {label: i for i, label in enumerate(graph.nodes)}
    pairs = np.array([(place[u], place[v]) for u, v in graph.edges()], np.uint32)
    return from_numbered(pairs, np.fromiter(place, object, len(place)), "networkx")


def _from_sparse(matrix: Any) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    return from_numbered(np.column_stack(matrix.nonzero()), np.arange(matrix.shape[0]), "scipy")


def _from_edges(edges: Any) -> Graph:
    # A list goes through objects, since numpy would turn the 1 of [(1, "a")] into text.
    pairs = np.asarray(edges) if hasattr(edges, "shape") else np.array(edges, object)
    if pairs.size == 0:
        pairs = np.empty((0, 2), np.int64)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(
            "a graph is a path, a catalogue name, a networkx graph, a scipy sparse matrix, "
            f"or edges in two columns; this {type(edges).__name__} has shape {pairs.shape}"
        )
    return from_labelled(pairs, "edges")
