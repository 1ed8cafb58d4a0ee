"""A solver as a list of parts. Reading this file compiles nothing."""

from collections.abc import Iterator
from dataclasses import dataclass

_PARTS = "nearclique.solvers.parts"
PACKAGES = {
    "starts": f"{_PARTS}.starts",
    "preprocessing": f"{_PARTS}.preprocessing",
    "decomposition": f"{_PARTS}.decompositions",
    "upkeep": f"{_PARTS}.reductions",
    "reductions": f"{_PARTS}.reductions",
    "bounds": "nearclique.bounds",
    "late_reductions": f"{_PARTS}.reductions",
    "branching": f"{_PARTS}.branching",
}
LAST_RESORT = "first_candidate"  # branches where every declared rule passes


@dataclass(frozen=True)
class Declaration:
    """Each part goes by the name of its file. The fields are in the order in which they run."""

    starts: tuple[str, ...] = ()
    # After the first start, and after each further one that finds a larger set.
    preprocessing: tuple[str, ...] = ()
    decomposition: str = "whole_graph"
    # Reductions that run before a node is counted, and after each other one that changes it.
    upkeep: tuple[str, ...] = ()
    reductions: tuple[str, ...] = ()
    bounds: tuple[str, ...] = ()
    # Reductions that run only at a node that the bounds leave open.
    late_reductions: tuple[str, ...] = ()
    # The first rule that applies makes the children.
    branching: tuple[str, ...] = ()

    def modules_of(self, field: str) -> list[str]:
        names = [self.decomposition] if field == "decomposition" else getattr(self, field)
        names = [*names, LAST_RESORT] if field == "branching" else names
        return [f"{PACKAGES[field]}.{name}" for name in names]

    def modules(self) -> Iterator[str]:
        for field in PACKAGES:
            yield from self.modules_of(field)
