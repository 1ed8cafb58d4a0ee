"""The search on a matrix, for a set that takes at most so many vertices from each of some groups.

What a group cannot give must come from the candidates outside it. So the search tests those by
themselves, and branches on one of them. A large clique within a group then costs no branches.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ids
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.induced import induced_lists, matrix_of
from nearclique.primitives.peeling import order_by_core
from nearclique.primitives.storage.arena import (
    checkpoint,
    copy_of,
    free_since,
    new,
    new_bitset,
    new_ids,
    new_ints,
    picked,
)
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    contains,
    count,
    count_common,
)
from nearclique.primitives.storage.lists import Lists, holds
from nearclique.primitives.storage.source import source_of
from nearclique.solvers.ladder.conditions.narrowing import Question
from nearclique.solvers.ladder.node.breaks import gives_way
from nearclique.solvers.ladder.node.quotas import Quotas, take
from nearclique.solvers.ladder.node.search import (
    ITSELF,
    examine,
    has_solution,
    next_branch,
    repack_if_it_pays,
)
from nearclique.solvers.ladder.node.state import (
    FOUND,
    OPEN,
    WIDE,
    LadderNode,
    RungSearch,
    drop,
    first_node,
    is_dead,
)


@linked
def _examined(node: LadderNode, v: int) -> LadderNode:
    return examine(node, v)


@inlined
def _drop_all(node: LadderNode, vertices: Bitset) -> None:
    for layer in range(node.top + 1):
        assign_difference(node.layers[layer], node.layers[layer], vertices)


@linked
def _rest(node: LadderNode, without: Bitset, spare: int) -> LadderNode:
    """The node without these candidates, which give `spare` vertices at most; examined."""
    rest = new(node.search.arena, LadderNode)
    rest.search, rest.need, rest.budget = node.search, node.need - spare, node.budget
    rest.layers, rest.top, rest.depth = (
        copy_of(node.search.arena, node.layers),
        node.top,
        node.depth,
    )
    rest.strangers, rest.spare, rest.watched = node.strangers, node.spare, 0
    rest.adjacency, rest.name = node.adjacency, node.name
    _drop_all(rest, without)
    return _examined(rest, ITSELF)


@inlined
def _offer_branches(node: LadderNode, branches: Bitset, verdict: int) -> None:
    """Take them, if they settle the node and its own do not, or else if they are fewer."""
    candidates = node.layers[node.top]
    is_fewer = count_common(branches, candidates) < count_common(node.layers[-1], candidates)
    if is_fewer if verdict == node.verdict else verdict == OPEN:
        assign(node.layers[-1], branches)
        node.verdict = verdict


@inlined
def _test_rest(node: LadderNode, without: Bitset, spare: int) -> None:
    rest = _rest(node, without, spare)
    if is_dead(rest.verdict):
        node.verdict = rest.verdict
    else:
        assign_common(rest.layers[-1], rest.layers[-1], rest.layers[rest.top])
        _offer_branches(node, rest.layers[-1], rest.verdict)


@linked
def _apply_quotas(node: LadderNode, quotas: Quotas) -> bool:
    """To a node that is open. Returns whether one of them binds."""
    arena, candidates = node.search.arena, node.layers[node.top]
    saved, all_spare, binding = checkpoint(arena), 0, 0
    inside, in_any = new_bitset(arena, len(candidates)), new_bitset(arena, len(candidates))
    for group, spare in enumerate(quotas.spare):
        clear(inside)
        for v in members(candidates):
            if contains(quotas.groups[group], node.name[v]):
                add(inside, v)
        if spare == 0:
            _drop_all(node, inside)
        elif spare < min(node.need, count(inside)) and not is_dead(node.verdict):
            _test_rest(node, inside, spare)
            assign_union(in_any, in_any, inside)
            all_spare, binding = all_spare + spare, binding + 1
    if binding > 1 and all_spare < node.need and not is_dead(node.verdict):
        _test_rest(node, in_any, all_spare)
    free_since(arena, saved)
    return binding > 0


@inlined
def _offer_wanted(node: LadderNode, wanted: Ids) -> None:
    branches = new_bitset(node.search.arena, node.layers.shape[1])
    for v in members(node.layers[node.top]):
        if holds(wanted, node.name[v]):
            add(branches, v)
    _offer_branches(node, branches, OPEN)


@linked
def _explore(node: LadderNode, quotas: Quotas, wanted: Ids) -> bool:
    """Of a node that has been examined. If any vertices are `wanted`, the set has one of them."""
    search = node.search
    while node.verdict in (OPEN, WIDE) and not stopped(search.monitor):
        if not (_apply_quotas(node, quotas) or len(wanted)):
            return has_solution(node)
        if is_dead(node.verdict):
            return False
        if len(wanted):
            _offer_wanted(node, wanted)
        repack_if_it_pays(node)
        saved, v = checkpoint(search.arena), next_branch(node)
        while v >= 0 and not stopped(search.monitor):
            gives_way(search)  # it never does, but it shows the progress
            search.nodes += 1
            take(quotas, node.name[v], 1)
            if _explore(_examined(node, v), quotas, wanted[:0]):
                return True
            take(quotas, node.name[v], -1)
            free_since(search.arena, saved)
            drop(node.layers, node.top, v)
            v = next_branch(node)
        if node.verdict == OPEN:
            return False
        _examined(node, ITSELF)
    return node.verdict == FOUND


@linked
def search_matrix(
    graph: Lists, question: Question, quotas: Quotas, wanted: Ids, search: RungSearch
) -> bool:
    """If there is an answer, it is at the start of the search's `chosen`."""
    arena, rung, size, heaviest = search.arena, search.rung, len(question.candidates), 0
    order, lists = (
        new_ids(arena, size),
        induced_lists(graph, question.candidates, arena, search.monitor),
    )
    order_by_core(lists, order, new_ints(arena, size), arena, search.monitor)
    if stopped(search.monitor):
        return False
    name = picked(question.candidates, order, arena)
    for v in name:
        heaviest = max(heaviest, question.weight[v])
    rung.size, rung.budget = question.need, question.budget
    rung.cap = min(question.cap, question.budget, heaviest + question.need)
    node = first_node(search, matrix_of(source_of(lists, arena), order, arena), name)
    node.top, node.layers[: heaviest + 1] = heaviest, 0
    for i, v in enumerate(name):
        for j in range(question.weight[v], heaviest + 1):
            add(node.layers[j], i)
    return _explore(_examined(node, ITSELF), quotas, wanted)
