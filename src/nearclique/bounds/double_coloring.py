"""BBRes's bound UB-Double (Yang, Yu, Liu and Gu, 2026): two colourings, and a flow between them.

No two candidates share both their colours. So a set misses at least its weights, its pairs of one
first colour, and its pairs of one second colour. The cheapest set of each size is a flow of least
cost, in which a candidate is an arc from its first colour to its second. The j-th unit through a
colour costs j - 1.

The flow grows by the primal-dual method. A unit earns `reward`, and pays its weight and the prices
of its two colours. Each candidate that would gain is taken, and none that would lose. A colour
holds as many units as its price, or one more. A set with such prices is the cheapest of its size.
"""

from nearclique.bounds.degeneracy_sorting import color_by_degeneracy, sorting_by
from nearclique.bounds.node import Node, bound_at_any_size, by_weight
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lowest_bit, members, members_of_both
from nearclique.compiler.structs import BitMatrix, Bitset, Ints, Struct
from nearclique.primitives.storage.arena import copy_of, new, new_bitset, new_ints, new_matrix
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_difference,
    contains,
    count,
    flip,
    remove,
)
from nearclique.primitives.storage.subgraph import remove_neighbors

MOST_IN_FLOW = 4096  # candidates: a larger node gets only its first colouring


class Coloring(Struct):
    color: Ints  # by vertex; the other arrays are by colour
    classes: BitMatrix
    price: Ints
    taken: Ints
    is_reached: Ints  # by the search for a path


class Flow(Struct):
    first: Coloring
    second: Coloring
    size: int
    cost: int
    reward: int
    chosen: Bitset
    # The candidates that neither gain nor lose, and so may change places.
    may_enter: Bitset
    may_leave: Bitset


@linked
def _coloring_of(node: Node, color: Ints, colors: int) -> Coloring:
    arena, coloring = node.arena, new(node.arena, Coloring)
    coloring.color, coloring.classes = color, new_matrix(arena, colors, len(node.candidates))
    coloring.price, coloring.taken = new_ints(arena, colors), new_ints(arena, colors)
    coloring.is_reached = new_ints(arena, colors)
    for v in members(node.candidates):
        add(coloring.classes[color[v]], v)
    return coloring


@linked
def first_coloring(node: Node) -> Coloring:
    color = new_ints(node.arena, 64 * len(node.candidates))
    return _coloring_of(node, color, color_by_degeneracy(node, color))


@linked
def _second_coloring(node: Node, first: Coloring) -> Coloring:
    """Greedy, from the lightest up. A class takes one vertex of each first colour at most."""
    uncolored, free = copy_of(node.arena, node.candidates), copy_of(node.arena, node.candidates)
    color, colors, left = new_ints(node.arena, len(first.color)), 0, count(uncolored)
    levels = by_weight(node)
    while left:
        assign(free, uncolored)
        for weight in range(len(levels)):
            for word in range(len(free)):
                while free[word] & levels[weight, word]:
                    v = 64 * word + lowest_bit(free[word] & levels[weight, word])
                    color[v], left = colors, left - 1
                    remove(uncolored, v)
                    remove_neighbors(free, node, v)
                    assign_difference(free, free, first.classes[first.color[v]])
        colors += 1
    return _coloring_of(node, color, colors)


@linked
def empty_flow(node: Node, first: Coloring) -> Flow:
    arena, words, flow = node.arena, len(node.candidates), new(node.arena, Flow)
    flow.first, flow.second = first, _second_coloring(node, first)
    flow.size = flow.cost = flow.reward = 0
    flow.chosen = new_bitset(arena, words)
    flow.may_enter, flow.may_leave = new_bitset(arena, words), new_bitset(arena, words)
    return flow


@inlined
def loss(node: Node, flow: Flow, v: int) -> int:
    first, second = flow.first, flow.second
    return (
        node.weight[v] + first.price[first.color[v]] + second.price[second.color[v]] - flow.reward
    )


@inlined
def _has_room(coloring: Coloring, c: int) -> bool:
    return coloring.taken[c] == coloring.price[c]


@inlined
def _move(flow: Flow, v: int, step: int) -> None:
    """Take v if the step is 1, and give it up if it is -1."""
    flow.first.taken[flow.first.color[v]] += step
    flow.second.taken[flow.second.color[v]] += step
    flow.size, flow.cost = flow.size + step, flow.cost + step * flow.reward
    for bits in (flow.chosen, flow.may_enter, flow.may_leave):
        flip(bits, v)


@linked
def _augment(flow: Flow, c: int) -> bool:
    """Take one more vertex of the first colour c, if need be by exchanging others."""
    first, second = flow.first, flow.second
    first.is_reached[c] = True
    for v in members_of_both(first.classes[c], flow.may_enter):
        d = second.color[v]
        if second.is_reached[d]:
            continue
        second.is_reached[d] = True
        for u in members_of_both(second.classes[d], flow.may_leave):
            if _has_room(second, d):
                break
            if not first.is_reached[first.color[u]] and _augment(flow, first.color[u]):
                _move(flow, u, -1)
        if _has_room(second, d):
            _move(flow, v, 1)
            return True
    return False


@inlined
def _take_directly(node: Node, flow: Flow, most: int) -> None:
    """Find the candidates that break even, and take those that need no exchange."""
    first, second = flow.first, flow.second
    flow.may_enter[:] = 0
    flow.may_leave[:] = 0
    for v in members(node.candidates):
        if loss(node, flow, v) != 0:
            continue
        if contains(flow.chosen, v):
            add(flow.may_leave, v)
            continue
        add(flow.may_enter, v)
        fits = _has_room(first, first.color[v]) and _has_room(second, second.color[v])
        if fits and flow.size < most:
            _move(flow, v, 1)


@inlined
def _take_by_exchanges(flow: Flow, most: int) -> None:
    first, before = flow.first, -1
    while before < flow.size < most:
        before = flow.size
        first.is_reached[:] = False
        flow.second.is_reached[:] = False
        for c in range(len(first.price)):
            if flow.size < most and _has_room(first, c) and not first.is_reached[c]:
                _augment(flow, c)


@inlined
def _raise_prices(flow: Flow) -> None:
    """After a search that found no path. The colours that it ran into are full."""
    flow.reward += 1
    for c in range(len(flow.first.price)):
        flow.first.price[c] += 1 - flow.first.is_reached[c]
    for d in range(len(flow.second.price)):
        flow.second.price[d] += flow.second.is_reached[d]


@linked
def grow(node: Node, flow: Flow, least: int, most: int) -> None:
    """Take up to `most` candidates within the budget. It gives up once `least` are out of reach."""
    while True:
        left = node.budget - flow.cost
        affordable = flow.size + left // flow.reward if flow.reward else most
        most = min(most, affordable)
        if most < least or most == flow.size:
            return
        _take_directly(node, flow, most)
        _take_by_exchanges(flow, most)
        if flow.size == most:
            return
        _raise_prices(flow)


@bound_at_any_size
def double_coloring(node: Node) -> int:
    first = first_coloring(node)
    by_one = sorting_by(node, first.color, len(first.price))
    if by_one <= node.lower_bound or count(node.candidates) > MOST_IN_FLOW:
        return by_one
    flow = empty_flow(node, first)
    grow(node, flow, node.lower_bound + 1 - node.chosen_count, by_one - node.chosen_count)
    return max(node.lower_bound, node.chosen_count + flow.size)
