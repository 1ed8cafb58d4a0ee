"""A preprocessing rule: it shrinks the graph before the search.

    nearclique check-part my_preprocessing.py                               # is it sound?
    nearclique solve lesmis -k 3 --solver kDC-2 --part my_preprocessing.py  # try it

If some set beats the best so far, one of the largest must stay. The body is numba code.

    reduced.k                    how many edges a set may miss
    reduced.vertex_count         the vertices are numbered from 0
    reduced.lists                `for u in neighbors_of(reduced.lists, v)`
    reduced.monitor.best_size    the size of the best set so far
"""

from nearclique.parts import Reduced, keep, neighbors_of, new_ids, preprocessing


@preprocessing
def my_preprocessing(reduced: Reduced) -> None:
    # In a larger set, a vertex has best_size others beside it, and misses at most k of them.
    least = reduced.monitor.best_size - reduced.k
    kept, size = new_ids(reduced.arena, reduced.vertex_count), 0
    for v in range(reduced.vertex_count):
        if len(neighbors_of(reduced.lists, v)) >= least:
            kept[size], size = v, size + 1
    keep(reduced, kept[:size])  # they are numbered anew, in this order
