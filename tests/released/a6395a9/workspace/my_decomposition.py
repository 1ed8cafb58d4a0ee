"""A decomposition: it divides the graph into subproblems, and explores each.

    nearclique check-part my_decomposition.py                               # is it sound?
    nearclique solve lesmis -k 3 --solver kDC-2 --part my_decomposition.py  # try it

If some set beats the best so far, one subproblem must hold a largest set. The body is numba code.

    search.reduced              the graph, with its k and its vertex_count
    search.monitor.best_size    the size of the best set so far
    subproblem(search, ids)     a node whose candidates are these vertices, numbered by their place
"""

from nearclique.parts import (
    Search,
    decomposition,
    explore,
    goes_on,
    include,
    near_root,
    open_search,
    search_for_small_sets,
    subproblem,
)


@decomposition
def my_decomposition(search: Search) -> None:
    search_for_small_sets(search)  # only a set of k + 2 vertices is sure to lie within two hops
    open_search(search)
    used = search.arena.used
    for root in range(search.reduced.vertex_count - 1, -1, -1):  # the first vertex of a set
        least = search.monitor.best_size - search.reduced.k
        if least > 0 and goes_on(search):
            # The later vertices with enough neighbours in common with the root, which comes last.
            vertices = near_root(search.graph, root, least, False, search.arena).vertices
            node = subproblem(search, vertices)
            include(node, len(vertices) - 1)
            explore(node)
        search.arena.used = used  # frees the root's memory
