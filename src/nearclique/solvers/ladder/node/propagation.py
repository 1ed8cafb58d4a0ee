"""Unit propagation, as clique solvers have it from MaxSAT.

A clique has at most one vertex of each class. Suppose that it has v. If a class is left with one
neighbour of v, suppose that one too, and so on. If some class is left with none, then v and the
classes that led there cannot all give a vertex. So v can join the classes without raising their
bound, and needs no branch. Each class can serve only one such argument.

A bound on cliques may stand for the layer's colours. Form a graph H on the lightest layer from its
edges and from the pairs that the colourings of higher layers have used. Removing one end of each
non-adjacent pair leaves a clique. So any set U in the layer has at least |U| - omega(H) pairs that
are missing and not counted elsewhere, where omega(H) is the size of the largest clique of H.
"""

import numpy as np

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Bitset
from nearclique.primitives.storage.arena import Arena, new_rows
from nearclique.primitives.storage.bitset import (
    assign,
    assign_common,
    assign_difference,
    assign_union,
    count_common,
    last_common,
    meet,
    remove,
)


@inlined
def _swap(classes: BitMatrix, first: int, second: int) -> None:
    for i in range(classes.shape[1]):
        classes[first, i], classes[second, i] = classes[second, i], classes[first, i]


@inlined
def _propagate(apart: BitMatrix, classes: BitMatrix, unused: int, alive: BitMatrix) -> int:
    """alive[0] is v's neighbours. The units move to the front of the classes, and alive[i + 1] is
    what the i-th leaves. Returns how many there are before the empty class, which follows them; -1
    if there is none."""
    units = c = 0
    while c < unused:
        left = count_common(classes[np.uint64(c)], alive[np.uint64(units)])
        if left <= 1:
            _swap(classes, c, units)
            if left == 0:
                return units
            assign_common(
                alive[units + 1], alive[units], apart[last_common(classes[units], alive[units])]
            )
            c, units = units, units + 1
        c += 1
    return -1


@inlined
def absorb(
    branches: Bitset, apart: BitMatrix, classes: BitMatrix, unused: int, arena: Arena, words: int
) -> int:
    """Take out of `branches` those that the first classes can absorb. Returns how many."""
    alive, absorbed = new_rows(arena, unused + 3, words), 0
    blamed, lost = alive[-1], alive[-2]
    for v in members(branches):
        if unused < 2:
            break
        assign(alive[0], apart[v])
        units = _propagate(apart, classes, unused, alive)
        if units >= 0:
            remove(branches, v)
            absorbed, unused = absorbed + 1, unused - 1
            assign(blamed, classes[units])
            assign(classes[units], classes[unused])
            for i in range(units - 1, -1, -1):  # only the units that took a blamed vertex are spent
                assign_difference(lost, alive[i], alive[i + 1])
                assign_difference(lost, lost, classes[i])
                if meet(lost, blamed):
                    assign_union(blamed, blamed, classes[i])
                    unused -= 1
                    assign(classes[i], classes[unused])
    return absorbed
