"""Colour the graph, and delete the vertices with fewer than lb - k colours among their neighbours.
BBRes's program does so, after WODC (Jang, Nam and Park, 2026), until a pass deletes at most a
tenth.

It is sound because a set larger than lb has a clique of lb - k + 1 vertices through each of its
vertices, which is left when another end of each missing edge is taken out.
"""

from nearclique.compiler.decorators import inlined
from nearclique.primitives.coloring import color_beside
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.reduced import Reduced, keep
from nearclique.primitives.storage.arena import new_ids, new_ints
from nearclique.primitives.storage.lists import neighbors_of
from nearclique.solvers.parts.kinds import preprocessing


@inlined
def _one_pass(reduced: Reduced, least: int) -> None:
    size, lists, arena = reduced.vertex_count, reduced.lists, reduced.arena
    color, seen_by = new_ints(arena, size), new_ints(arena, size + 2)
    color[:] = size + 1  # none yet
    for v in range(size - 1, -1, -1):
        color_beside(v, neighbors_of(lists, v), color, seen_by)
    kept, total, seen_by[:] = new_ids(arena, size), 0, 0
    for v in range(size):
        if stopped(reduced.monitor):
            return
        if color_beside(v, neighbors_of(lists, v), color, seen_by) >= least:
            kept[total], total = v, total + 1
    if total < size:
        keep(reduced, kept[:total])


@preprocessing
def neighbor_colors(reduced: Reduced) -> None:
    least, before = reduced.monitor.best_size - reduced.k, 2 * reduced.vertex_count
    while least > 1 and 10 * reduced.vertex_count < 9 * before:
        before = reduced.vertex_count
        _one_pass(reduced, least)
