"""The subproblems of Algorithm 1, one at a time, for the parts that run in Python."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nearclique.compiler.decorators import kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Ids, Offsets, Struct
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.roots import NO_ROOT, RootLoop, next_root, rising_roots
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.lazy_rows import return_rows, row_of
from nearclique.primitives.storage.source import Source, source_of
from nearclique.solvers.mfds.bounds import simple_bound, sort_bound
from nearclique.solvers.mfds.node import include, subproblem


@dataclass(frozen=True)
class ModelGraph:
    """The root, if there is one, is vertex 0. The arrays are good until the next subgraph."""

    name: Ids  # each vertex's number in the input graph
    offsets: Offsets
    neighbors: Ids
    bound: int  # no dense set in it is larger


class _Cursor(Struct):
    reduced: Reduced
    source: Source
    with_root: int  # whether S holds the root, or is empty
    sorting: int  # whether the bound is SortBound, or the simple one
    decomposing: int  # or else the one subgraph is the whole graph
    roots: RootLoop
    bound: int
    name: Ids
    offsets: Offsets
    neighbors: Ids


@kernel
def _open(cursor: _Cursor) -> None:
    reduced = cursor.reduced
    cursor.source = source_of(reduced.lists, reduced.arena)
    subgraphs = reduced.vertex_count if cursor.decomposing else 1
    cursor.roots = rising_roots(subgraphs, reduced.arena, reduced.monitor)


@kernel
def _advance(cursor: _Cursor, allowed: Offsets, to_beat: int) -> int:
    """Write out the next subgraph whose bound is above `to_beat`. Returns its size, or 0."""
    reduced, size = cursor.reduced, 0
    while not size and next_root(cursor.roots):
        root = cursor.roots.current if cursor.decomposing else NO_ROOT
        node = subproblem(reduced, cursor.source, root, allowed)
        if cursor.with_root and cursor.decomposing:
            include(node, 0)
        cursor.bound = sort_bound(node, to_beat) if cursor.sorting else simple_bound(node)
        size, total = len(node.weight) * (cursor.bound > to_beat), 0
        for v in range(size):
            if stopped(reduced.monitor):
                break
            for u in members(row_of(node.rows, v)):
                cursor.neighbors[total] = u
                total += 1
            cursor.name[v], cursor.offsets[v + 1] = reduced.name[node.rows.vertex[v]], total
        return_rows(node.rows)
    return 0 if stopped(reduced.monitor) else size


class ModelGraphs:
    """Iterating gives those whose bound is above `to_beat`, which the caller may raise."""

    def __init__(
        self, reduced: Reduced, allowed: Offsets, decomposing: bool, with_root: bool, sorting: bool
    ) -> None:
        size, self.allowed, self.to_beat = reduced.vertex_count, allowed, reduced.monitor.best_size
        self.cursor = _Cursor(
            reduced=reduced,
            with_root=with_root,
            sorting=sorting,
            decomposing=decomposing,
            name=np.empty(size, np.uint32),
            offsets=np.zeros(size + 1, np.int64),
            neighbors=np.empty(2 * reduced.edge_count, np.uint32),
        )
        _open(self.cursor)

    def __iter__(self) -> Iterator[ModelGraph]:
        cursor = self.cursor
        while size := _advance(cursor, self.allowed, self.to_beat):
            offsets = cursor.offsets[: size + 1]
            neighbors = cursor.neighbors[: offsets[-1]]
            yield ModelGraph(cursor.name[:size], offsets, neighbors, cursor.bound)
