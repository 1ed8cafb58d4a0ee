"""A view: the node of a search with a form of its own, as the Node that filters and bounds read.

The search's node points to its own view, or to that of its nearest ancestor with one. A view lasts
as long as its node, and holds the inherited numbers. The search fills in the rest.
"""

from nearclique.bounds.node import Node
from nearclique.compiler.decorators import inlined, inlined_view, linked
from nearclique.compiler.structs import Bitset, Ids
from nearclique.primitives.control.part_state import first_inherited, renumbered_inherited
from nearclique.primitives.storage.arena import (
    Arena,
    copy_of,
    new,
    new_ids,
    new_raw_ints,
    new_rows,
    picked,
)


@inlined_view
def _places_in(old: Ids, kept: Ids, arena: Arena) -> Ids:
    """Repacking keeps the order of the vertices."""
    places, at = new_ids(arena, len(kept)), 0
    for i, vertex in enumerate(kept):
        while old[at] != vertex:
            at += 1
        places[i] = at
    return places


@linked
def new_view(last: Node, depth: int, name: Ids, vertex_of: Ids, arena: Arena) -> Node:
    """For a node that points to `last`, and whose vertex v is vertex_of[name[v]] in the graph."""
    view = new(arena, Node)
    view.depth, view.arena = depth, arena
    if last.depth >= 0 and len(last.vertex) == len(name):
        view.vertex, view.inherited = last.vertex, copy_of(arena, last.inherited)
        return view
    view.vertex = picked(vertex_of, name, arena)
    if last.depth >= 0 and len(last.inherited):
        places = _places_in(last.vertex, view.vertex, arena)
        view.inherited = renumbered_inherited(last.inherited, places, arena)
    else:
        view.inherited = first_inherited(len(name), arena, arena)
    return view


@inlined
def is_own_view(last: Node, depth: int, name: Ids) -> bool:
    """Or else it is an ancestor's, or the node has been repacked, which makes the names fewer."""
    return last.depth == depth and len(last.vertex) == len(name)


@inlined
def make_room(view: Node, candidates: Bitset) -> None:
    """The caller fills in the candidates' weights and rows."""
    arena, words = view.arena, len(candidates)
    view.candidates = view.branchable = copy_of(arena, candidates)
    view.weight = new_raw_ints(arena, 64 * words)
    view.adjacency = new_rows(arena, len(view.vertex), words)
