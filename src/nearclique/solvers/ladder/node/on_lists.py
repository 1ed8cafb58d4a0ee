"""The search of a rung whose set may reach beyond two hops, or be disconnected.

Any earlier vertex is then a candidate, so there is no bit matrix: the set grows along adjacency
lists. A vertex with no link to the set is tried only when the bound allows one, which is seldom.

While a member has fewer than t-1-p neighbours, only its neighbours are tried. A node is pruned if
Packing's cost plus least(need) exceeds the budget. When no linked vertex is left, that is the test
a(t-a) + miss(S) + least(t-a) <= B for a component of a vertices, and it rarely lets a second one
start.
"""

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked
from nearclique.compiler.structs import Ids, Ints, Offsets, Struct
from nearclique.primitives.control.ledger import note_call, note_node
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    new,
    new_ids,
    new_ints,
)
from nearclique.primitives.storage.lists import Lists, first_from, neighbors_of
from nearclique.solvers.ladder.node.breaks import gives_way
from nearclique.solvers.ladder.node.quotas import Quotas, may_take, no_quotas, take
from nearclique.solvers.ladder.node.state import ON_LISTS, RungSearch
from nearclique.solvers.ladder.rungs import Rung


class Growth(Struct):
    graph: Lists
    root: int
    rung: Rung
    least: Offsets  # f
    chosen: Ids
    size: int
    links: Ints  # each vertex's neighbours in the set
    closed: Ints  # whether it is chosen or excluded
    by_links: Ints  # how many open vertices have each number of links
    frontier: Ids  # the vertices with a link
    frontier_count: int
    required: int  # how many of the first chosen vertices need not have the rung's degree
    quotas: Quotas
    arena: Arena


@linked
def new_growth(graph: Lists, least: Offsets, chosen: Ids, arena: Arena) -> Growth:
    growth, size = new(arena, Growth), len(graph.offsets) - 1
    growth.graph, growth.least, growth.chosen, growth.arena = graph, least, chosen, arena
    growth.links, growth.closed = new_ints(arena, size), new_ints(arena, size)
    growth.by_links, growth.frontier = new_ints(arena, len(least) + 1), new_ids(arena, size + 1)
    growth.size = growth.frontier_count = growth.required = 0
    growth.quotas = no_quotas(arena)
    return growth


@inlined_view
def _before_root(growth: Growth, v: int) -> Ids:
    neighbors = neighbors_of(growth.graph, v)
    return neighbors[: first_from(neighbors, growth.root + 1)]


@kernel
def _relink(growth: Growth, v: int, change: int) -> None:
    """Add v to the set (+1), or take it out again (-1). It stays closed."""
    links, closed, by_links = growth.links, growth.closed, growth.by_links
    frontier, count = growth.frontier, growth.frontier_count
    for u in _before_root(growth, v):
        before, is_open = links[u], 1 - closed[u]
        by_links[before] -= is_open
        by_links[before + change] += is_open
        links[u] = before + change
        frontier[count] = u
        count += (before == 0) - (before + change == 0)
    growth.frontier_count = count
    growth.size += change


@inlined
def _set_closed(growth: Growth, v: int, closed: int) -> None:
    growth.by_links[growth.links[v]] += growth.closed[v] - closed
    growth.closed[v] = closed


@inlined
def _fewest_links(growth: Growth, budget: int) -> int:
    """The fewest links that the next vertex can have; more than any has if the node is dead.

    The vertices still needed miss their Packing cost towards the set, and least(need) inside.
    """
    size, need = growth.size, growth.rung.size - growth.size
    budget -= growth.least[need]
    for links in range(size, max(0, size - growth.rung.cap) - 1, -1):
        taken = min(need, growth.by_links[links])
        budget -= taken * (size - links)
        need -= taken
        if need == 0 and budget >= 0:
            return max(links - budget, size - growth.rung.cap, 0)
    return size + 1


@inlined_view
def _options(growth: Growth, fewest: int) -> Ids:
    """The open vertices to try next. Those without a link come only when no other is left."""
    pool, short = growth.frontier[: growth.frontier_count], 0
    for v in growth.chosen[
        growth.required : growth.size
    ]:  # one that lacks neighbours must get them
        if growth.links[v] < growth.rung.degree:
            neighbors = _before_root(growth, v)
            if not short or len(neighbors) < len(pool):
                pool, short = neighbors, growth.rung.degree - growth.links[v]
    everyone = fewest == 0 and not short and growth.by_links[1 : growth.size + 1].sum() == 0
    options, count = new_ids(growth.arena, growth.root if everyone else len(pool)), 0
    for i in range(len(options)):
        v = i if everyone else pool[i]
        if not growth.closed[v] and growth.links[v] >= fewest:
            options[count] = v
            count += 1
    return options[: count if count >= short else 0]


@inlined
def _grow_by(growth: Growth, v: int, budget: int, search: RungSearch) -> bool:
    """Include v, and then leave it closed."""
    _set_closed(growth, v, 1)
    if not may_take(growth.quotas, v):
        return False
    growth.chosen[growth.size], weight = v, growth.size - growth.links[v]
    take(growth.quotas, v, 1)
    _relink(growth, v, 1)
    found = _grow(growth, budget - weight, search)
    _relink(growth, v, -1)
    take(growth.quotas, v, -1)
    return found


@linked
def _grow(growth: Growth, budget: int, search: RungSearch) -> bool:
    size, monitor = growth.size, search.monitor
    saved = checkpoint(growth.arena)
    if size == growth.rung.size or gives_way(search):
        return True
    fewest = _fewest_links(growth, budget)
    note_call(search.guests.ledger, ON_LISTS, fewest > size)
    if fewest > size:
        return False
    search.nodes += 1
    note_node(search.guests.ledger, size - 1)
    options, found = _options(growth, fewest), False
    for links in range(size, -1, -1):  # best linked first, so that excluding them tells soonest
        for v in options:
            if found or links < fewest or stopped(monitor):
                break
            if growth.links[v] == links:
                found = _grow_by(growth, v, budget, search)
                fewest = _fewest_links(growth, budget)
    if len(options) and fewest == 0 and not (found or stopped(monitor)):
        found = _grow(growth, budget, search)  # the set may go on in another component
    for v in options:
        _set_closed(growth, v, 0)
    free_since(growth.arena, saved)
    return found


@linked
def search_sparse(growth: Growth, root: int, search: RungSearch) -> bool:
    """If it returns True, the set is in growth.chosen."""
    rung = search.rung
    growth.root, growth.rung, growth.chosen[0] = root, rung, root
    growth.by_links[0], growth.closed[root] = root, 1
    _relink(growth, root, 1)
    found = _grow(growth, rung.budget, search)
    _relink(growth, root, -1)
    growth.closed[root] = 0
    return found


@linked
def search_around(
    growth: Growth, required: Ids, wanted: Ids, budget: int, search: RungSearch
) -> bool:
    """In the whole graph, for a new Growth that has its rung. The set has the required vertices,
    which leave this budget, and one of the wanted ones if there are any."""
    growth.root = growth.by_links[0] = len(growth.links)
    growth.required = len(required)
    for i, v in enumerate(required):
        _set_closed(growth, v, 1)
        growth.chosen[i] = v
        _relink(growth, v, 1)
    for v in wanted:
        if len(required) - growth.links[v] <= budget and _grow_by(growth, v, budget, search):
            return True
    return len(wanted) == 0 and _grow(growth, budget, search)
