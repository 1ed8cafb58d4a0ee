"""Maximum clique on a bit matrix: branch and bound, with greedy colouring as the bound.

A clique has at most one vertex of each colour, so only vertices of the high colours are worth
branching on (Tomita and Seki, 2003; on bitsets, San Segundo et al., 2011). It works best when
the vertices are numbered densest first.
"""

from nearclique.compiler.decorators import kernel, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Struct
from nearclique.primitives.coloring import color_class, color_in_order
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_bitset,
    new_ids,
)
from nearclique.primitives.storage.bitset import assign_common, count, remove


class CliqueSearch(Struct):
    adjacency: BitMatrix
    current: Ids
    best: Ids
    best_size: int
    arena: Arena
    monitor: Monitor


@linked
def _extend(search: CliqueSearch, candidates: Bitset, size: int) -> None:
    """Look for the best clique that adds candidates to current[:size]."""
    arena, adjacency, current = search.arena, search.adjacency, search.current
    saved = checkpoint(arena)
    partition = color_in_order(adjacency, candidates, arena)
    if partition.count == len(partition.vertices):  # the candidates are a clique
        if size + partition.count > search.best_size:
            search.best_size = size + partition.count
            for i in range(search.best_size):
                search.best[i] = current[i] if i < size else partition.vertices[i - size]
    else:
        remaining = new_bitset(arena, len(candidates))
        for color in range(partition.count - 1, -1, -1):
            for v in color_class(partition, color)[::-1]:
                if size + color + 1 <= search.best_size or stopped(search.monitor):
                    free_since(arena, saved)
                    return
                current[size] = v
                assign_common(remaining, candidates, adjacency[v])
                _extend(search, remaining, size + 1)
                remove(candidates, v)
    free_since(arena, saved)


@kernel
def maximum_clique(
    adjacency: BitMatrix, candidates: Bitset, to_beat: int, arena: Arena, monitor: Monitor
) -> CliqueSearch:
    """If best_size comes back above `to_beat`, best[:best_size] is a maximum clique."""
    search, size = new(arena, CliqueSearch), count(candidates)
    search.adjacency, search.arena, search.monitor = adjacency, arena, monitor
    search.current, search.best = new_ids(arena, size), new_ids(arena, size)
    search.best_size = to_beat
    _extend(search, copy_of(arena, candidates), 0)
    return search
