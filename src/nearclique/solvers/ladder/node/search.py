"""The search of one rung around one root: is there a set of `need` more vertices within budget?

A candidate's weight is its number of non-neighbours in the chosen set S, and r is the budget. The
cheap tests come first.

1. Packing, with the interior. The `need` new vertices miss at least least(need) edges among
   themselves, and those are other edges than the ones that Packing counts towards S. So the node is
   pruned if Packing's cost plus least(need) exceeds r.
2. The layered bound. A further layer is coloured only if its size makes it likely to need fewer
   than `need` colours. Leaving a layer out only lowers the cost, so that is safe. On a node with
   more than 128 candidates and a large independent set, the Sorting bound is tried too, because it
   is the stronger one on nearly bipartite graphs.
3. The test of each candidate, at a root and where the lightest layer is nearly too small. A
   candidate leaves if it would exceed p, or if its child would fail step 1. A candidate u joins
   without branching if it fits the budget and has at most one non-neighbour among S and the
   candidates. Proof: In a solution without u, exchange for u that non-neighbour if it is a member
   outside S, or else a member outside S that misses an edge; neither adds to the missing edges. If
   there is no such member, exchange any: the set then misses only what S and u do.

Each child that is examined counts as a node, on every rung.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ints
from nearclique.primitives.control.ledger import note_node
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    checkpoint,
    free_since,
    new_raw_bitset,
    new_raw_ints,
    with_width,
)
from nearclique.primitives.storage.bitset import contains, count, is_empty, last_common, words_for
from nearclique.solvers.ladder.node.branch_set import choose_branches
from nearclique.solvers.ladder.node.breaks import gives_way
from nearclique.solvers.ladder.node.counting_tests import caps_fit, drop_hopeless, packing_cost
from nearclique.solvers.ladder.node.dominance import drop_dominated
from nearclique.solvers.ladder.node.guests import renew_view, verdict_of_guests
from nearclique.solvers.ladder.node.repacking import repack
from nearclique.solvers.ladder.node.sharing import agreed_effort, claims_next_child
from nearclique.solvers.ladder.node.state import (
    BY_CAPS,
    BY_GUEST,
    BY_PACKING,
    BY_TESTING_EACH,
    CHANGED,
    FOUND,
    OPEN,
    WIDE,
    LadderNode,
    child_of,
    drop,
    include,
    is_dead,
    weight_of,
)

ITSELF = -1  # in place of a vertex: examine the node, and not a child


@inlined
def _testing_each_may_pay(node: LadderNode, lightest_size: int) -> bool:
    """At a root, and where the lightest layer is nearly too small."""
    return node.depth == 0 or lightest_size < node.need + node.search.tuning.reduce_within


@inlined
def _test_each(node: LadderNode, sizes: Ints, lightest: int, forced: Bitset, words: int) -> int:
    """Dead; or CHANGED, if the candidates that it drops call for new branches; or else OPEN."""
    layers, before = with_width(node.layers, words), sizes[node.top]
    if not caps_fit(node, layers[node.top], words):
        return BY_CAPS
    left = drop_hopeless(node, sizes, forced, words)
    if left < node.need:
        return BY_TESTING_EACH
    if count(layers[lightest]) < sizes[lightest] or (node.depth == 0 and left < before):
        return CHANGED
    return OPEN


@inlined
def _include_forced(node: LadderNode, forced: Bitset) -> None:
    for v in members(forced):
        if node.need and contains(node.layers[node.top], v):
            include(node, v)


@inlined
def _verdict(node: LadderNode, words: int) -> int:
    """The tests of a node, from the cheapest."""
    arena = node.search.arena
    saved = checkpoint(arena)
    sizes = new_raw_ints(arena, node.top + 1)
    cost = packing_cost(node, with_width(node.layers, words), sizes)
    if cost < 0:
        return BY_PACKING
    lightest = 0
    while sizes[lightest] == 0:
        lightest += 1
    verdict = choose_branches(node, sizes, lightest, cost, words)
    if not is_dead(verdict) and _testing_each_may_pay(node, sizes[lightest]):
        forced = new_raw_bitset(arena, words)
        outcome = _test_each(node, sizes, lightest, forced, words)
        if is_dead(outcome):
            return outcome
        if not is_empty(forced) and node.search.tuning.exchanges:
            _include_forced(node, forced)
            return CHANGED  # without freeing what `include` took
        if outcome == CHANGED:
            verdict = CHANGED
    free_since(arena, saved)
    return verdict


@inlined
def _examined(parent: LadderNode, v: int, words: int) -> LadderNode:
    node = parent if v == ITSELF else child_of(parent, v, words)
    verdict = CHANGED
    while verdict == CHANGED:
        verdict = _verdict(node, words) if node.need else FOUND
    node.verdict = verdict
    return node


@linked
def _examined_in_one_word(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, np.int64(1))  # type: ignore[arg-type]


@linked
def _examined_in_two_words(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, np.int64(2))  # type: ignore[arg-type]


@linked
def _examined_in_three_words(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, np.int64(3))  # type: ignore[arg-type]


@linked
def _examined_in_four_words(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, np.int64(4))  # type: ignore[arg-type]


@linked
def _examined_in_more_words(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, max(5, parent.layers.shape[1]))


@inlined
def _examined_alone(parent: LadderNode, v: int) -> LadderNode:
    words = parent.layers.shape[1]
    if words == 1:
        return _examined_in_one_word(parent, v)
    if words == 3:
        return _examined_in_three_words(parent, v)
    if words == 4:
        return _examined_in_four_words(parent, v)
    return _examined_in_two_words(parent, v) if words == 2 else _examined_in_more_words(parent, v)


@linked
def _examined_with_guests(parent: LadderNode, v: int) -> LadderNode:
    guests, node = parent.search.guests, _examined_alone(parent, v)
    node.shown = parent.shown
    if guests.has_parts and node.verdict in (OPEN, WIDE):
        node.verdict = verdict_of_guests(node)
        if node.verdict == CHANGED:
            _examined_alone(node, ITSELF)
    if v != ITSELF:
        note_node(guests.ledger, node.depth)
    if is_dead(node.verdict) and node.verdict != BY_GUEST:
        guests.ledger.closed[node.verdict] += 1
    return node


@inlined
def examine(parent: LadderNode, v: int) -> LadderNode:
    """The child that includes v, with its verdict and its branches."""
    if parent.search.is_watched:
        return _examined_with_guests(parent, v)
    return _examined_alone(parent, v)


@inlined
def repack_if_it_pays(node: LadderNode) -> None:
    words = node.layers.shape[1]
    has_many_branches = words > 1 and count(node.layers[-1]) >= node.search.tuning.repack_from
    if has_many_branches and words_for(count(node.layers[node.top])) < words:
        repack(node)
        if node.search.guests.has_parts:
            renew_view(node)  # once, and not for each child


@inlined
def _exclude(node: LadderNode, v: int, effort: int) -> None:
    """After v's subtree, which had `effort` nodes. A large one is worth the test of dominance."""
    weight = weight_of(node.layers, v)
    drop(node.layers, node.top, v)
    if effort >= node.search.dominance_after:
        drop_dominated(node, v, weight)


@inlined
def next_branch(node: LadderNode) -> int:
    """The last that is still a candidate; -1 if there is none."""
    return last_common(node.layers[-1], node.layers[node.top])


@linked
def _explore(node: LadderNode) -> bool:
    """Of a node that has been examined. Each branch is included, and then excluded. After a large
    subtree the node is examined again, which may leave fewer branches."""
    search, arena = node.search, node.search.arena
    while node.verdict in (OPEN, WIDE) and not stopped(search.monitor):
        repack_if_it_pays(node)
        saved = checkpoint(arena)
        v, effort = next_branch(node), 0
        while v >= 0 and effort < search.tuning.refresh_after and not stopped(search.monitor):
            if gives_way(search):
                return True
            before = search.nodes
            child = examine(node, v)
            search.nodes += 1
            is_alive = not is_dead(child.verdict)
            if is_alive and claims_next_child(node) and _explore(child):
                return True
            free_since(arena, saved)
            effort = agreed_effort(node, is_alive, search.nodes - before)
            _exclude(node, v, effort)
            v = next_branch(node)
        if v < 0 and node.verdict == OPEN:
            return False
        examine(node, ITSELF)
    return node.verdict == FOUND


@linked
def has_solution(node: LadderNode) -> bool:
    """If so, the set is in the search's `chosen`."""
    return _explore(examine(node, ITSELF))
