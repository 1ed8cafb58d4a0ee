"""The search of one rung around one root: is there a set of `need` more vertices within budget?"""

import numpy as np

from nearclique.compiler.bit_loops import members
from nearclique.compiler.decorators import inlined, typed_kernel
from nearclique.compiler.linking import linked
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
from nearclique.solvers.ladder.node.counting_tests import caps_fit, drop_hopeless, packing_cost
from nearclique.solvers.ladder.node.dominance import drop_dominated
from nearclique.solvers.ladder.node.repacking import repack
from nearclique.solvers.ladder.node.sharing import SHARED_DEPTH, claims_next_child
from nearclique.solvers.ladder.node.state import (
    CHANGED,
    DEAD,
    FOUND,
    OPEN,
    WIDE,
    LadderNode,
    child_of,
    drop,
    include,
    weight_of,
)
from nearclique.solvers.ladder.thresholds import NEVER

ITSELF = -1  # in place of a vertex: examine the node, and not a child


@inlined
def _verdict(node: LadderNode, words: int) -> int:
    """The cheap tests come first, and the test of each candidate only where it is likely to pay."""
    arena, layers, need = node.search.arena, with_width(node.layers, words), node.need
    saved = checkpoint(arena)
    sizes = new_raw_ints(arena, node.top + 1)
    cost, lightest = packing_cost(node, layers, sizes), 0
    if cost < 0:
        return DEAD
    while sizes[lightest] == 0:
        lightest += 1
    verdict, size = choose_branches(node, sizes, lightest, cost, words), sizes[node.top]
    is_tight = sizes[lightest] < need + node.search.tuning.reduce_within
    if verdict != DEAD and (is_tight or node.depth == 0):
        forced, before = new_raw_bitset(arena, words), size
        size = (
            drop_hopeless(node, sizes, forced, words)
            if caps_fit(node, layers[node.top], words)
            else 0
        )
        if size < need:
            return DEAD
        if not is_empty(forced) and node.search.tuning.exchanges:
            for v in members(forced):
                if node.need and contains(layers[node.top], v):
                    include(node, v)
            return CHANGED  # without freeing what `include` took
        if count(layers[lightest]) < sizes[lightest] or (node.depth == 0 and size < before):
            verdict = CHANGED
    free_since(arena, saved)
    return verdict


@inlined
def _examined(parent: LadderNode, v: int, words: int) -> LadderNode:
    node, verdict = parent if v == ITSELF else child_of(parent, v, words), CHANGED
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
def _examined_in_more_words(parent: LadderNode, v: int) -> LadderNode:
    return _examined(parent, v, max(3, parent.layers.shape[1]))


@inlined
def examine(parent: LadderNode, v: int) -> LadderNode:
    """The child that includes v, with its verdict and its branches."""
    words = parent.layers.shape[1]
    if words == 1:
        return _examined_in_one_word(parent, v)
    return _examined_in_two_words(parent, v) if words == 2 else _examined_in_more_words(parent, v)


@inlined
def repack_if_it_pays(node: LadderNode) -> None:
    words = node.layers.shape[1]
    if (
        words > 1
        and count(node.layers[-1]) >= node.search.tuning.repack_from
        and words_for(count(node.layers[node.top])) < words
    ):
        repack(node)


@typed_kernel
def _explore(node: LadderNode) -> bool:
    """Of a node that has been examined. The branches go last first, and each is then excluded."""
    search, tuning, arena = node.search, node.search.tuning, node.search.arena
    while node.verdict in (OPEN, WIDE) and not stopped(search.monitor):
        repack_if_it_pays(node)
        branches, layers = node.layers[-1], node.layers
        saved = checkpoint(arena)
        v, effort = last_common(branches, layers[node.top]), 0
        while v >= 0 and effort < tuning.refresh_after and not stopped(search.monitor):
            before, child = search.nodes, examine(node, v)
            search.nodes += 1
            is_alive = child.verdict != DEAD
            if is_alive and claims_next_child(node) and _explore(child):
                return True
            effort = search.nodes - before
            free_since(arena, saved)
            if node.depth <= SHARED_DEPTH:  # every thread must decide alike, whatever it searched
                effort = NEVER - 1 if is_alive and node.depth == 0 else 1
            weight = weight_of(layers, v)
            drop(layers, node.top, v)
            if effort >= search.dominance_after:
                drop_dominated(node, v, weight)
            v = last_common(branches, layers[node.top])
        if v < 0 and node.verdict == OPEN:
            return False
        examine(node, ITSELF)
    return node.verdict == FOUND


@linked
def has_solution(node: LadderNode) -> bool:
    """If so, the set is in the search's `chosen`."""
    return _explore(examine(node, ITSELF))
