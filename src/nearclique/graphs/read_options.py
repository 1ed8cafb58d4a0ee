"""What a user can say about how a file or a table is to be read."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

from nearclique.support.errors import InputError


@dataclass(frozen=True)
class Reading:
    """A column goes by its name in the header, or by its number, from 1."""

    format: str | None = None
    columns: Any = None  # the two that hold the ends of the edges, as a pair or as "A,B"
    weight: Any = None  # the column or the attribute of weights
    min_weight: float | None = None  # a lighter pair is no edge
    absolute: bool = False  # whether a weight's sign is ignored
    sheet: Any = None  # of a workbook, by its name or its number

    def __post_init__(self) -> None:
        if (columns := self.columns) is not None:
            columns = (
                [it.strip() for it in columns.split(",")] if isinstance(columns, str) else columns
            )
            if (
                not isinstance(columns, list | tuple)
                or len(columns) != 2
                or columns[0] == columns[1]
            ):
                raise InputError(
                    f"--columns takes two different columns, as in A,B; not {self.columns!r}"
                )
            vars(self)["columns"] = tuple(columns)
        least = self.min_weight
        if least is not None and not (isinstance(least, Real) and math.isfinite(least)):
            raise InputError(f"--min-weight must be a number, not {least!r}")
        if self.absolute and least is None:
            raise InputError("--absolute has no effect without --min-weight")

    @property
    def weighs(self) -> bool:
        return self.min_weight is not None or self.weight is not None

    def refuse_sheet(self, what: str) -> None:
        if self.sheet is not None:
            raise InputError(f"--sheet is for workbooks, and this is {what}")

    def refuse_columns(self, what: str) -> None:
        self.refuse_sheet(what)
        if self.columns:
            raise InputError(f"--columns is for tables, and this is {what}")

    def refuse_for(self, what: str, weights: bool = True) -> None:
        """For an input without columns or attributes, whose `weights` may be refused too."""
        self.refuse_columns(what)
        if self.weight is not None or (weights and self.weighs):
            flag = "--min-weight" if self.weight is None else "--weight"
            raise InputError(
                f"{flag} is for tables and for edges with attributes, and this is {what}"
            )

    def threshold(self) -> str:
        """In words, for the line that says what was read."""
        if self.min_weight is None:
            return ""
        return f"{'absolute ' * self.absolute}weight at least {self.min_weight:g}"

    def keeps(self, weights: Any) -> Any:
        """For each of an array of weights. A missing one is never kept."""
        return (abs(weights) if self.absolute else weights) >= self.min_weight
