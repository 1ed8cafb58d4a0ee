"""All that a user's part needs. The names here are public; docs/parts.md explains them."""

from nearclique.bounds.degeneracy_sorting import color_by_degeneracy, sorting_by
from nearclique.bounds.node import Node, bound, bound_at_any_size, candidate_filter, drop
from nearclique.compiler.decorators import inlined, linked
from nearclique.compiler.intrinsics import lowest_bit, members, members_of_both
from nearclique.compiler.structs import BitMatrix, Bitset, Ints, Struct
from nearclique.primitives.coloring import color_beside
from nearclique.primitives.control.monitor import stopped
from nearclique.primitives.control.part_options import option
from nearclique.primitives.control.part_state import counter, inherited, run_array
from nearclique.primitives.control.roots import falling_roots, next_root
from nearclique.primitives.peeling import peel
from nearclique.primitives.reduced import Reduced, delete_weak_edges, keep, keep_core, offer
from nearclique.primitives.storage.arena import (
    copy_of,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
)
from nearclique.primitives.storage.bitset import (
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    contains,
    count,
    count_common,
    first_member,
    flip,
    remove,
)
from nearclique.primitives.storage.extremes import keep_largest, keep_least
from nearclique.primitives.storage.lists import neighbors_of
from nearclique.primitives.storage.source import listed
from nearclique.primitives.storage.subgraph import (
    assign_neighbors,
    count_neighbors,
    remove_neighbors,
)
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.decompositions.whole_graph import search_for_small_sets
from nearclique.solvers.parts.instance import Instance, Search, open_search, subproblem
from nearclique.solvers.parts.kinds import (
    AGAIN,
    DONE,
    PASS,
    branching,
    decomposition,
    preprocessing,
    reduction,
    start,
)
from nearclique.solvers.parts.moves import (
    copy_of_candidates,
    degrees,
    exclude,
    fork,
    include,
    record,
)
from nearclique.solvers.parts.search import branch_on, explore, goes_on

__all__ = [
    "AGAIN",
    "DONE",
    "PASS",
    "BitMatrix",
    "Bitset",
    "Instance",
    "Ints",
    "Node",
    "Reduced",
    "Search",
    "Struct",
    "add",
    "assign",
    "assign_common",
    "assign_difference",
    "assign_neighbors",
    "assign_union",
    "bound",
    "bound_at_any_size",
    "branch_on",
    "branching",
    "candidate_filter",
    "color_beside",
    "color_by_degeneracy",
    "contains",
    "copy_of",
    "copy_of_candidates",
    "count",
    "count_common",
    "count_neighbors",
    "counter",
    "decomposition",
    "degrees",
    "delete_weak_edges",
    "drop",
    "exclude",
    "explore",
    "falling_roots",
    "first_member",
    "flip",
    "fork",
    "goes_on",
    "include",
    "inherited",
    "inlined",
    "keep",
    "keep_core",
    "keep_largest",
    "keep_least",
    "linked",
    "listed",
    "lowest_bit",
    "members",
    "members_of_both",
    "near_root",
    "neighbors_of",
    "new",
    "new_bitset",
    "new_ids",
    "new_ints",
    "new_matrix",
    "next_root",
    "offer",
    "open_search",
    "option",
    "peel",
    "preprocessing",
    "record",
    "reduction",
    "remove",
    "remove_neighbors",
    "run_array",
    "search_for_small_sets",
    "sorting_by",
    "start",
    "stopped",
    "subproblem",
]
