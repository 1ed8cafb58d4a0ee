"""Leaving out, on adjacency lists, the vertices that cannot join a chosen set."""

import numpy as np

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Flags, Ids, Ints, Offsets, Struct
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.reduced import Reduced, keep_core, keep_truss, unreduced
from nearclique.primitives.storage.arena import (
    Arena,
    checkpoint,
    free_since,
    make_arena,
    new_ints,
)
from nearclique.primitives.storage.lists import Lists, neighbors_of

BARRED = 1 << 29  # the weight of a vertex that is no candidate
SETTLED = 20  # the rounds end when one drops less than one candidate in this many


class Question(Struct):
    """Are there `need` candidates whose weights and missing edges add up to at most `budget`?"""

    need: int
    budget: int
    cap: int  # the most non-neighbours that one of them may have, with its weight
    least: Offsets  # by size: a lower bound on the edges that any set misses
    weight: Ints  # by vertex of the graph: its non-neighbours in the chosen set
    candidates: Ids


@inlined
def _may_join(question: Question, own: int, everyone: Ints, near: Ints) -> bool:
    """Packing, for the child that includes a candidate of the weight `own`. Each other one costs
    its weight, and one edge more if it is no neighbour. The arrays count by weight."""
    short, spare, far = question.need - 1, question.cap - own, 0
    cost = own + question.least[short]
    for price in range(len(everyone)):
        neighbors = min(short, near[price])
        strangers = min(short - neighbors, far, spare)
        short, spare = short - neighbors - strangers, spare - strangers
        cost += price * (neighbors + strangers)
        far = everyone[price] - near[price] - (price == own)
    return short == 0 and cost <= question.budget


@inlined
def _drop_hopeless(graph: Lists, question: Question, heaviest: int, arena: Arena) -> None:
    weight, candidates, kept = question.weight, question.candidates, 0
    everyone, near = new_ints(arena, heaviest + 2), new_ints(arena, heaviest + 3)
    for v in candidates:
        everyone[weight[v]] += 1
    for v in candidates:
        neighbors = neighbors_of(graph, v)
        fits = weight[v] + question.need - 1 - len(neighbors) <= question.cap
        if fits:
            near[:] = 0
            for u in neighbors:
                near[min(weight[u], heaviest + 2)] += 1
            fits = _may_join(question, weight[v], everyone, near)
        if fits:
            candidates[kept], kept = v, kept + 1
        else:
            everyone[weight[v]] -= 1
            weight[v] = BARRED
    question.candidates = candidates[:kept]


@linked
def narrow(graph: Lists, question: Question, arena: Arena, monitor: Monitor) -> None:
    """For a `need` of one or more. Every vertex that is no candidate must be barred."""
    weight, candidates, kept, heaviest = question.weight, question.candidates, 0, 0
    for v in candidates:
        if weight[v] <= min(question.cap, question.budget):
            candidates[kept], kept, heaviest = v, kept + 1, max(heaviest, weight[v])
        else:
            weight[v] = BARRED
    question.candidates, before, saved = candidates[:kept], 2 * kept + 1, checkpoint(arena)
    while SETTLED * (before - len(question.candidates)) > before and not stopped(monitor):
        before = len(question.candidates)
        _drop_hopeless(graph, question, heaviest, arena)
        free_since(arena, saved)


def who_may_join(graph: Graph, weight: Ints, need: int, budget: int) -> Ids:
    """For Python, and with nothing known about the graph."""
    if need > len(weight):
        return np.zeros(0, np.uint32)
    budget = min(budget, BARRED - 1)
    question = Question(need=need, budget=budget, cap=budget, least=np.zeros(need, np.int64))
    question.weight, question.candidates = weight, np.arange(len(weight), dtype=np.uint32)
    narrow(
        Lists(offsets=graph.offsets, neighbors=graph.neighbors), question, make_arena(), Monitor()
    )
    return np.flatnonzero(weight < BARRED).astype(np.uint32)


@linked
def _mark_truss(reduced: Reduced, size: int, is_kept: Flags) -> None:
    if size - 2 - reduced.k > 0:
        keep_core(reduced, size - 1 - reduced.k)
        keep_truss(reduced, size)
    for v in reduced.name:
        is_kept[v] = True


def in_enough_triangles(
    graph: Lists, need: int, budget: int, arena: Arena, monitor: Monitor
) -> Flags:
    """For each vertex, whether it could be among `need` that miss at most `budget` edges: each of
    their edges lies in need - 2 - budget triangles."""
    is_kept = np.zeros(len(graph.offsets) - 1, bool)
    _mark_truss(unreduced(graph, budget, arena, monitor), need, is_kept)
    return is_kept
