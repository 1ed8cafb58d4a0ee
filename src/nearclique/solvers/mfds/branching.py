"""Algorithm 4: include or exclude a random candidate.

S can grow to thousands of vertices, so the search keeps its own stack in place of recurring.
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Struct
from nearclique.primitives.control.mixing import mix
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.diameter import has_diameter_two
from nearclique.primitives.peeling import is_dense
from nearclique.primitives.reduced import Reduced, offer
from nearclique.primitives.storage.arena import checkpoint, free_since, new_ids, new_rows
from nearclique.primitives.storage.bitset import add, assign, count, count_common, remove
from nearclique.primitives.storage.lazy_rows import row_of
from nearclique.solvers.mfds.bounds import sort_bound
from nearclique.solvers.mfds.node import MfdsNode, include, take_back


class MfdsSearch(Struct):
    reduced: Reduced
    bounding: int  # whether SortBound is used
    hereditary: int  # g never rises (Lemma 1), so Lemma 5 holds
    rising: int  # g never falls, so Lemma 4 holds
    draws: int  # the state of the random numbers


@kernel
def _offer_chosen(search: MfdsSearch, node: MfdsNode) -> None:
    """Lines 3 and 4."""
    if node.size <= node.monitor.best_size or not is_dense(node.allowed, node.size, node.missing):
        return
    if has_diameter_two(node.rows, node.chosen, node.arena):
        saved = checkpoint(node.arena)
        found = new_ids(node.arena, node.size)
        for i, v in enumerate(members(node.chosen)):
            found[i] = node.rows.vertex[v]
        offer(search.reduced, found)
        free_since(node.arena, saved)


@inlined
def _is_promising(search: MfdsSearch, node: MfdsNode) -> bool:
    """Lines 5 to 10."""
    lb = node.monitor.best_size
    if search.hereditary and not is_dense(node.allowed, node.size, node.missing):
        return False
    if min(node.size + count(node.candidates), len(node.allowed) - 1) <= max(lb, node.size):
        return False
    if search.bounding and sort_bound(node, lb) <= lb:
        return False
    if search.hereditary:
        for v in members(node.candidates):
            if not is_dense(node.allowed, node.size + 1, node.missing + node.weight[v]):
                remove(node.candidates, v)
    return count(node.candidates) > 0


@inlined
def _draw_candidate(search: MfdsSearch, node: MfdsNode) -> int:
    search.draws += 1
    drawn = mix(search.draws) % count(node.candidates)
    for i, v in enumerate(members(node.candidates)):
        if i == drawn:
            return v
    return -1


@inlined
def _is_forced(search: MfdsSearch, node: MfdsNode, u: int) -> bool:
    """Lemma 4, with S and C as the graph."""
    others = count(node.candidates) - 1
    strangers = node.weight[u] + others - count_common(node.candidates, row_of(node.rows, u))
    if not search.rising or strangers != 1:
        return search.rising != 0 and strangers == 0
    if not is_dense(node.allowed, node.size + 1, node.missing + node.weight[u]):
        return False
    add(node.chosen, u)
    close = has_diameter_two(node.rows, node.chosen, node.arena)
    remove(node.chosen, u)
    return close


@kernel
def branch_and_bound(search: MfdsSearch, node: MfdsNode) -> None:
    arena, monitor, depth = node.arena, node.monitor, 0
    most = min(len(node.allowed), len(node.weight))
    taken, forced = new_ids(arena, most), new_ids(arena, most)
    left = new_rows(arena, most, len(node.candidates))  # the candidates after each was taken
    _offer_chosen(search, node)
    while not stopped(monitor):
        if _is_promising(search, node):
            monitor.nodes += 1
            u = _draw_candidate(search, node)
            taken[depth], forced[depth] = u, _is_forced(search, node, u)
            include(node, u)
            assign(left[depth], node.candidates)
            depth += 1
            _offer_chosen(search, node)
            continue
        while True:  # back to the last vertex that may be excluded
            depth -= 1
            if depth < 0:
                return
            assign(node.candidates, left[depth])
            take_back(node, taken[depth])
            if not forced[depth]:
                break
