"""A start: a first solution, which the search then has to beat.

    nearclique check-part my_start.py                               # is it sound?
    nearclique solve lesmis -k 3 --solver kDC-2 --part my_start.py  # try it

Each set that it offers must miss at most k edges. The body is numba code.

    reduced.k                    how many edges a set may miss
    reduced.vertex_count         the vertices are numbered from 0
    reduced.lists                `for u in neighbors_of(reduced.lists, v)`
    reduced.monitor.best_size    the size of the best set so far
"""

from nearclique.parts import Reduced, neighbors_of, new_ids, new_ints, offer, peel, start


@start
def my_start(reduced: Reduced) -> None:
    arena, budget, size = reduced.arena, reduced.k, 0
    chosen, links = new_ids(arena, reduced.vertex_count), new_ints(arena, reduced.vertex_count)
    for v in peel(reduced.lists, arena, reduced.monitor).order[::-1]:  # the densest first
        missing = size - links[v]
        if missing <= budget:
            chosen[size], size, budget = v, size + 1, budget - missing
            for u in neighbors_of(reduced.lists, v):
                links[u] += 1
    offer(reduced, chosen[:size])
