"""A rung asks for t vertices that miss fewer edges than the best known, and at most k.

Let least(s) be the fewest edges that s vertices miss. Taking j vertices out of the set that is
sought leaves least(t - j) missing edges or more, which caps how many those j can touch.
"""

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.structs import Offsets, Struct


class Rung(Struct):
    size: int  # t
    budget: int  # B: the most edges that the set may miss
    cap: int  # p: the most non-neighbours that one vertex may have in it
    degree: int  # the fewest neighbours, t - 1 - p
    edge_common: int  # the fewest common neighbours of two adjacent vertices
    gap_common: int  # and of two non-adjacent ones; if positive, the set has diameter 2


@inlined
def least_missing(least: Offsets, size: int) -> int:
    """A lower bound from the size below: each missing edge survives size - 2 of the
    `size` ways to take one vertex out."""
    return (least[size - 1] * size + size - 3) // (size - 2)


@inlined
def is_open(least: Offsets, size: int) -> bool:
    return (least_missing(least, size) if size > 2 else 0) < least[size]


@inlined
def set_rung(rung: Rung, least: Offsets, size: int) -> None:
    """`least` is the incumbent's table, which is exact for the vertices searched so far."""
    budget = least[size] - 1
    cap, pair = min(size - 1, budget - least[size - 1]), budget - least[max(0, size - 2)]
    rung.size, rung.budget, rung.cap, rung.degree = size, budget, cap, size - 1 - cap
    rung.edge_common = size - 2 - min(2 * cap, pair)
    rung.gap_common = size - 2 - min(2 * cap - 2, pair - 1)


@kernel
def least_degree(least: Offsets, first: int, last: int) -> int:
    """The fewest neighbours that a vertex needs for some open rung from `first` to `last`."""
    fewest = 1 << 62
    for size in range(first, last + 1):
        if is_open(least, size):
            fewest = min(fewest, max(0, size - least[size] + least[size - 1]))
    return fewest
