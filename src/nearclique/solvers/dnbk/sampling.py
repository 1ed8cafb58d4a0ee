"""Nodes from a real search, on which bounds can be compared.

The search is DnBk with the Sorting bound, which copies some of the nodes that it is asked about. A
bound gets nothing but its node, so the copies go to the start of the node's arena.
"""

import time
from concurrent.futures import wait
from typing import Any

import numpy as np

from nearclique.bounds.checking.cases import start_run_at
from nearclique.bounds.checking.exact import Trial, exhaust
from nearclique.bounds.node import Node, bound, call_bound, color
from nearclique.bounds.sorting import sorting_on
from nearclique.compiler.cache.ahead import load_behind
from nearclique.compiler.decorators import address_of_kernel, kernel, linked
from nearclique.compiler.intrinsics import ticks
from nearclique.compiler.structs import Bitset
from nearclique.graphs.graph import Graph
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.threads import in_background
from nearclique.primitives.storage.arena import Arena, checkpoint, free_all, free_since, make_arena
from nearclique.primitives.storage.lists import Lists
from nearclique.solvers.dnbk import decompose
from nearclique.solvers.parts.guests import GuestList

SAMPLES, MOST_VERTICES = 25, 1024  # a larger node is passed over
SECONDS, EXACT_STEPS = 0.5, 10_000  # for one search, and for one node's exact value
_SLOT = 6 + 2 * 16 + MOST_VERTICES * 17  # words


@kernel
def _copy(node: Node, slot: Bitset) -> None:
    size, words = node.adjacency.shape
    slot[0], slot[1], slot[2], slot[3] = node.k, node.chosen_count, node.budget, node.lower_bound
    slot[4], slot[5] = size, words
    for i in range(words):
        slot[6 + i], slot[6 + words + i] = node.candidates[i], node.branchable[i]
    for v in range(size):
        row = slot[6 + 2 * words + v * (words + 1) :]
        row[0] = node.weight[v]
        for i in range(words):
            row[i + 1] = node.adjacency[v, i]


@bound
def _sampling(node: Node) -> int:
    """Reservoir sampling: every node so far is equally likely to be held."""
    memory = node.arena.words
    if len(node.adjacency) <= MOST_VERTICES:
        seen = int(np.int64(memory[0]))
        memory[0] = seen + 1
        slot = seen if seen < SAMPLES else mix(seen) % (seen + 1)
        if slot < SAMPLES:
            _copy(node, memory[1 + slot * _SLOT :])
    return sorting_on(node, color(node))


def node_from(packed: Bitset, arena: Arena) -> Node:
    k, chosen_count, budget, lower_bound, size, words = packed[:6].tolist()
    rows = packed[6 + 2 * words :].reshape(size, words + 1)
    free_all(arena)
    return Node(
        k=k,
        chosen_count=chosen_count,
        budget=budget,
        lower_bound=lower_bound,
        candidates=packed[6 : 6 + words].copy(),
        branchable=packed[6 + words : 6 + 2 * words].copy(),
        weight=rows[:, 0].astype(np.int32),
        adjacency=rows[:, 1:].copy(),
        arena=arena,
    )


def sample_nodes(graph: Graph, k: int, seconds: float | None = SECONDS) -> list[Bitset]:
    """Each is packed for `node_from`."""
    load_behind(decompose.solve, _sampling)
    arena, size = make_arena(), graph.vertex_count
    arena.used = 1 + SAMPLES * _SLOT  # reserved, with its pages still zero
    lists = Lists(offsets=graph.offsets, neighbors=graph.neighbors)
    monitor = Monitor(best=np.empty(size, np.uint32), upper_bound=size)
    guests = GuestList(bounds=[("sampling", _sampling)])
    search = in_background(lambda: decompose.solve(lists, k, arena, monitor, guests))
    wait([search], seconds)
    monitor.stop = True
    search.result()
    slots = arena.words[1 : 1 + SAMPLES * _SLOT].reshape(SAMPLES, _SLOT)[: arena.words[0]]
    return [it[: 6 + 2 * it[5] + it[4] * (it[5] + 1)].copy() for it in slots]


def exact_value(node: Node) -> int | None:
    """The largest solution, or the lower bound if that is more; None if it takes too long. It uses
    up the node."""
    none = np.zeros_like(node.candidates)
    trial = Trial(partners=none[:0, None], inside=none, best=none.copy(), pruning=True)
    trial.best_size, trial.steps_left = node.lower_bound, EXACT_STEPS
    exhaust(node, trial)
    return trial.best_size if trial.steps_left >= 0 else None


@linked
def _ticks_of(bound: int, node: Node) -> int:
    """The least of five calls, so the caches are warm, as they are in a search."""
    least, saved = 1 << 62, checkpoint(node.arena)
    for _ in range(5):
        free_since(node.arena, saved)
        started = ticks()
        call_bound(bound, node)
        least = min(least, ticks() - started)
    return least


@linked
def _now() -> int:
    return ticks()


def measure(function: Any, nodes: list[Bitset]) -> list[tuple[int, float]]:
    """The bound's value on each node, and the seconds of one call."""
    arena, started, first = make_arena(), time.perf_counter(), _now()
    found = []
    for packed in nodes:
        node = node_from(packed, arena)
        start_run_at(node, function)
        found.append((function(node), _ticks_of(address_of_kernel(function), node)))
    seconds_a_tick = (time.perf_counter() - started) / max(1, _now() - first)
    return [(value, took * seconds_a_tick) for value, took in found]
