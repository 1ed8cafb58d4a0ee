"""What a paper brings to the report: its citation, published runs, claims, tables and figures."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import pandas as pd
from matplotlib.figure import Figure

from nearclique.analysis.statistics.checks import Check, solves_more, summed_over, where
from nearclique.analysis.tables.table import Table
from nearclique.analysis.view import PublishedRuns, View

# A kind of artefact gives tables, or a figure with its caption, or None if it has nothing to draw.
Kind = Callable[[View], Iterable[Table] | tuple[Figure, str] | None]


@dataclass(frozen=True)
class Claim:
    text: str
    check: Check
    published: str | Callable[[], pd.DataFrame]  # in words, or runs to make the same check on
    size: float | None = None  # of the effect, where those words give one
    cause: str = ""  # what was found on looking into why the snapshot does not reproduce it


def solves_more_claim(
    text: str, counts: pd.DataFrame, first: str, second: str, cause: str = "", on: str = "k >= 0"
) -> Claim:
    """From a printed table with the columns k and graphs, and each solver's count of solved ones.
    `on` chooses those of our runs that bear on it."""
    numbers = counts[["k", first, second, "graphs"]].astype(int)
    _, own, other, instances = numbers.sum()
    published = f"{own:,} against {other:,} of {instances:,}, on all its instances"
    check = where(on, summed_over(sorted(set(numbers["k"])), solves_more(first, second)))
    return Claim(text, check, published, (own - other) / instances, cause)


@dataclass(frozen=True)
class Paper:
    name: str  # as an experiment's key `paper` gives it
    citation: str
    place: int = 50  # the report's sections go by this
    published: PublishedRuns | None = None
    claims: list[Claim] = field(default_factory=list)
    kinds: dict[str, Kind] = field(default_factory=dict)  # its own
    warnings: Callable[[pd.DataFrame], list[str]] = lambda measures: []  # from tightness.csv
    idea: str = ""  # in one sentence, for a reader who is new
    experiments: str = "*"  # a pattern for those on which its claims are judged
    suites: tuple[str, ...] = ()  # its graphs
    time_limit: float | None = None  # its own
