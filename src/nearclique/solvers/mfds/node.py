"""A subproblem: a chosen set S and its candidates C, in a subgraph."""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset, Ints, Offsets, Struct
from nearclique.primitives.control.monitor import Monitor
from nearclique.primitives.control.roots import NO_ROOT
from nearclique.primitives.reduced import Reduced
from nearclique.primitives.storage.arena import Arena, new, new_bitset, new_ints
from nearclique.primitives.storage.bitset import add, contains, fill, remove, words_for
from nearclique.primitives.storage.lazy_rows import Rows, borrow_rows, row_of
from nearclique.primitives.storage.source import Source
from nearclique.primitives.two_hops import last_first, within_two_hops


class MfdsNode(Struct):
    rows: Rows
    allowed: Offsets  # g: by size, how many edges may be missing; no larger set is dense
    chosen: Bitset
    size: int  # |S|
    missing: int  # the edges that S misses
    candidates: Bitset
    weight: Ints  # w_S: each candidate's non-neighbours in S
    arena: Arena
    monitor: Monitor


@inlined
def _reweigh(node: MfdsNode, u: int, change: int) -> None:
    row, weight = row_of(node.rows, u), node.weight
    for v in members(node.candidates):
        weight[v] += change * (not contains(row, v))


@kernel
def include(node: MfdsNode, u: int) -> None:
    remove(node.candidates, u)
    add(node.chosen, u)
    node.size += 1
    node.missing += node.weight[u]
    _reweigh(node, u, 1)


@kernel
def take_back(node: MfdsNode, u: int) -> None:
    """Undo `include`, but leave u excluded. The candidates must be those that it left."""
    remove(node.chosen, u)
    node.size -= 1
    node.missing -= node.weight[u]
    _reweigh(node, u, -1)


@kernel
def subproblem(reduced: Reduced, source: Source, root: int, allowed: Offsets) -> MfdsNode:
    """S is empty, and C is V_i: the root, and the later vertices within two hops through later
    ones. For NO_ROOT, C is the whole graph. The caller returns the rows."""
    arena = reduced.arena
    if root == NO_ROOT:
        vertices = last_first(source, arena)
    else:
        vertices = within_two_hops(source, root, root, arena)
    total = len(vertices)
    node, words = new(arena, MfdsNode), words_for(total)
    node.rows, node.allowed = borrow_rows(source, vertices, arena), allowed
    node.chosen, node.candidates = new_bitset(arena, words), new_bitset(arena, words)
    fill(node.candidates, total)
    node.weight, node.size, node.missing = new_ints(arena, total), 0, 0
    node.arena, node.monitor = arena, reduced.monitor
    return node
