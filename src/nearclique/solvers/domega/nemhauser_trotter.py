"""The Nemhauser-Trotter kernel: some least cover holds the vertices that are 1 in an optimum of
the linear relaxation, and none of those that are 0.

That optimum comes from a largest matching in the double cover, which has a left and a right copy
of each vertex. `mate[v]` is the left vertex that is matched to right v.
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members, members_of_both
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints
from nearclique.primitives.storage.arena import Arena, new_bitset, new_ids, new_ints, new_rows
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_difference,
    assign_union,
    clear,
    contains,
    count,
    count_common,
    last_common,
    remove,
)


@kernel
def _augment(
    edges: BitMatrix, start: int, unseen: Bitset, free: Bitset, mate: Ints, path: Ids
) -> bool:
    """Match left `start` along an alternating path to a `free` right vertex, depth first. `path`
    holds the right vertices on the way."""
    depth = 0
    while depth >= 0:
        row = edges[mate[path[depth - 1]] if depth else start]
        v = last_common(row, free)
        if v >= 0:
            remove(free, v)
            for i in range(depth - 1, -1, -1):
                mate[v], v = mate[path[i]], path[i]
            mate[v] = start
            return True
        v = last_common(row, unseen)
        if v >= 0:
            remove(unseen, v)
            path[depth] = v
        depth += 1 if v >= 0 else -1
    return False


@kernel
def _close(edges: BitMatrix, alive: Bitset, mate: Ints, sets: BitMatrix) -> bool:
    """Grow sets[0] by the mates of its neighbours, which go to sets[1], until nothing changes.
    False as soon as it is no longer independent."""
    zeros, ones, waiting = sets[0], sets[1], sets[2]
    assign(waiting, zeros)
    clear(ones)
    u = last_common(waiting, waiting)
    while u >= 0:
        if count_common(edges[u], zeros):
            return False
        for v in members_of_both(edges[u], alive):
            add(ones, v)
            if not contains(zeros, mate[v]):
                add(zeros, mate[v])
                add(waiting, mate[v])
        remove(waiting, u)
        u = last_common(waiting, waiting)
    return True


@inlined
def _settle(alive: Bitset, cover: Bitset, sets: BitMatrix) -> int:
    assign_difference(alive, alive, sets[0])
    assign_difference(alive, alive, sets[1])
    assign_union(cover, cover, sets[1])
    return count(sets[1])


@kernel
def nemhauser_trotter_kernel(
    edges: BitMatrix, alive: Bitset, k: int, cover: Bitset, arena: Arena
) -> int:
    """Leave in `alive` the vertices that are 1/2 in every optimum, and add to `cover` those that
    are 1. Returns what is left of k; below zero if the relaxation exceeds k."""
    mate, path = new_ints(arena, len(edges)), new_ids(arena, len(edges))
    free, unseen = new_bitset(arena, len(alive)), new_bitset(arena, len(alive))
    sets, matched = new_rows(arena, 3, len(alive)), 0
    assign(free, alive)
    clear(sets[0])
    for v in members(alive):
        assign(unseen, alive)
        if _augment(edges, v, unseen, free, mate, path):
            matched += 1
        else:
            add(sets[0], v)
        if matched > 2 * k:
            return -1
    _close(edges, alive, mate, sets)  # the unmatched vertices are 0 in every optimum
    k -= _settle(alive, cover, sets)
    # Iwata, Oka and Yoshida's step. The rest is perfectly matched, so a closed independent set has
    # as many neighbours as members, and may be 0 as well.
    for v in members(alive):
        clear(sets[0])
        add(sets[0], v)
        if contains(alive, v) and _close(edges, alive, mate, sets):
            k -= _settle(alive, cover, sets)
    return k
