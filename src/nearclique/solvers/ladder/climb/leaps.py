"""Leaping to the top rung. docs/ladder.md has the proof, under "Leaps".

The answer for one k rests on the top rung alone. Mostly the lower rungs do little for it, and a
weaker fact about them is far cheaper to prove. But on some graphs they do everything, so the climb
takes turns: it leaps, and with a fixed share of its nodes it goes on step by step.
"""

from nearclique.compiler.structs import Offsets
from nearclique.solvers.ladder.heuristics.incumbent import Incumbent
from nearclique.solvers.ladder.tuning import Tuning


def lowered_aims(best: Incumbent, proven: Offsets) -> Offsets:
    """By size: a leap shows only that no set misses fewer edges than this."""
    aims, top = best.missing.copy(), best.size + 1
    k = int(best.allowed[min(top, len(aims) - 1)])
    enough = k * (top - 2) // top + 1  # of the size below the top, to close that by averaging
    lowered = (aims[:top] * min(k, top) // top).clip(max=enough)
    aims[:top] = lowered.clip(min=proven[:top]).clip(max=aims[:top])
    return aims


class Schedule:
    """Whose turn it is, and which roots each rung has left from its earlier turns."""

    def __init__(self, tuning: Tuning) -> None:
        self.ratio, self.head_start = tuning.leaps, tuning.stepping_nodes
        self.stepped = self.leapt = 0  # nodes
        self.left: dict[tuple[int, int], range] = {}  # by size and aim

    @property
    def leaps(self) -> bool:
        return self.ratio > 0 and self.ratio * (self.stepped - self.head_start) >= self.leapt

    @property
    def turn_nodes(self) -> int:
        """The turns grow, so that few are needed."""
        return max(1, self.head_start, self.stepped // 2) * (self.ratio if self.leaps else 1)

    def charge(self, nodes: int) -> None:
        if self.leaps:
            self.leapt += nodes
        else:
            self.stepped += nodes

    def roots_left(self, size: int, aim: int, roots: range) -> range:
        """A root that is done for some aim is done for any lower one."""
        earlier = (it for key, it in self.left.items() if key[0] == size and key[1] >= aim)
        return min([roots, *earlier], key=len)
