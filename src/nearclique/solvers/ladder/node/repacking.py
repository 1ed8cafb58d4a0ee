"""Renumbering a node's candidates from zero, so that their bitsets take fewer words."""

from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.structs import Bitset
from nearclique.primitives.repacking import list_members, squeezed
from nearclique.primitives.storage.arena import Arena, new_ids, new_raw_ints, picked
from nearclique.primitives.storage.bitset import assign, count_common
from nearclique.solvers.ladder.node.state import LadderNode


@inlined
def _repack_strangers(node: LadderNode, kept: Bitset, arena: Arena) -> None:
    """A chosen vertex stays watched only if it can still get too many non-neighbours."""
    rows, spare = new_ids(arena, node.watched), new_raw_ints(arena, len(node.spare))
    watched = 0
    for i in range(node.watched):
        if count_common(node.strangers[i], kept) > node.spare[i]:
            rows[watched], spare[watched] = i, node.spare[i]
            watched += 1
    node.strangers = squeezed(node.strangers, rows[:watched], len(node.strangers), kept, arena)
    node.spare, node.watched = spare, watched


@inlined
def _repack_layers(node: LadderNode, kept: Bitset, arena: Arena) -> None:
    """Those in use, and the branches, which are in the last row."""
    rows = new_ids(arena, node.top + 2)
    for j in range(node.top + 1):
        rows[j] = j
    rows[-1] = len(node.layers) - 1
    node.layers = squeezed(node.layers, rows, len(node.layers), kept, arena)
    assign(node.layers[-1], node.layers[node.top + 1])


@linked
def repack(node: LadderNode) -> None:
    """They keep their order, so the tree stays the same."""
    arena, kept = node.search.arena, node.layers[node.top]
    vertices = list_members(kept, arena)
    node.name = picked(node.name, vertices, arena)
    node.adjacency = squeezed(node.adjacency, vertices, len(vertices), kept, arena)
    _repack_strangers(node, kept, arena)
    _repack_layers(node, kept, arena)
