"""A simple undirected graph."""

import hashlib
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

DEGREES_FILE, LISTS_FILE = "b_degree.bin", "b_adj.bin"  # a folder with these two is a graph


@dataclass(frozen=True)
class Dropped:
    """What the input had, and a simple undirected graph has not."""

    loops: int = 0
    repeats: int = 0  # further listings of an edge, in either direction
    directions: bool = False
    weights: bool = False  # or any other further columns


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """Vertices are numbered from 0; `labels[v]` is what the input called vertex v.

    The neighbours of v are `neighbors[offsets[v] : offsets[v + 1]]`, in rising order.
    """

    offsets: NDArray[Any]  # int64
    neighbors: NDArray[Any]  # uint32
    labels: NDArray[Any]
    format: str
    dropped: Dropped = Dropped()
    read_as: str = ""  # what was chosen in reading it, such as the columns
    ids: NDArray[Any] | None = None  # what else the input called each vertex, if it has names

    @property
    def vertex_count(self) -> int:
        return len(self.offsets) - 1

    @property
    def edge_count(self) -> int:
        return len(self.neighbors) // 2

    def __repr__(self) -> str:
        return f"<Graph with {self.vertex_count:,} vertices and {self.edge_count:,} edges>"


def content_hash(graph: Graph) -> str:
    """Equal for graphs with the same edges, vertex order and labels, whatever their format."""
    digest = hashlib.sha256()
    for array in graph.offsets, graph.neighbors, graph.labels:
        digest.update(array.view("uint8").data)
    return digest.hexdigest()[:20]
