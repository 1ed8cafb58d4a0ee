"""The search on a matrix, for a set that takes at most so many vertices from each of some groups.

The bounds hold for any set. The rules that exchange one vertex for another do not, and are off.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Ids, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.induced import matrix_of
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_offsets,
)
from nearclique.primitives.storage.bitset import add, contains, last_common
from nearclique.primitives.storage.lists import Lists
from nearclique.primitives.storage.source import source_of
from nearclique.solvers.ladder.node.search import ITSELF, examine, has_solution, repack_if_it_pays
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
from nearclique.solvers.ladder.rungs import Rung
from nearclique.solvers.ladder.tuning import RULES, Tuning
from nearclique.solvers.parts.guests import Guests


class QuotaQuestion(Struct):
    """Are there `need` vertices whose weights and missing edges add up to at most `budget`?"""

    graph: Lists
    order: Ids  # its vertices, densest first
    weight: Offsets
    need: int
    budget: int
    groups: BitMatrix  # by vertex of the graph
    spare: Offsets  # by group: how many more of its vertices may be taken
    answer: Ids
    tuning: Tuning
    guests: Guests  # none
    arena: Arena
    monitor: Monitor


@linked
def _examined(node: LadderNode, v: int) -> LadderNode:
    return examine(node, v)


@inlined
def _drop_group(node: LadderNode, question: QuotaQuestion, group: int) -> None:
    for v in members(node.layers[node.top]):
        if contains(question.groups[group], node.name[v]):
            drop(node.layers, node.top, v)


@linked
def _quotas_fit(node: LadderNode, question: QuotaQuestion) -> bool:
    """What a group cannot give must come from the candidates outside it."""
    arena = question.arena
    fits = True
    saved = checkpoint(arena)
    for group, spare in enumerate(question.spare):
        if fits and 0 < spare < node.need:
            rest = new(arena, LadderNode)
            rest.search, rest.need, rest.budget = node.search, node.need - spare, node.budget
            rest.layers, rest.top, rest.depth = copy_of(arena, node.layers), node.top, 2
            rest.strangers, rest.spare, rest.watched = node.strangers, node.spare, 0
            rest.adjacency, rest.name = node.adjacency, node.name
            _drop_group(rest, question, group)
            fits = not is_dead(_examined(rest, ITSELF).verdict)
            free_since(arena, saved)
    return fits


@inlined
def _take(question: QuotaQuestion, v: int, step: int) -> None:
    for group in range(len(question.spare)):
        question.spare[group] -= step * contains(question.groups[group], v)


@linked
def _explore(node: LadderNode, question: QuotaQuestion) -> bool:
    for group, spare in enumerate(question.spare):
        if spare == 0:
            _drop_group(node, question, group)
    while node.verdict in (OPEN, WIDE) and not stopped(question.monitor):
        if not _quotas_fit(node, question):
            return False
        repack_if_it_pays(node)
        v = last_common(node.layers[-1], node.layers[node.top])
        saved = checkpoint(question.arena)
        if v >= 0:
            node.search.nodes += 1
            _take(question, node.name[v], 1)
            child = _examined(node, v)
            if not is_dead(child.verdict) and _explore(child, question):
                return True
            _take(question, node.name[v], -1)
            free_since(question.arena, saved)
            drop(node.layers, node.top, v)
        elif node.verdict == OPEN:
            return False
        else:
            _examined(node, ITSELF)
    return node.verdict == FOUND


@linked
def has_answer(question: QuotaQuestion) -> bool:
    arena, need, budget = question.arena, question.need, question.budget
    saved = checkpoint(arena)
    search = new(arena, RungSearch)
    search.tuning, search.arena, search.monitor = question.tuning, arena, question.monitor
    search.least, search.fired = new_offsets(arena, need + 1), new_offsets(arena, len(RULES))
    search.least[:] = search.fired[:] = search.nodes = 0
    search.chosen, search.claims = question.answer, new_offsets(arena, 0)
    search.rung, search.dominance_after = new(arena, Rung), question.tuning.dominance_after
    search.guests, search.is_watched = question.guests, False
    heaviest = 0
    for weight in question.weight:
        heaviest = max(heaviest, weight)
    search.rung.size, search.rung.budget = need, budget
    search.rung.cap = min(budget, heaviest + need)
    adjacency = matrix_of(source_of(question.graph, arena), question.order, arena)
    node = first_node(search, adjacency, question.order)
    node.top, node.layers[: heaviest + 1] = heaviest, 0
    for i, v in enumerate(question.order):
        for j in range(question.weight[v], node.top + 1):
            add(node.layers[j], i)
    found = (
        _explore(_examined(node, ITSELF), question) if len(question.spare) else has_solution(node)
    )
    question.monitor.nodes += search.nodes
    free_since(arena, saved)
    return found
