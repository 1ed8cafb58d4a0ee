"""A tabu search for a set of one size that misses fewer edges than the best.

It starts from a greedy set, and keeps to the vertices that are well linked to that. Each step takes
in the best linked outsider, and takes out the worst linked member. A vertex that has moved is
frozen for a few steps.
"""

from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Struct
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.induced import matrix_of
from nearclique.primitives.repacking import list_members
from nearclique.primitives.storage.arena import (
    Arena,
    copy_of,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
    picked,
)
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    fill,
    is_empty,
    remove,
)
from nearclique.primitives.storage.source import Source, listed
from nearclique.solvers.ladder.heuristics.incumbent import Walk
from nearclique.solvers.ladder.heuristics.swaps import (
    Swaps,
    drawn_from,
    keep_extreme,
    new_swaps,
    take_in,
    take_out,
)

MOST_IN_POOL = 2048  # vertices, beside the set
FROZEN_INSIDE, FROZEN_OUTSIDE = 1, 7  # the fewest steps; a random number below 4 or 8 is added
CALENDAR = 16  # more steps than any vertex is frozen for


class Tabu(Struct):
    """One start of the search."""

    found: Ids  # the best set that it has met
    missing: int
    effort: int  # the words and list entries that it has read


@inlined_view
def _pool(walk: Walk, arena: Arena) -> Ids:
    """The set, and then the vertices that are adjacent to a quarter of it. If those are too many,
    it asks for more."""
    touched, links, size = walk.touched[: walk.touched_count], walk.links, walk.size
    by_links, pool = new_ints(arena, size + 1), new_ids(arena, size + MOST_IN_POOL)
    for v in touched:
        by_links[max(0, links[v])] += 1
    fewest, total = size, by_links[size]
    while fewest > max(1, size // 4) and total + by_links[fewest - 1] <= MOST_IN_POOL:
        fewest -= 1
        total += by_links[fewest]
    for i in range(size):
        pool[i] = walk.members[i]
    for v in touched:
        if links[v] >= fewest and size < len(pool):
            pool[size], size = v, size + 1
    return pool[:size]


@inlined
def _freeze(v: int, until: int, mobile: Bitset, thawing: BitMatrix) -> None:
    remove(mobile, v)
    add(thawing[until % CALENDAR], v)


@inlined
def _swap(swaps: Swaps, step: int, draw: int, mobile: Bitset, thawing: BitMatrix) -> int:
    """Returns how many more edges the set misses than before."""
    choice = thawing[CALENDAR]
    assign_union(mobile, mobile, thawing[step % CALENDAR])
    clear(thawing[step % CALENDAR])
    assign_difference(choice, mobile, swaps.inside)
    if is_empty(choice):
        return 0
    gained = keep_extreme(swaps, choice, True)
    v = drawn_from(choice, draw & 0xFFFF)
    take_in(swaps, v)
    _freeze(v, step + FROZEN_INSIDE + (draw >> 32 & 3), mobile, thawing)
    assign_common(choice, mobile, swaps.inside)
    if is_empty(choice):
        assign(choice, swaps.inside)
    lost = keep_extreme(swaps, choice, False)
    u = drawn_from(choice, draw >> 16 & 0xFFFF)
    take_out(swaps, u)
    _freeze(u, step + FROZEN_OUTSIDE + (draw >> 34 & 7), mobile, thawing)
    return lost - gained


@linked
def tabu_search(
    earlier: Source,
    walk: Walk,
    enough: int,
    patience: int,
    seed: int,
    arena: Arena,
    monitor: Monitor,
) -> Tabu:
    """From the walk's set. It ends at a set that misses at most `enough` edges, or after `patience`
    steps without a better one."""
    tabu, pool, size, missing = new(arena, Tabu), _pool(walk, arena), walk.size, walk.missing
    swaps = new_swaps(matrix_of(earlier, pool, arena), size + 1, arena)
    words = len(swaps.inside)
    mobile, thawing = new_bitset(arena, words), new_matrix(arena, CALENDAR + 1, words)
    fill(mobile, len(pool))
    for v in range(size):
        take_in(swaps, v)
    best, fewest, step, last = copy_of(arena, swaps.inside), missing, 0, patience
    while step < last and fewest > enough and not stopped(monitor):
        step += 1
        missing += _swap(swaps, step, mix(seed << 32 | step), mobile, thawing)
        if missing < fewest:
            fewest, last = missing, step + patience
            assign(best, swaps.inside)
    tabu.found, tabu.missing = picked(pool, list_members(best, arena), arena), fewest
    tabu.effort = size * walk.touched_count + step * (100 + 3 * words * len(swaps.digits))
    for v in pool:
        tabu.effort += 2 * len(listed(earlier, v))
    return tabu
