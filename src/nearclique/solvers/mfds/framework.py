"""Algorithm 1: a first solution, an order, and a subproblem for each vertex."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Offsets
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import NO_ROOT, next_root, rising_roots
from nearclique.primitives.first_sets import peel_each_neighborhood
from nearclique.primitives.reduced import Reduced, keep_core, unreduced
from nearclique.primitives.storage.arena import Arena
from nearclique.primitives.storage.lazy_rows import return_rows
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.storage.source import source_of
from nearclique.problems.density import Density
from nearclique.solvers.mfds.branching import MfdsSearch, branch_and_bound
from nearclique.solvers.mfds.node import include, subproblem
from nearclique.solvers.mfds.two_hop_order import keep_two_hop_order


def start(
    graph: Lists, allowed: NDArray[Any], order: str, arena: Arena, monitor: Monitor
) -> Reduced:
    """Lines 3 and 4. `order` is "degeneracy", "two-hop", or empty for no decomposition."""
    reduced = unreduced(graph, 0, arena, monitor)
    keep_core(reduced, 0)
    if not monitor.stop:
        # In degeneracy order, each vertex of a set has at most d later neighbours.
        sizes, degeneracy = np.arange(len(allowed)), reduced.largest - 1
        beyond = np.maximum(0, sizes - degeneracy)
        monitor.upper_bound = sizes[beyond * (beyond - 1) // 2 <= allowed].max(initial=0)
        peel_each_neighborhood(reduced, allowed)
    if order == "two-hop":
        keep_two_hop_order(reduced)
    return reduced


@kernel
def _search_subproblems(search: MfdsSearch, allowed: Offsets, decomposing: bool) -> int:
    """Lines 5 to 8. Returns the size of the largest subgraph, alpha."""
    reduced, arena, monitor = search.reduced, search.reduced.arena, search.reduced.monitor
    source, largest = source_of(reduced.lists, arena), 0
    search.draws = mix(search.draws)
    roots = rising_roots(reduced.vertex_count if decomposing else 1, arena, monitor)
    while next_root(roots):
        node = subproblem(reduced, source, roots.current if decomposing else NO_ROOT, allowed)
        largest = max(largest, len(node.weight))
        if len(node.weight) > monitor.best_size:
            if decomposing:
                include(node, 0)
            branch_and_bound(search, node)
        return_rows(node.rows)
    return largest


def solve(
    graph: Lists,
    density: Density,
    arena: Arena,
    monitor: Monitor,
    order: str,
    bounding: bool = True,
    seed: int = 0,
) -> dict[str, int]:
    allowed = density.allowances(len(graph.offsets) - 1, len(graph.neighbors) // 2)
    steps = np.diff(allowed)
    search = MfdsSearch(
        reduced=start(graph, allowed, order, arena, monitor),
        bounding=bounding,
        hereditary=(steps <= 0).all(),
        rising=(steps >= 0).all(),
        draws=seed,
    )
    facts = {"initial_size": monitor.best_size}
    largest = _search_subproblems(search, allowed, bool(order))
    monitor.finished = not monitor.stop
    return facts | ({"largest_subgraph": largest} if monitor.finished else {})
