"""How many vertices a set may still take from each of some groups."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.structs import BitMatrix, Offsets, Struct
from nearclique.primitives.storage.arena import Arena, new, new_offsets, new_rows
from nearclique.primitives.storage.bitset import contains


class Quotas(Struct):
    groups: BitMatrix  # by vertex of the graph
    spare: Offsets  # by group


@inlined
def no_quotas(arena: Arena) -> Quotas:
    quotas = new(arena, Quotas)
    quotas.groups, quotas.spare = new_rows(arena, 0, 0), new_offsets(arena, 0)
    return quotas


@inlined
def may_take(quotas: Quotas, v: int) -> bool:
    is_barred = False
    for group, spare in enumerate(quotas.spare):
        is_barred |= spare == 0 and contains(quotas.groups[group], v)
    return not is_barred


@inlined
def take(quotas: Quotas, v: int, step: int) -> None:
    """With the step -1, give it back."""
    for group in range(len(quotas.spare)):
        quotas.spare[group] -= step * contains(quotas.groups[group], v)
