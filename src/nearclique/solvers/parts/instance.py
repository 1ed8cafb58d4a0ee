"""A node of the search, and what all the nodes of one search share.

S is the chosen set and C the candidates. The weight w(v) of a candidate is the number of its
non-neighbours in S. The budget r is k less the edges that S misses, and lb is the size to beat.
Every candidate has w <= r.
"""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.part_state import first_inherited
from nearclique.primitives.induced import induce
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_offsets,
    new_raw_ints,
    new_rows,
    picked,
)
from nearclique.primitives.storage.bitset import assign, fill, words_for
from nearclique.primitives.storage.lists import first_from, neighbors_of
from nearclique.primitives.storage.source import Source, make_source, source_of
from nearclique.primitives.storage.subgraph import Cuts, count_neighbors, new_cuts
from nearclique.solvers.parts.guests import Guests

STARTED, INCLUDED, EXCLUDED = range(3)
MATRIX_LIMIT = 1 << 30  # vertices: a subgraph's density alone decides how it is stored


class Search(Struct):
    # The addresses of the parts that run at a node. Their steps in the ledger are in this order.
    upkeep: Offsets
    reductions: Offsets
    guests: Guests  # the filters and the bounds, with the ledger
    needs_matrix: Offsets  # for each bound
    late_reductions: Offsets
    branching: Offsets
    # For users' parts, which may read these: the guests' bounds, and the parts' tallies.
    bounds: Offsets
    closed: Offsets
    dropped: Offsets

    arena: Arena  # the reduced graph's
    reduced: Reduced
    monitor: Monitor
    stack: Arena  # holds the nodes
    matrix_limit: int  # vertices
    draws: int  # the state of the random numbers

    # Set by `open_search`.
    graph: Source  # the reduced graph's lists
    later: Source  # the same, with only each vertex's later neighbours
    chosen: Ids  # S, by the reduced graph's numbers: a stack


class Instance(Node):
    """The fields of a bound's Node, and more. A row of `adjacency` may hold former candidates, and
    the arrays by vertex have 64 places for each word of `candidates`."""

    search: Search
    name: Ids  # each vertex's number in the reduced graph
    degree: Ints  # its neighbours in `counted`; read it through `moves.degrees`
    counted: Bitset
    chosen_adjacency: BitMatrix  # the neighbours of each vertex of S: a stack
    chosen_weight: Ints  # the non-neighbours that each has in S
    move: int  # the last one: STARTED, INCLUDED or EXCLUDED
    moved_neighbors: Bitset  # those of the vertex that it moved
    evicted: Bitset  # the candidates that it put over the budget, until `compact` is called
    color: Ints  # by vertex, if the decomposition has coloured them
    color_count: int  # 0 if it has not
    near_chosen: int  # whether each candidate is known to be within two hops of a vertex of S
    cuts: Cuts  # the edges that have been deleted
    # What `release` needs to take the node back.
    stack_mark: int
    first_cuts: Cuts
    cuts_mark: int


@linked
def open_search(search: Search) -> None:
    """Make the search ready for subproblems of the reduced graph, as it is numbered now."""
    reduced = search.reduced
    lists, arena = reduced.lists, reduced.arena
    first_later = new_offsets(arena, reduced.vertex_count)
    for v in range(reduced.vertex_count):
        first_later[v] = lists.offsets[v] + first_from(neighbors_of(lists, v), v)
    search.graph = source_of(lists, arena)
    search.later = make_source(first_later, lists.offsets[1:], lists.neighbors, arena)
    search.chosen = new_ids(arena, reduced.vertex_count)


@inlined
def new_chosen_adjacency(node: Instance) -> None:
    """With room for S and some more; `include` makes further room."""
    rows = 2 * node.chosen_count + 32
    node.chosen_adjacency = new_rows(node.search.stack, rows, len(node.candidates))


@linked
def start_over(node: Instance, size: int) -> None:
    """For a node whose edges have just been stored: all its `size` vertices are candidates."""
    stack, words, ends = node.search.stack, words_for(size), 0
    node.candidates = node.branchable = candidates = new_bitset(stack, words)
    node.counted, node.degree = new_bitset(stack, words), new_raw_ints(stack, 64 * words)
    fill(candidates, size)
    assign(node.counted, candidates)
    for v in range(size):
        node.degree[v] = count_neighbors(node, v, candidates)
        ends += node.degree[v]
    node.weight, node.cuts = new_ints(stack, 64 * words), new_cuts(node, ends, stack)
    node.moved_neighbors, node.evicted = new_bitset(stack, words), new_bitset(stack, words)
    new_chosen_adjacency(node)


@linked
def subproblem(search: Search, vertices: Ids) -> Instance:
    """The node whose S is empty and whose candidates are these, numbered by their place here."""
    stack, reduced = search.stack, search.reduced
    mark = checkpoint(stack)
    node = new(stack, Instance)
    node.search, node.arena, node.name = search, reduced.arena, vertices
    node.depth, node.vertex = 0, picked(reduced.name, vertices, stack)
    node.inherited = first_inherited(len(vertices), reduced.arena, stack)
    node.k = node.budget = reduced.k
    node.chosen_count, node.lower_bound = 0, search.monitor.best_size
    node.chosen_weight = node.color = new_ints(stack, 0)
    node.move, node.color_count, node.near_chosen = STARTED, 0, False
    induce(node, search.later, vertices, search.matrix_limit, stack)
    start_over(node, len(vertices))
    node.stack_mark, node.first_cuts, node.cuts_mark = mark, node.cuts, 0
    return node
