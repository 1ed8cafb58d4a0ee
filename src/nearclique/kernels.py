"""The helpers of release 0.1 under their old names, such as `nearclique.kernels.bitset.count`.

A user's copy of a built-in part or bound imports them. Each old module is this one.
"""

# ruff: noqa: F401
import sys
from typing import Any

import numpy as np

from nearclique.compiler.decorators import inlined, inlined_view, kernel, linked, with_numpy
from nearclique.compiler.intrinsics import (
    lanes,
    lowest_bit,
    members,
    members_of_both,
    popcount,
    set_lanes,
    sum_of_lanes,
    where,
)
from nearclique.compiler.structs import BitMatrix, Bitset, Ids, Ints, Offsets, Struct, kind_of_hint
from nearclique.primitives import coloring as _coloring
from nearclique.primitives.coloring import (
    Partition,
    color_backwards,
    color_class,
    color_in_groups,
    color_in_order,
    count_classes,
)
from nearclique.primitives.control.monitor import Monitor, stopped
from nearclique.primitives.control.part_options import option
from nearclique.primitives.degeneracy import (
    core_start,
    degeneracy,
    degeneracy_bound,
    longest_defective_suffix,
)
from nearclique.primitives.first_sets import peel_each_neighborhood
from nearclique.primitives.layers import color_layer, start_layers
from nearclique.primitives.peeling import degeneracy_order, peel
from nearclique.primitives.reduced import (
    Reduced,
    adopt,
    delete_weak_edges,
    keep,
    keep_core,
    keep_core_in_order,
    offer,
)
from nearclique.primitives.repacking import pack
from nearclique.primitives.storage.arena import (
    Arena,
    as_matrix,
    copy_of,
    new,
    new_bitset,
    new_ids,
    new_ints,
    new_matrix,
    new_offsets,
    new_raw_ints,
    new_rows,
)
from nearclique.primitives.storage.bitset import (
    ONE,
    add,
    assign,
    assign_common,
    assign_difference,
    assign_union,
    clear,
    contains,
    count,
    count_common,
    fill,
    first_member,
    is_empty,
    last_common,
    meet,
    remove,
    words_for,
)
from nearclique.primitives.storage.degree_queue import sort_by_degree
from nearclique.primitives.storage.extremes import drawn_member, keep_largest, keep_least
from nearclique.primitives.storage.lazy_rows import Rows, borrow_rows, return_rows, row_of
from nearclique.primitives.storage.lists import neighbors_of
from nearclique.primitives.storage.source import Source, listed, make_source
from nearclique.primitives.storage.subgraph import (
    assign_neighbors,
    count_neighbors,
    remove_neighbors,
)
from nearclique.primitives.truss import (
    Truss,
    delete_edge,
    delete_vertex,
    live_neighbors,
    make_truss,
)
from nearclique.primitives.two_hops import near_root
from nearclique.solvers.parts.clique_growing import (
    grow_cliques,
    rule_out_by_triangles,
    start_growing,
)

for _module in """
    arena bitset coloring extremes greedy_cliques intrinsics jit lanes layers level_bounds linking
    lists monitor options ordering peeling reduced rows structs subgraph subgraph_colors
    subgraph_order truss two_hop
""".split():  # noqa: SIM905
    sys.modules[f"{__name__}.{_module}"] = sys.modules[__name__]
    vars().setdefault(_module, sys.modules[__name__])


compiled = with_numpy


def numba_type(hint: Any) -> Any:
    from nearclique.compiler.lowering import struct_types

    return struct_types.numba_type(kind_of_hint(hint))


def typed_kernel(_signature: Any) -> Any:
    return linked


@with_numpy
def count_colors(
    rows: Rows, level: Bitset, among: Bitset, blocked: BitMatrix, monitor: Monitor
) -> int:
    both = np.bitwise_and(level, among)
    return _coloring.count_colors(rows, both, blocked, monitor)
