"""A tabu search for one size, so that its rung starts at or near the optimum.

Each step adds the best linked outsider and removes the worst linked member. A vertex that has moved
may not move again for a few steps.
"""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Ids, Ints
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new_ints
from nearclique.solvers.ladder.heuristics.incumbent import (
    Incumbent,
    add_best,
    add_member,
    clear_walk,
    improves,
    new_walk,
    offer,
    record,
    remove_member,
)
from nearclique.solvers.ladder.ranking import Ranked

STEPS_A_START = 400
FAR = 1 << 31


@inlined
def _best_place(vertices: Ids, links: Ints, sign: int, frozen: Ints, step: int) -> int:
    """Of the vertex that may move with the most links, or the fewest; at random among equals."""
    place, most, draw = -1, 1 if sign > 0 else -FAR, 0
    for i, v in enumerate(vertices):
        if sign * links[v] >= most and frozen[v] <= step:
            own = mix(step << 32 | v)
            if place < 0 or sign * links[v] > most or own > draw:
                place, most, draw = i, sign * links[v], own
    return place


@linked
def tabu_search(
    graph: Ranked, best: Incumbent, size: int, effort: int, arena: Arena, monitor: Monitor
) -> None:
    """It reads about `effort` list entries. It starts from the best set, and then from vertices
    drawn at random, the densest most often."""
    vertices, step = len(graph.name), 0
    saved = checkpoint(arena)
    walk, frozen, version = new_walk(graph.lists, arena), new_ints(arena, vertices), best.version
    while effort > 0 and size < vertices and best.missing[size] and not stopped(monitor):
        if step == 0:
            for v in best.witness[min(size, best.size), : min(size, best.size)]:
                add_member(walk, v)
        else:
            add_member(walk, mix(step) % (1 + mix(step + 1) % vertices))
        while walk.size < size:
            add_best(walk)
        effort -= size * walk.touched_count
        last = step + STEPS_A_START
        while step < last and effort > 0:
            step += 1
            effort -= 2 * walk.touched_count + 100
            place = _best_place(walk.touched[: walk.touched_count], walk.links, 1, frozen, step)
            if place < 0:
                break
            frozen[walk.touched[place]] = step + 1 + mix(step) % min(size, 4)
            add_member(walk, walk.touched[place])
            place = max(0, _best_place(walk.members[: walk.size], walk.links, -1, frozen, step))
            frozen[walk.members[place]] = step + 7
            remove_member(walk, place)
            if improves(best, size, walk.missing):
                record(best, walk)
                last = step + STEPS_A_START
        clear_walk(walk)
    if best.version != version:
        offer(best, best.witness[size, :size], walk, graph.name, monitor)
    free_since(arena, saved)
