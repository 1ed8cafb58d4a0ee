"""A tree of minima over the vertices' keys, in which each inner key stands for 64 below it.

A key is a degree, with the vertex's place among its 64 in the low bits. Floor 0 has the vertices'
keys, and `floors` says where each floor begins.
"""

from nearclique.compiler.decorators import inlined, inlined_view
from nearclique.compiler.intrinsics import HIGHEST, lanes, least_lane, set_lanes
from nearclique.compiler.structs import Ints, Offsets
from nearclique.primitives.storage.arena import Arena, new_raw_ints


@inlined_view
def new_keys(words: int, arena: Arena) -> Ints:
    keys = new_raw_ints(arena, 64 * words)
    for i in range(words):
        set_lanes(keys, i, HIGHEST)
    return keys


@inlined
def lower_key(keys: Ints, floors: Offsets, v: int) -> None:
    """Take one off v's degree, in each floor of the tree where v then has the least key."""
    key = keys[v] - 64
    keys[v] = key
    for first in floors[1:]:
        v >>= 6
        key = key & ~63 | v & 63
        keys[first + v] = min(keys[first + v], key)


@inlined
def recompute_key(keys: Ints, floors: Offsets, floor: int, block: int) -> None:
    least = least_lane(lanes(keys, (floors[floor - 1] >> 6) + block))
    keys[floors[floor] + block] = least & ~63 | block & 63
