"""A node of the search on a bit matrix, and the moves that change it.

A function that takes `words`, the length of a bitset, is compiled into its callers. Most nodes have
one word or two, and for those constants every loop over the words unrolls.
"""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.ledger import FIRST_STEP
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.storage.arena import (
    Arena,
    new,
    new_offsets,
    new_raw_ints,
    new_rows,
    with_width,
)
from nearclique.primitives.storage.bitset import assign_difference, contains, count, fill, remove
from nearclique.solvers.ladder.rungs import Rung
from nearclique.solvers.ladder.tuning import RULES, Tuning
from nearclique.solvers.parts.guests import Guests

# A node's verdict. It is OPEN if it has no solution without one of its branches, and WIDE if it
# must be examined again once they are all excluded. A dead node's verdict names the test that
# closed it, and is that test's step in the ledger.
OPEN, WIDE, CHANGED, FOUND = range(-4, 0)
ROOT_STEPS = ["root_counts", "root_triangles", "root_neighborhood", "on_lists"]
NODE_STEPS = ["packing", "layered", "no_branch_left", "sorting", "caps", "testing_each"]
OWN_STEPS = ROOT_STEPS + NODE_STEPS
ROOT_COUNTS, ROOT_TRIANGLES, ROOT_NEIGHBORHOOD, ON_LISTS = range(FIRST_STEP, FIRST_STEP + 4)
BY_PACKING, BY_LAYERS, BY_BRANCHES, BY_SORTING, BY_CAPS, BY_TESTING_EACH, BY_GUEST = range(
    ON_LISTS + 1, ON_LISTS + 8
)


@inlined
def is_dead(verdict: int) -> bool:
    return verdict >= 0


class RungSearch(Struct):
    """What the nodes of one thread share."""

    tuning: Tuning
    least: Offsets  # the thread's copy of the incumbent's table, fixed while it is at a root
    rung: Rung
    chosen: Ids  # by name, filled from the end
    nodes: int
    reported: int  # those of them that the monitor has been told of
    lock: Offsets
    next_break: int  # at this many nodes; see breaks.py
    turn: int  # the address of the Python function that a break calls; 0 if there is none
    epoch: int  # of the table
    latest_epoch: Offsets  # one number, which rises when the search would gain by a new start
    is_outdated: int  # whether it has given way to that
    dominance_after: int  # the tuning's, or 0 at a root with twins
    fired: Offsets  # by rule
    claims: Offsets  # one number that the threads at this root share; empty if it is alone
    ticket: int
    guests: Guests
    is_watched: int  # whether it has guests, or is being measured
    vertex_of: Ids  # by name: the number in the input graph
    arena: Arena
    monitor: Monitor


@linked
def start_search(search: RungSearch) -> None:
    """For one that has its tuning and arena. It is alone, and takes no turns."""
    arena, tuning = search.arena, search.tuning
    search.rung, search.fired = new(arena, Rung), new_offsets(arena, len(RULES))
    search.claims, search.dominance_after = new_offsets(arena, 0), tuning.dominance_after
    search.lock, search.latest_epoch = new_offsets(arena, 1), new_offsets(arena, 1)
    search.fired[:] = search.lock[0] = search.latest_epoch[0] = 0
    search.nodes = search.reported = search.turn = search.epoch = search.is_outdated = 0
    search.next_break = tuning.nodes_a_break


class LadderNode(Struct):
    search: RungSearch
    need: int  # how many more vertices
    budget: int  # how many more missing edges
    depth: int  # the branchings above it
    layers: BitMatrix  # layers[j]: the candidates with at most j non-neighbours among the chosen
    top: int  # the last layer in use, with all the candidates; layers[-1] holds the branches
    # A row for each chosen vertex that could get too many non-neighbours: those among the
    # candidates, and how many it can still take. Both are stacks, shared with the ancestors.
    strangers: BitMatrix
    spare: Ints
    watched: int
    adjacency: BitMatrix
    name: Ids
    verdict: int
    shown: Node  # for the guests, and set only if there are any; see parts/views.py


@inlined
def drop(layers: BitMatrix, top: int, v: int) -> None:
    for j in range(top + 1):
        remove(layers[j], v)


@inlined
def weight_of(layers: BitMatrix, v: int) -> int:
    weight = 0
    while not contains(layers[weight], v):
        weight += 1
    return weight


@inlined
def _raise_strangers(
    layers: BitMatrix, top: int, old: BitMatrix, old_top: int, v: int, neighbors: Bitset
) -> None:
    """Each non-neighbour of v moves up one layer, and v leaves. `old` may be `layers` itself."""
    for j in range(top, 0, -1):
        for i in range(len(neighbors)):
            layers[j, i] = (old[min(j, old_top), i] & neighbors[i]) | old[j - 1, i]
        remove(layers[j], v)
    for i in range(len(neighbors)):
        layers[0, i] = old[0, i] & neighbors[i]


@inlined
def _charge_strangers(node: LadderNode, v: int, words: int) -> None:
    """Each chosen vertex that is no neighbour of v has one fewer to spare."""
    strangers, old = with_width(node.strangers, words), node.spare
    spare = new_raw_ints(node.search.arena, len(old))
    for i in range(node.watched):
        spare[i] = old[i] - contains(strangers[i], v)
    node.spare = spare


@inlined
def _watch(node: LadderNode, neighbors: Bitset, spare: int, words: int) -> None:
    """Watch the vertex just chosen, if it has more non-neighbours than it can take."""
    strangers = with_width(node.strangers, words)[node.watched]
    assign_difference(strangers, with_width(node.layers, words)[node.top], neighbors)
    node.spare[node.watched] = spare
    node.watched += count(strangers) > spare


@inlined
def _enforce_caps(node: LadderNode, words: int) -> None:
    """Drop the non-neighbours of each chosen vertex that has none to spare."""
    strangers, layers = with_width(node.strangers, words), with_width(node.layers, words)
    for i in range(node.watched):
        if node.spare[i] == 0:
            for j in range(node.top + 1):
                assign_difference(layers[j], layers[j], strangers[i])


@inlined
def _include(node: LadderNode, source: LadderNode, v: int, words: int) -> None:
    """Make `node` the same as `source` with v chosen. The two may be one."""
    old, old_top = with_width(source.layers, words), source.top
    neighbors = with_width(node.adjacency, words)[v]
    weight, cap = weight_of(old, v), node.search.rung.cap
    node.need = source.need - 1
    node.budget = source.budget - weight
    node.top = min(old_top + 1, cap, node.budget)
    node.spare, node.watched = source.spare, source.watched
    node.search.chosen[node.need] = node.name[v]
    _raise_strangers(with_width(node.layers, words), node.top, old, old_top, v, neighbors)
    if weight:
        _charge_strangers(node, v, words)
    _watch(node, neighbors, cap - weight, words)
    if weight:
        _enforce_caps(node, words)


@linked
def include(node: LadderNode, v: int) -> None:
    _include(node, node, v, node.layers.shape[1])


@inlined
def child_of(parent: LadderNode, v: int, words: int) -> LadderNode:
    arena = parent.search.arena
    node = new(arena, LadderNode)
    node.search, node.depth = parent.search, parent.depth + 1
    node.layers = new_rows(arena, len(parent.layers), words)
    node.strangers, node.adjacency, node.name = parent.strangers, parent.adjacency, parent.name
    _include(node, parent, v, words)
    return node


@linked
def first_node(search: RungSearch, adjacency: BitMatrix, name: Ids) -> LadderNode:
    arena, rung, words = search.arena, search.rung, adjacency.shape[1]
    node = new(arena, LadderNode)
    node.search, node.need, node.budget, node.depth = search, rung.size, rung.budget, 0
    node.layers, node.top = new_rows(arena, rung.cap + 2, words), 0
    fill(node.layers[0], len(name))
    node.strangers, node.spare = new_rows(arena, rung.size, words), new_raw_ints(arena, rung.size)
    node.watched, node.adjacency, node.name = 0, adjacency, name
    node.shown = search.guests.no_view
    return node
