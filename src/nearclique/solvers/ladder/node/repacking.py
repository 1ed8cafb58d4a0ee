"""Renumbering a node's candidates from zero, so that their bitsets take fewer words."""

from nearclique.compiler.bit_loops import members
from nearclique.compiler.linking import linked
from nearclique.primitives.repacking import squeezed
from nearclique.primitives.storage.arena import new_ids, new_raw_ints
from nearclique.primitives.storage.bitset import count, count_common
from nearclique.solvers.ladder.node.state import LadderNode


@linked
def repack(node: LadderNode) -> None:
    """They keep their order, so the tree stays the same."""
    arena, kept = node.search.arena, node.layers[node.top]
    size, spare, watched = count(kept), new_raw_ints(arena, len(node.spare)), 0
    name, rows = new_ids(arena, size), new_ids(arena, size + len(node.layers) + node.watched)
    for i, v in enumerate(members(kept)):
        name[i], rows[i] = node.name[v], v
    node.name, node.adjacency = name, squeezed(node.adjacency, rows[:size], size, kept, arena)
    for i in range(node.watched):
        rows[watched], spare[watched] = i, node.spare[i]
        watched += count_common(node.strangers[i], kept) > node.spare[i]
    node.strangers = squeezed(node.strangers, rows[:watched], len(node.strangers), kept, arena)
    node.spare, node.watched, last = spare, watched, len(node.layers) - 1
    for j in range(node.top + 1):
        rows[j] = j
    rows[node.top + 1] = last  # the branches
    layers = squeezed(node.layers, rows[: node.top + 2], last + 1, kept, arena)
    for i in range(layers.shape[1]):
        layers[last, i] = layers[node.top + 1, i]
    node.layers = layers
