"""Searching all the open rungs at one root, which builds its matrices once for them all.

Most roots need no search at all. Ladder tries these tests in turn, from the cheapest:

1. The root needs t-1-p earlier neighbours, and they need t-1-B colours. The cap p does not apply to
   the colours.
2. Enough of those neighbours need a high enough core number.
3. Enough of the root's edges need to lie in enough triangles. The count stops as soon as it must
   fail.
4. The core of the root's neighbourhood must pass the layered bound.

Only then does it gather the vertices two hops away.
"""

from nearclique.compiler.decorators import inlined, kernel, linked
from nearclique.compiler.structs import BitMatrix, Ids, Ints
from nearclique.primitives.control.ledger import note_call
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.cores import core_of_matrix
from nearclique.primitives.induced import matrix_of
from nearclique.primitives.layers import layered_cost_fits
from nearclique.primitives.peeling import sort_densest_first
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_ids,
    new_offsets,
    new_raw_bitset,
)
from nearclique.primitives.storage.bitset import fill
from nearclique.primitives.storage.lists import holds
from nearclique.primitives.storage.source import Source, shortened, source_of
from nearclique.primitives.two_hops import second_hop
from nearclique.solvers.ladder.climb.triangles import has_triangles
from nearclique.solvers.ladder.node.dominance import include_twins
from nearclique.solvers.ladder.node.on_lists import Growth, new_growth, search_sparse
from nearclique.solvers.ladder.node.search import has_solution
from nearclique.solvers.ladder.node.state import (
    ROOT_COUNTS,
    ROOT_NEIGHBORHOOD,
    ROOT_TRIANGLES,
    RungSearch,
    first_node,
    include,
    start_search,
)
from nearclique.solvers.ladder.ranking import Ranked, earlier
from nearclique.solvers.ladder.rungs import Rung, set_rung
from nearclique.solvers.ladder.tuning import Tuning
from nearclique.solvers.parts.guests import Guests


class Sweeper(RungSearch):
    """What one thread keeps from root to root."""

    graph: Ranked
    class_of: Ints  # a good colouring of the graph, by which to order the candidates; or empty
    open_sizes: Ids  # the rungs that this copy leaves open
    open_count: int
    least_degree: int  # that a root needs for one of them
    helping: int  # whether another thread has this root, and searches what cannot be shared
    rows: int  # of the matrices that it has built
    whole: Source  # the graph's lists
    earlier: Source  # with only each vertex's earlier neighbours
    listed: Ids
    growth: Growth


@linked
def new_worker(
    graph: Ranked, sizes: int, tuning: Tuning, guests: Guests, arena: Arena, monitor: Monitor
) -> Sweeper:
    worker, size = new(arena, Sweeper), len(graph.name)
    worker.graph, worker.tuning, worker.arena, worker.monitor = graph, tuning, arena, monitor
    worker.guests, worker.vertex_of = guests, graph.name
    worker.is_watched = guests.has_parts or guests.ledger.is_measuring
    worker.least, worker.chosen = new_offsets(arena, sizes), new_ids(arena, sizes)
    start_search(worker)
    worker.rows = worker.helping = 0
    worker.epoch, worker.open_sizes = -1, new_ids(arena, sizes)
    worker.whole, worker.listed = source_of(graph.lists, arena), new_ids(arena, size)
    worker.earlier = shortened(worker.whole, graph.earlier_end, arena)
    worker.growth = new_growth(graph.lists, worker.least, worker.chosen, arena)
    return worker


@inlined
def _rung(worker: Sweeper, size: int) -> Rung:
    set_rung(worker.rung, worker.least, size)
    return worker.rung


@kernel
def _counts_allow(worker: Sweeper, root: int, rung: Rung) -> bool:
    """Tests that read only a few numbers."""
    graph, neighbors = worker.graph, earlier(worker.graph, root)
    if len(neighbors) < rung.degree or graph.earlier_colors[root] < rung.size - 1 - rung.budget:
        return False
    # The more edges the root misses, the fewer the rest can, and so the higher its core must be.
    for degree in range(rung.degree, min(rung.size - 1, len(neighbors)) + 1):
        rest_cap = rung.budget - (rung.size - 1 - degree) - worker.least[rung.size - 2]
        if degree == 0 or graph.core[neighbors[degree - 1]] >= rung.size - 2 - rest_cap:
            return True
    return False


@kernel
def _neighborhood_allows(adjacency: BitMatrix, rung: Rung, arena: Arena) -> bool:
    """Whether the root's neighbours hold `degree` vertices that fit beside `cap` others. Trading
    one of the others for a further neighbour never lowers the layered cost."""
    kept = new_raw_bitset(arena, adjacency.shape[1])
    fill(kept, len(adjacency))
    if core_of_matrix(adjacency, kept, rung.edge_common) < rung.degree:
        return False
    return layered_cost_fits(adjacency, kept, rung.degree, rung.budget - rung.cap, arena)


@inlined
def _sort_by_class(vertices: Ids, class_of: Ints) -> None:
    """In this order, greedy colouring takes no more colours than `class_of` has."""
    for i, v in enumerate(vertices):
        while i and class_of[vertices[i - 1]] > class_of[v]:
            vertices[i] = vertices[i - 1]
            i -= 1
        vertices[i] = v


@kernel
def _list_candidates(
    worker: Sweeper, root: int, sizes: Ids, adjacency: BitMatrix
) -> tuple[int, int]:
    """Fill worker.listed with the root's useful neighbours, densest first, the root, and its
    useful non-neighbours. Returns the root's place, and the length."""
    graph, arena, listed = worker.graph, worker.arena, worker.listed
    edge_common = gap_common = 1 << 30
    for size in sizes:
        rung = _rung(worker, size)
        edge_common = min(edge_common, rung.edge_common)
        if rung.cap:
            gap_common = min(gap_common, rung.gap_common)
    kept = new_raw_bitset(arena, adjacency.shape[1])
    fill(kept, len(adjacency))
    place = core_of_matrix(adjacency, kept, edge_common)
    sort_densest_first(adjacency, kept, listed[:place], arena)
    neighbors = earlier(graph, root)
    for i in range(place):
        listed[i] = neighbors[listed[i]]
    if len(worker.class_of):
        _sort_by_class(listed[:place], worker.class_of)
    listed[place], length = root, place + 1
    if gap_common <= 0:
        for v in range(root):
            if not holds(neighbors, v):
                listed[length] = v
                length += 1
    elif gap_common <= place:
        length += second_hop(worker.whole, root, listed[:place], root, gap_common, listed[length:])
    return place, length


@kernel
def _search_near(worker: Sweeper, root: int, sizes: Ids) -> int:
    """As `search_root`, for rungs whose candidates fit in a matrix."""
    graph, arena, common = worker.graph, worker.arena, 1 << 30
    for size in sizes:
        common = min(common, _rung(worker, size).edge_common)
    ledger, passes = worker.guests.ledger, has_triangles(graph, root, common, worker.whole.place)
    note_call(ledger, ROOT_TRIANGLES, not passes)
    if not passes:
        return 0
    adjacency, left = matrix_of(worker.earlier, earlier(graph, root), arena), 0
    worker.rows += len(adjacency)
    for size in sizes:
        passes = _neighborhood_allows(adjacency, _rung(worker, size), arena)
        note_call(ledger, ROOT_NEIGHBORHOOD, not passes)
        if passes:
            sizes[left] = size
            left += 1
    if not left:
        return 0
    place, length = _list_candidates(worker, root, sizes[:left], adjacency)
    adjacency = matrix_of(worker.earlier, worker.listed[:length], arena)
    saved = checkpoint(arena)
    worker.rows += length
    for size in sizes[:left]:
        _rung(worker, size)
        node = first_node(worker, adjacency, worker.listed[:length])
        include(node, place)
        include_twins(node)
        if has_solution(node):
            return size
        free_since(arena, saved)
    return 0


@linked
def search_root(worker: Sweeper, root: int) -> int:
    """The size of a set with this root that beats worker.least, left in worker.chosen; or 0.

    A rung relies on the lower ones having no such set. So 0 is right whatever order they are
    searched in: if there is a set, the search of the lowest rung that has one finds one.
    """
    near, count = new_ids(worker.arena, worker.open_count), 0
    for size in worker.open_sizes[: worker.open_count]:
        rung = _rung(worker, size)
        passes = _counts_allow(worker, root, rung)
        note_call(worker.guests.ledger, ROOT_COUNTS, not passes)
        if not passes:
            continue
        has_diameter_two = rung.gap_common > 0
        if has_diameter_two or root < worker.tuning.small_prefix:
            near[count] = size
            count += 1
        elif not worker.helping and search_sparse(worker.growth, root, worker):
            return size
    return _search_near(worker, root, near[:count]) if count else 0
