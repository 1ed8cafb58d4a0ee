"""The head of a table: its header and its first rows, from which its columns are judged."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.cells import NUMBER
from nearclique.support.errors import InputError, unknown_name

MISSING = {"NA", "NaN", "<NA>", "#N/A"}  # as R, pandas and spreadsheets write a missing value
_FRACTION = re.compile(
    r"(?![1-9]\d*,\d{3}$)[-+]?\d*[.,]\d*[1-9]\d*(e[-+]?\d+)?|[-+]?\d+(\.\d+)?e-\d+", re.I
)
Pair = tuple[int, int]


@dataclass
class Column:
    cells: list[str]  # those of the first rows

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - MISSING - {"", "-"}

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.values) and all(NUMBER.fullmatch(it) for it in self.values)

    @cached_property
    def is_fractional(self) -> bool:
        return self.is_numeric and any(
            _FRACTION.fullmatch(it) and float(it.replace(",", ".")) % 1 for it in self.values
        )

    @cached_property
    def is_attributes(self) -> bool:
        return bool(self.values) and all(it[0] + it[-1] == "{}" for it in self.values)

    @cached_property
    def counts_up(self) -> bool:
        numbers = [int(it) for it in self.cells if it.isascii() and it.isdigit() and len(it) < 19]
        return len(numbers) == len(self.cells) > 2 and all(b == a + 1 for a, b in pairwise(numbers))


@dataclass
class TableHead:
    names: list[str]  # empty without a header
    columns: list[Column]

    @classmethod
    def of(cls, names: list[str], rows: list[list[str]]) -> "TableHead":
        width = max(map(len, [names, *rows]))
        columns = [Column([it[i] if i < len(it) else "" for it in rows]) for i in range(width)]
        return cls(names and names + [""] * (width - len(names)), columns)

    def name(self, column: int) -> str:
        """As --columns takes it."""
        name = self.names[column] if self.names else ""
        is_usable = name and self.names.count(name) == 1 and not name.isdigit() and "," not in name
        return name if is_usable else str(column + 1)

    def place(self, given: Any) -> int:
        text, folded = str(given), [it.lower() for it in self.names]
        if text.isdecimal():
            if not 1 <= int(text) <= len(self.columns):
                raise InputError(
                    f"there is no column {text}: they go from 1 to {len(self.columns)}"
                )
            return int(text) - 1
        if not self.names:
            raise InputError(f"no header row has a column {text!r}; give its number, from 1")
        if text.lower() not in folded:
            raise unknown_name("column", text, filter(None, self.names))
        return self.names.index(text) if text in self.names else folded.index(text.lower())

    def overlap(self, pair: Pair) -> float:
        first, second = (self.columns[it].values for it in pair)
        return len(first & second) / max(1, len(first), len(second))

    def either(self, first: Pair, second: Pair) -> InputError:
        flags = (
            f"--columns {quoted(f'{self.name(u)},{self.name(v)}')}" for u, v in (first, second)
        )
        return InputError(
            "the edges could be in two pairs of columns; give {} or {}".format(*flags)
        )

    def may_hold_vertices(self, i: int) -> bool:
        column, name = self.columns[i], self.names[i] if self.names else None
        if name is not None:
            is_index = i == 0 and column_names.is_row_number(name)
            if column_names.is_weight(name) and column.is_numeric:
                return False
            if is_index and (not name or len(column.values) == len(column.cells)):
                return False
        return bool(column.values) and not (column.is_fractional or column.is_attributes)


def quoted(text: str) -> str:
    return f"'{text}'" if re.search(r"[^\w,.-]", text) else text
