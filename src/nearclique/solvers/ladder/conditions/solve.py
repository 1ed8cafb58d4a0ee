"""A largest set that contains the required vertices, and shares few with each earlier group."""

from collections.abc import Sequence
from math import floor
from typing import Any

import numpy as np

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Graph
from nearclique.graphs.vertex_sets import induced, links_to
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import Arena, checkpoint, free_all, free_since
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.ladder.conditions.narrowing import BARRED, in_enough_triangles
from nearclique.solvers.ladder.conditions.scouting import scouted
from nearclique.solvers.ladder.conditions.seeking import Seeker, has_set
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent, new_incumbent, new_walk, offer
from nearclique.solvers.ladder.node.quotas import Quotas
from nearclique.solvers.ladder.tuning import tuning_without
from nearclique.solvers.parts.guests import NO_GUESTS


@linked
def _offer(seeker: Seeker, best: Incumbent, vertices: Ids, name: Ids) -> None:
    """The required vertices come first, and stay."""
    saved = checkpoint(seeker.arena)
    walk = new_walk(seeker.graph, seeker.arena)
    walk.fixed = len(seeker.required)
    offer(best, vertices, walk, name, seeker.monitor)
    free_since(seeker.arena, saved)


def _floors(seeker: Seeker, k: int) -> Offsets:
    """By size, up to k: the fewest edges that a set with the required vertices could miss.
    The others miss their weights, and least(need) among themselves."""
    least, count = seeker.least, len(seeker.required)
    lightest = np.repeat(
        np.arange(count + 1),
        np.bincount(seeker.weight.clip(max=count + 1), minlength=count + 2)[:-1],
    )
    needs = min(len(least) - count, len(lightest) + 1)
    packed = seeker.missing + np.r_[0, lightest[: needs - 1].cumsum()] + least[:needs]
    floors = np.r_[np.zeros(count, np.int64), np.maximum(packed, least[count : count + needs])]
    return floors[floors <= k]


def _largest_containing(seeker: Seeker, whole: Graph, k: int, starts: list[Ids]) -> None:
    """Climb the sizes. Without another vertex, a set still has the required ones, so the facts
    about rungs hold for those others."""
    required, monitor, floors = seeker.required, seeker.monitor, _floors(seeker, k)
    best, name = new_incumbent(np.full(len(floors), k)), whole.labels.astype(np.uint32)
    best.missing[: len(required)], monitor.upper_bound = 0, len(floors) - 1

    def start_from(vertices: Ids) -> None:
        _offer(seeker, best, np.concatenate([required, np.setdiff1d(vertices, required)]), name)

    start_from(required)
    near = induced(whole, seeker.weight == 0)
    near_least, near_sets = scouted(near, k - seeker.missing, seeker.arena, monitor)
    for vertices in (*near_sets, *starts):
        start_from(vertices)
    for size in range(len(required) + 1, len(floors)):
        need, below, monitor.rung = size - len(required), int(best.missing[size - 1]), size
        if below > k:
            return
        # A set misses what those of the common neighbours do, or has a vertex with a weight.
        all_near = seeker.missing + near_least[need] if need < len(near_least) else k + 1
        averaged = below - (seeker.missing - below) // max(1, need - 1)
        fewest = max(floors[size], averaged, min(all_near, below + 1))
        while fewest < best.missing[size] and has_set(seeker, best.missing, size):
            start_from(seeker.chosen[:size])
        if monitor.stop:
            return


def _largest_overlapping(
    seeker: Seeker, k: int, groups: Sequence[Sequence[int]], share: Any, most: int
) -> None:
    """A smaller set may be barred where a larger one is not, so the sizes go downwards. The monitor
    has a largest set without any vertex of the groups."""
    monitor, count = seeker.monitor, len(seeker.required)
    apart, budget = monitor.best_size - count, k - seeker.missing
    is_kept = in_enough_triangles(seeker.graph, apart + 1, budget, seeker.arena, monitor)
    seeker.weight[~is_kept] = BARRED
    free_all(seeker.arena)
    monitor.upper_bound = min(most, len(_floors(seeker, k)) - 1)
    while monitor.upper_bound > monitor.best_size:
        size = monitor.rung = monitor.upper_bound
        seeker.quotas.spare[:] = spare = floor(share * (size - count))
        table = np.r_[seeker.least[:size], k + 1]
        if size - count <= apart + spare * len(groups) and has_set(seeker, table, size):
            monitor.best[:size], monitor.best_size = seeker.chosen[:size], size
        elif monitor.stop:
            return
        else:
            monitor.upper_bound -= 1


def _quotas_of(groups: Sequence[Sequence[int]], vertices: int) -> Quotas:
    inside = np.zeros((len(groups), 64 * (vertices // 64 + 1)), bool)
    for row, group in zip(inside, groups, strict=True):
        row[list(group)] = True
    bits = np.packbits(inside, axis=1, bitorder="little").view(np.uint64)
    return Quotas(groups=bits, spare=np.zeros(len(groups), np.int64))


def solve(
    graph: Lists,
    k: int,
    arena: Arena,
    monitor: Monitor,
    required: Sequence[int] = (0,),
    groups: Sequence[Sequence[int]] = (),
    share: Any = 0,
    known: Sequence[int] = (),
    most: int = 0,
) -> None:
    """The required vertices must miss at most k edges. With `groups`, at most that `share` of the
    others is in any one of them. `known` is then a largest set with none of their vertices, and no
    set has more than `most`."""
    size, chosen = len(graph.offsets) - 1, list(known or required)
    whole = Graph(graph.offsets, graph.neighbors, np.arange(size), "")
    monitor.best[: len(chosen)], monitor.best_size = chosen, len(chosen)
    least, starts = scouted(whole, k, arena, monitor)
    if monitor.stop:
        return
    weight = (len(required) - links_to(whole, required)).astype(np.int32)
    seeker = Seeker(graph=graph, least=least, arena=arena, monitor=monitor, guests=NO_GUESTS)
    seeker.required, seeker.chosen = np.array(required, np.uint32), np.zeros(len(least), np.uint32)
    seeker.missing = int(weight[seeker.required].sum() - len(required)) // 2
    seeker.weight, weight[seeker.required] = weight, BARRED
    seeker.tuning, seeker.quotas = (
        tuning_without("", exchanges=not groups),
        _quotas_of(groups, size),
    )
    seeker.wanted = np.array(sorted({v for it in groups for v in it}), np.uint32)
    if groups:
        _largest_overlapping(seeker, k, groups, share, most)
    else:
        _largest_containing(seeker, whole, k, starts)
    monitor.finished = not monitor.stop
