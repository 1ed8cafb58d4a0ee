"""How much a climb sets out to prove of each size. docs/ladder.md has the proof, under "Leaps".

The answer for one k rests on the top rung alone, and the lower rungs only speed that up. Where k is
below the size they do so little, and a weaker fact about them is far cheaper to prove.
"""

from nearclique.compiler.decorators import linked
from nearclique.compiler.structs import Offsets
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent
from nearclique.solvers.ladder.rungs import least_missing


@linked
def lower_aims(aims: Offsets, best: Incumbent, proven: Offsets) -> int:
    """`aims` starts as the incumbent's table. Returns how many of them it has lowered."""
    top, lowered = best.size + 1, 0
    k = best.allowed[min(top, len(aims) - 1)]
    enough = k * (top - 2) // top + 1  # of the size below the top, to close that by averaging
    for size in range(3, top):
        aim = min(enough, best.missing[size] * min(k, top) // top)
        aims[size] = min(best.missing[size], max(aim, proven[size], least_missing(aims, size)))
        lowered += aims[size] < best.missing[size]
    return lowered
