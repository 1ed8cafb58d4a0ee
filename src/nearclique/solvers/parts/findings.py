"""What the check of a part returns. Reading this file compiles nothing."""

from dataclasses import dataclass, field
from typing import Any

OF_PARTS = "the solvers made of parts"
HOSTS = [OF_PARTS, "DnBk", "WODC_S", "Ladder"]  # of a bound or a filter


@dataclass(frozen=True)
class LostSet:
    """A graph on which a search with the part goes wrong."""

    vertex_count: int
    edges: list[tuple[int, int]]
    k: int
    lower_bound: int  # the size that the search was told to beat
    on_lists: bool  # whether it needs nodes that keep their edges as lists, and not as a matrix
    found: list[int]
    largest_set: list[int]
    host: str = OF_PARTS
    graph: str = ""  # its name, if it is one of the larger, generated graphs


@dataclass(frozen=True)
class PartCheck:
    """`sound` means that no fault was found in `cases` cases; it is no proof."""

    sound: bool
    cases: int
    problem: str = ""  # one line, which starts with a place in the part's file
    counterexample: Any = None  # a LostSet; for a bound, perhaps that of `check_bound`
    hosts: list[str] = field(default_factory=list)  # those in which a sound part was tried
    large_cases: int = 0  # the further graphs, large enough to be repacked, that it passed in each
