"""The subproblems of Algorithm 1, one at a time, for the parts that run in Python."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Offsets, Struct
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.arena import checkpoint, free_since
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
    root: int  # the next
    end: int
    bound: int
    name: Ids
    offsets: Offsets
    neighbors: Ids


@kernel
def _open(cursor: _Cursor) -> None:
    cursor.source = source_of(cursor.reduced.lists, cursor.reduced.arena)


@kernel
def _advance(cursor: _Cursor, allowed: Offsets, to_beat: int) -> int:
    """Write out the next subgraph whose bound is above `to_beat`. Returns its size, or 0."""
    reduced, size = cursor.reduced, 0
    saved = checkpoint(cursor.reduced.arena)
    while cursor.root < cursor.end and not size and not stopped(reduced.monitor):
        node = subproblem(reduced, cursor.source, cursor.root, allowed)
        if cursor.with_root and cursor.root >= 0:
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
        cursor.root += 1
        reduced.monitor.roots_left = cursor.end - cursor.root
        free_since(reduced.arena, saved)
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
            root=0 if decomposing else -1,
            end=size if decomposing else 0,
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
