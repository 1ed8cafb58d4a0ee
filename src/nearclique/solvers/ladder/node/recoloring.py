"""Emptying a layer's last class by swaps, as Tomita's Re-NUMBER does. Each class that goes adds one
to the layered bound's cost."""

from nearclique.compiler.decorators import inlined
from nearclique.compiler.intrinsics import members
from nearclique.compiler.structs import BitMatrix, Ints
from nearclique.primitives.storage.bitset import add, count, count_common, last_common, remove
from nearclique.solvers.ladder.node.state import RungSearch
from nearclique.solvers.ladder.tuning import RECOLORING


@inlined
def _move_down(v: int, apart: BitMatrix, classes: BitMatrix, last: int, color: Ints) -> bool:
    """Into a class with just one vertex in its way, if that one fits into another class."""
    for c in range(last):
        if count_common(classes[c], apart[v]) == 1:
            u = last_common(classes[c], apart[v])
            for other in range(c + 1, last):  # u came too late for the earlier ones
                if count_common(classes[other], apart[u]) == 0:
                    remove(classes[c], u)
                    add(classes[other], u)
                    remove(classes[last], v)
                    add(classes[c], v)
                    color[u], color[v] = other, c
                    return True
    return False


@inlined
def recolor(
    search: RungSearch, apart: BitMatrix, classes: BitMatrix, colors: int, color: Ints
) -> int:
    """How many classes are left."""
    while colors > 2 and count(classes[colors - 1]) <= search.tuning.stragglers:
        for v in members(classes[colors - 1]):
            if not _move_down(v, apart, classes, colors - 1, color):
                return colors
        colors -= 1
        search.fired[RECOLORING] += 1
    return colors
