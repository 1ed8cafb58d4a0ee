"""What a bound or a filter sees of a search node, and the helpers that they share.

A bound is a function from a node to a size. It is sound if a value of at most
`node.lower_bound` implies that the node holds no larger solution. A filter drops candidates that
are in no such solution.
"""

from collections.abc import Callable

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked_as
from nearclique.compiler.intrinsics import caller_for, lanes, members
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints
from nearclique.primitives.coloring import Partition, color_class, color_in_groups
from nearclique.primitives.control.part_options import option
from nearclique.primitives.control.part_state import counter, inherited, run_array
from nearclique.primitives.storage.arena import Arena, new_ints, new_matrix, new_rows
from nearclique.primitives.storage.bitset import (
    add,
    assign_difference,
    contains,
    count,
    count_common,
    remove,
)
from nearclique.primitives.storage.subgraph import Subgraph

__all__ = [
    "Node",
    "adjacent",
    "bound",
    "by_weight",
    "candidate_filter",
    "color",
    "color_class",
    "conflict",
    "counter",
    "drop",
    "inherited",
    "members",
    "new_tally",
    "option",
    "run_array",
    "spend_budget",
    "tally",
]


class Node(Subgraph):
    """The paper's instance (G, P, R). A bound only reads it.

    It inherits `adjacency`: the row of a candidate holds its neighbours among the candidates.
    """

    k: int
    chosen_count: int  # |P|
    budget: int  # r(P): how many more edges may be missing
    lower_bound: int  # lb: the size to beat
    candidates: Bitset  # V \ P
    branchable: Bitset  # R: the candidates that may have a non-neighbour in the solution
    weight: Ints  # w(v): the non-neighbours of a candidate in P; at most `budget`
    arena: Arena  # scratch memory, freed when the bound returns
    depth: int  # the nodes above it in its subproblem; a child that reuses its parent adds none
    vertex: Ids  # each candidate's number in the graph
    inherited: BitMatrix  # a row for each number that the parts have declared; see part_state.py


Bound = Callable[[Node], int]
Filter = Callable[[Node], None]
call_bound, call_filter = caller_for(Bound), caller_for(Filter)  # (address, node)


def bound(function: Bound) -> Bound:
    """Compile a function as a bound."""
    return linked_as(Bound, function)


def bound_at_any_size(function: Bound) -> Bound:
    """As `bound`, for a function that reads edges only as a Subgraph's, and only among the
    candidates. It needs no matrix, so the search of solvers/parts asks it at every node."""
    compiled_bound = bound(function)
    vars(compiled_bound)["needs_matrix"] = False
    return compiled_bound


def candidate_filter(function: Filter) -> Filter:
    """Compile a function as a filter."""
    return linked_as(Filter, function)


@inlined
def drop(node: Node, v: int) -> None:
    """Take a candidate out of the node. Its bit stays in the others' rows for now."""
    remove(node.candidates, v)
    remove(node.branchable, v)


@inlined
def adjacent(node: Node, u: int, v: int) -> bool:
    return contains(node.adjacency[u], v)


@inlined
def conflict(node: Node, u: int, v: int) -> bool:
    """The five rules of Section 4.2: no solution above the lower bound has both candidates."""
    left = node.budget - node.weight[u] - node.weight[v]
    if not adjacent(node, u, v):
        if not (contains(node.branchable, u) and contains(node.branchable, v)):
            return True  # rules 1 and 2
        left -= 1
    if left < 0:
        return True  # rule 3
    # Rules 4 and 5: each further vertex is a common neighbour, or uses up budget.
    common = count_common(node.adjacency[u], node.adjacency[v])
    return node.chosen_count + 2 + common + left <= node.lower_bound


@inlined
def heaviest_weight(node: Node) -> int:
    weight, heaviest = node.weight, 0
    for v in members(node.branchable):
        heaviest = max(heaviest, weight[v])
    return heaviest


@inlined_view
def by_weight(node: Node) -> BitMatrix:
    """The candidates of each weight, from 0 up to the heaviest at least."""
    weight, candidates, words = node.weight, node.candidates, len(node.candidates)
    if len(weight) < 64 * words:  # too short for the vector registers
        levels = new_matrix(node.arena, heaviest_weight(node) + 1, words)
        for v in members(candidates):
            add(levels[weight[v]], v)
        return levels
    levels = new_rows(node.arena, min(node.budget, node.chosen_count) + 1, words)
    left = count(candidates)
    for w in range(len(levels)):
        for i in range(words):
            levels[w, i] = candidates[i] & (lanes(weight, i) == w)
        left -= count(levels[w])
        if left == 0:
            return levels[: w + 1]
    return levels


@kernel
def color(node: Node) -> Partition:
    """Partition the candidates into independent sets, each listed by rising weight.

    Vertices outside R, which all weigh nothing, are coloured first, then R by rising weight.
    """
    weight = node.weight
    groups = new_matrix(node.arena, heaviest_weight(node) + 2, len(node.candidates))
    assign_difference(groups[0], node.candidates, node.branchable)
    for v in members(node.branchable):
        add(groups[1 + weight[v]], v)
    return color_in_groups(node.adjacency, node.candidates, groups, node.arena)


@inlined_view
def new_tally(node: Node) -> Ints:
    """Counts, by cost, of the vertices that could be added. A cost is a number of missing edges."""
    return new_ints(node.arena, node.budget + 2)


@inlined
def tally(costs: Ints, cost: int) -> None:
    costs[min(cost, len(costs) - 1)] += 1  # the last place collects what the budget cannot pay


@inlined
def spend_budget(node: Node, costs: Ints) -> int:
    """The size reached by adding the tallied vertices, cheapest first, while the budget lasts."""
    size, left = node.chosen_count + costs[0], node.budget
    for cost in range(1, node.budget + 1):
        if cost * costs[cost] > left:
            return size + left // cost
        size += costs[cost]
        left -= cost * costs[cost]
    return size
