"""The search of one rung under conditions. It narrows the candidates, and takes them on a matrix.

Where too many are left, it branches on adjacency lists. If the set is small, or need not have
diameter 2, a branch would narrow little, and the set is grown as Ladder grows it there.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Ids, Ints, Offsets
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    copy_of,
    free_since,
    new,
    new_ids,
)
from nearclique.primitives.storage.lists import Lists, neighbors_of
from nearclique.solvers.ladder.conditions.narrowing import BARRED, Question, narrow
from nearclique.solvers.ladder.conditions.on_matrix import search_matrix
from nearclique.solvers.ladder.node.breaks import report_nodes
from nearclique.solvers.ladder.node.on_lists import new_growth, search_around
from nearclique.solvers.ladder.node.quotas import Quotas, may_take, take
from nearclique.solvers.ladder.node.state import RungSearch, start_search
from nearclique.solvers.ladder.rungs import Rung, set_rung

SMALL_SET = 8  # vertices


class Seeker(RungSearch):
    """Python sets these, with the search's tuning, guests, arena, monitor, table and `chosen`."""

    graph: Lists
    required: Ids
    missing: int  # edges among those
    weight: Ints  # of each vertex towards those; BARRED if it is no candidate
    quotas: Quotas
    wanted: Ids  # if there are any, each set that is sought has one of them


@inlined
def _child(graph: Lists, question: Question, v: int, quotas: Quotas, arena: Arena) -> Question:
    """With v in the set, and taken from its quotas."""
    child, weight = new(arena, Question), copy_of(arena, question.weight)
    child.need, child.budget = question.need - 1, question.budget - weight[v]
    child.cap, child.least, child.weight = question.cap, question.least, weight
    child.candidates = copy_of(arena, question.candidates)
    for u in child.candidates:
        weight[u] = weight[u] + 1 if u != v and may_take(quotas, u) else BARRED
    for u in neighbors_of(graph, v):
        weight[u] -= weight[u] < BARRED
    return child


@inlined
def _lightest(graph: Lists, question: Question) -> int:
    """Of those, one with the most neighbours."""
    best, least_key = 0, 1 << 62
    for v in question.candidates:
        key = (question.weight[v] << 32) - len(neighbors_of(graph, v))
        if key < least_key:
            best, least_key = v, key
    return best


@inlined
def _next_wanted(wanted: Ids, question: Question) -> int:
    for v in wanted:
        if question.weight[v] < BARRED:
            return v
    return -1


@linked
def _seek(seeker: Seeker, question: Question, wanted: Ids) -> bool:
    """An answer is left at the start of `chosen`. If any vertices are `wanted`, it has one."""
    graph, arena, quotas = seeker.graph, seeker.arena, seeker.quotas
    while question.need and not stopped(seeker.monitor):
        narrow(graph, question, arena, seeker.monitor)
        if len(question.candidates) < question.need:
            return False
        if len(question.candidates) <= seeker.tuning.matrix_vertices:
            return search_matrix(graph, question, quotas, wanted, seeker)
        v = _next_wanted(wanted, question) if len(wanted) else _lightest(graph, question)
        if v < 0:
            return False
        saved = checkpoint(arena)
        seeker.nodes += 1
        report_nodes(seeker)
        seeker.chosen[question.need - 1] = v
        take(quotas, v, 1)
        if _seek(seeker, _child(graph, question, v, quotas, arena), wanted[:0]):
            return True
        take(quotas, v, -1)
        free_since(arena, saved)
        question.weight[v] = BARRED
    return question.need == 0


@inlined
def _first_question(seeker: Seeker, rung: Rung) -> Question:
    question, weight = new(seeker.arena, Question), copy_of(seeker.arena, seeker.weight)
    question.need, question.budget = rung.size - len(seeker.required), rung.budget - seeker.missing
    question.cap, question.least, question.weight = rung.cap, seeker.least, weight
    question.candidates = new_ids(seeker.arena, len(weight))
    for v in range(len(weight)):
        question.candidates[v] = v
        if not may_take(seeker.quotas, v):
            weight[v] = BARRED
    return question


@inlined
def _grow(seeker: Seeker, rung: Rung) -> bool:
    growth = new_growth(seeker.graph, seeker.least, seeker.chosen, seeker.arena)
    growth.rung, growth.quotas = rung, seeker.quotas
    return search_around(
        growth, seeker.required, seeker.wanted, rung.budget - seeker.missing, seeker
    )


@linked
def has_set(seeker: Seeker, missing: Offsets, size: int) -> bool:
    """Of this size, that misses fewer edges than missing[size]. Without one or two of its further
    vertices, it must miss what the table says or more. The set is left at the start of `chosen`."""
    saved, rung = checkpoint(seeker.arena), new(seeker.arena, Rung)
    set_rung(rung, missing, size)
    start_search(seeker)
    question = _first_question(seeker, rung)
    narrow(seeker.graph, question, seeker.arena, seeker.monitor)
    is_loose = rung.gap_common <= 0 or size <= SMALL_SET
    if is_loose and len(question.candidates) > seeker.tuning.grown_from:
        found = _grow(seeker, rung)
    else:
        need = question.need
        found = _seek(seeker, question, seeker.wanted)
        for i, v in enumerate(seeker.required):
            seeker.chosen[need + i] = v
    report_nodes(seeker)
    free_since(seeker.arena, saved)
    return found
