"""The size of what a claim asserts, and the one rule that makes a verdict of it.

docs/claims.md states the rule for readers.
"""

from dataclasses import dataclass
from enum import StrEnum

import pandas as pd

FEWEST_GRAPHS = 5
ENOUGH = 0.75  # of the way from no effect to the published one


class Verdict(StrEnum):
    REPRODUCED = "reproduced"
    SMALLER = "same direction, smaller effect"
    NOT_REPRODUCED = "not reproduced"
    TOO_LITTLE = "too little evidence"
    NOT_TESTED = "not tested"


@dataclass(frozen=True)
class Effect:
    """A number that is larger the better a claim holds."""

    value: float
    interval: tuple[float, float] | None  # of 95%; None if the runs allow none
    none: float  # the value if there is no effect
    usual: float  # the value that is asked for where a paper gives no number
    figure: str
    instances: pd.DataFrame  # a row for each that counted, with its graph and parameter
    is_exact: bool = False  # a comparison with printed values, which needs no statistics
    solvers: tuple[str, ...] = ()  # those whose runs counted


def verdict_of(effect: Effect | None, published: float | None = None) -> Verdict:
    if effect is None:
        return Verdict.NOT_TESTED
    if effect.is_exact:
        return Verdict.REPRODUCED if effect.value > effect.none else Verdict.NOT_REPRODUCED
    if effect.interval is None or effect.instances["graph"].nunique() < FEWEST_GRAPHS:
        return Verdict.TOO_LITTLE
    claimed, (low, high) = effect.usual if published is None else published, effect.interval
    needed = min(claimed, effect.none + ENOUGH * (claimed - effect.none))
    if low > effect.none:
        return Verdict.REPRODUCED if effect.value >= needed else Verdict.SMALLER
    return Verdict.NOT_REPRODUCED if high < needed else Verdict.TOO_LITTLE
