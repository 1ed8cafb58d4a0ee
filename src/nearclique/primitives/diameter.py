"""Whether a set has diameter 2 at most."""

from nearclique.compiler.decorators import kernel
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import Bitset
from nearclique.primitives.storage.arena import Arena, checkpoint, free_since, new_rows
from nearclique.primitives.storage.bitset import assign_common, assign_difference, meet
from nearclique.primitives.storage.lazy_rows import Rows, row_of


@kernel
def has_diameter_two(rows: Rows, vertices: Bitset, arena: Arena) -> bool:
    saved = checkpoint(arena)
    scratch = new_rows(arena, 2, len(vertices))
    near, strangers = scratch[0], scratch[1]
    free_since(arena, saved)
    for u in members(vertices):
        assign_common(near, vertices, row_of(rows, u))
        assign_difference(strangers, vertices, near)
        for v in members(strangers):
            if v >= u:
                break
            if not meet(near, row_of(rows, v)):
                return False
    return True
