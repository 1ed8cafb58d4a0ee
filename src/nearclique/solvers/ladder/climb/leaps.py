"""Leaping to the top rung.

The answer for one k rests on the top rung alone, which asks for one vertex more than the best set
has. The lower rungs only give it its facts, and the last few of them may cost more than it does. A
leap proves less about them. If the top rung has the size T, the aim of each smaller size is best(t)
times k/T, rounded down, and its rung looks only for a set that misses fewer edges than that. Where
k is T or more, the aim is best(t). No aim is higher than fact 3 needs to close the top rung.

Proof: A finished rung shows that least(t) is at least its aim. The three facts hold with any lower
bounds in place of least(t), and the top rung still has the budget k.

On some graphs the exact facts are cheap, and the top rung is very slow without them. So once a
climb goes one rung at a time, it takes turns: for each node that it spends on exact rungs, it
spends six on leaping. Each rung goes on where its last turn ended. `profile` and the climbs under
conditions need least(t) itself, and do not leap.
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
