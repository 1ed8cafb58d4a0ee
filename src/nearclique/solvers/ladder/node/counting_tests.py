"""The tests that only count: Packing, for the node and for each candidate's child, and the caps."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset, Ints
from nearclique.primitives.storage.arena import new_raw_bitset, with_width
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_difference,
    clear,
    count,
    count_common,
)
from nearclique.solvers.ladder.node.state import LadderNode, drop
from nearclique.solvers.ladder.tuning import INTERIOR


@inlined
def _room(node: LadderNode, need: int) -> int:
    """The budget, less the edges that `need` vertices must miss among themselves."""
    return node.budget - node.search.tuning.interior * node.search.least[need]


@inlined
def packing_cost(node: LadderNode, layers: BitMatrix, sizes: Ints) -> int:
    """The least that the weights of `need` candidates add up to; -1 if that does not fit. It fills
    `sizes`, and drops the layers that the budget cannot reach."""
    need, top, room, cost, short = node.need, node.top, _room(node, node.need), 0, 0
    for j in range(top + 1):
        sizes[j] = size = count(layers[j])
        cost += max(0, need - size)
        short += size < need
    if short > top or cost > room:
        node.search.fired[INTERIOR] += (short <= top) & (cost <= node.budget)
        return -1
    node.top = min(top, short + room - cost)
    return cost


@inlined
def caps_fit(node: LadderNode, candidates: Bitset, words: int) -> bool:
    """Of a chosen vertex's non-neighbours, only as many as it has to spare can join."""
    strangers = with_width(node.strangers, words)
    rest = new_raw_bitset(node.search.arena, words)
    most = 0
    assign(rest, candidates)
    for i in range(node.watched):
        if count_common(strangers[i], rest) > node.spare[i]:
            assign_difference(rest, rest, strangers[i])
            most += node.spare[i]
    return most + count(rest) >= node.need


@inlined
def _child_cost(neighbors: Bitset, weight: int, layers: BitMatrix, sizes: Ints, need: int) -> int:
    """The Packing cost of `need` vertices after including one of this weight."""
    cost = lighter = lighter_common = 0
    for j in range(len(layers)):
        common = count_common(neighbors, layers[j])
        short = need - (lighter + common - lighter_common)
        if short <= 0:
            break
        cost += short
        lighter, lighter_common = sizes[j] - (j >= weight), common
    return cost


@inlined
def drop_hopeless(node: LadderNode, sizes: Ints, forced: Bitset, words: int) -> int:
    """Drop each candidate that would exceed the cap, or whose child would fail the Packing test.
    Those that may as well join go into `forced`. Returns how many candidates are left."""
    adjacency = with_width(node.adjacency, words)
    layers = with_width(node.layers, words)
    top = node.top
    others, cap, size = node.need - 1, node.search.rung.cap, sizes[top]
    ring = new_raw_bitset(node.search.arena, words)
    candidates = layers[top]
    room = _room(node, others)
    clear(forced)
    for weight in range(top, -1, -1):
        assign(ring, layers[weight])
        if weight:
            assign_difference(ring, ring, layers[weight - 1])
        for v in members(ring):
            degree = count_common(adjacency[v], candidates)
            cost = weight + _child_cost(adjacency[v], weight, layers[: top + 1], sizes, others)
            if weight + others - degree > cap or cost > room:
                drop(layers, top, v)
                size -= 1
            elif weight + size - 1 - degree <= 1:
                add(forced, v)
        if size <= others:
            break
    return size
