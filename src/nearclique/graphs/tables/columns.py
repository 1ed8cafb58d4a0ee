"""Choosing the columns of a table that hold the two ends of an edge, and its weight.

The evidence is the header, and the first rows. Row numbers, weights and a relation such as `pp` are
not vertices, and the two ends usually share labels. Of two plausible readings, none is taken.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.cells import NUMBER
from nearclique.support.errors import InputError, unknown_name

MISSING = {"NA", "NaN", "<NA>", "#N/A"}  # as R, pandas and spreadsheets write a missing value
_FRACTION = re.compile(
    r"(?![1-9]\d*,\d{3}$)[-+]?\d*[.,]\d*[1-9]\d*(e[-+]?\d+)?|[-+]?\d+(\.\d+)?e-\d+", re.I
)
_MOST_COMPARED = 30  # columns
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


def _among_numbers(table: TableHead, able: list[int]) -> Pair:
    """The first two, by custom; unless the first looks like a row number or a time."""
    if len(able) > 2 and len(table.columns[able[0]].cells) >= 5:
        usual, later = (able[0], able[1]), (able[1], able[2])
        is_apart = table.columns[able[0]].counts_up or table.overlap(usual) == 0
        if is_apart and table.overlap(later) >= 0.3:
            raise table.either(usual, later)
    return able[0], able[1]


def _among_texts(table: TableHead, able: list[int], texts: list[int]) -> Pair:
    usual = able[0], able[1]
    sharing = sorted(filter(table.overlap, combinations(texts, 2)), key=table.overlap, reverse=True)
    if usual in sharing or (table.overlap(usual) and not table.columns[able[0]].counts_up):
        for other in (it for it in sharing if it != usual and {*it} & {*usual}):
            if (
                table.overlap(other) >= table.overlap(usual) / 4
            ):  # a third column of the same labels
                raise table.either(usual, other)
        return usual
    if len(sharing) > 1 and table.overlap(sharing[1]) >= table.overlap(sharing[0]) / 4:
        raise table.either(sharing[0], sharing[1])
    if sharing:
        return sharing[0]
    numbers = [it for it in able if it not in texts and not table.columns[it].counts_up]
    if len(numbers) == 2 and table.overlap((numbers[0], numbers[1])):
        return numbers[0], numbers[1]
    # The graph is bipartite, or so large that its first rows share no label.
    able = [it for it in able if not table.columns[it].counts_up] if len(texts) > 1 else able
    counts = [len(table.columns[it].values) for it in able]
    later = [i for i in range(2, len(able)) if able[i] in texts and counts[i] >= counts[1]]
    if not later:
        return able[0], able[1]
    if counts[1] == 1 < counts[later[0]] and len(later) == 1:  # a relation between the two
        return able[0], able[later[0]]
    raise table.either((able[0], able[1]), (able[0], able[later[0]]))


def ends_of(table: TableHead, reading: Reading) -> Pair:
    if reading.columns:
        u, v = map(table.place, reading.columns)
        if u == v:
            raise InputError("--columns names one column twice")
        return u, v
    fractional = {i for i, it in enumerate(table.columns) if it.is_fractional}
    named = [it for it in column_names.named_pairs(table.names) if fractional.isdisjoint(it)]
    # Single letters, such as x and y, say too little against the data.
    if named := [it for it in named if len(table.names[it[0]]) > 1 or table.overlap(it)]:
        return next(filter(table.overlap, named), named[0])
    filled = [i for i, it in enumerate(table.columns) if it.values and not it.is_attributes]
    if len(filled) <= 2 and not table.names and len(fractional) != 1:
        return (filled[0], filled[1]) if filled[1:] else (0, 1)
    able = [*filter(table.may_hold_vertices, filled)][:_MOST_COMPARED]
    if len(filled) == 2 == len(able) + 1 and table.names and table.names[0].lower() == "id":
        able = (
            filled
            if fractional.isdisjoint(filled) and not column_names.is_weight(table.names[1])
            else able
        )
    if len(able) < 2:
        what = (
            "the header names one column of vertices"
            if table.names
            else "one column holds vertices"
        )
        raise InputError(
            f"{what}, not two: the others hold row numbers or weights. If that is wrong, give "
            "--columns 1,2"
        )
    if len(able) == 2:
        return able[0], able[1]
    texts = [it for it in able if not table.columns[it].is_numeric]
    return _among_texts(table, able, texts) if texts else _among_numbers(table, able)


def weights_of(table: TableHead, ends: Pair, reading: Reading) -> int | None:
    """Without a threshold, the column is only looked through for zeros, so a doubt is no fault."""
    if reading.weight is not None:
        is_key = any(it.is_attributes for it in table.columns) and not table.names
        if is_key and not str(reading.weight).isdecimal():
            return len(table.columns) - 1
        if (place := table.place(reading.weight)) in ends:
            raise InputError(
                f"the column {table.name(place)} cannot hold both vertices and weights"
            )
        return place
    others = [i for i in range(len(table.columns)) if i not in ends]
    numeric = [i for i in others if table.columns[i].is_numeric or table.columns[i].is_attributes]
    numeric = [
        i
        for i in numeric
        if i > min(ends)
        or not (
            table.columns[i].counts_up
            or (table.names and column_names.is_row_number(table.names[i]))
        )
    ]
    named = [i for i in numeric if table.names and column_names.is_weight(table.names[i])]
    surest = [i for i in named if table.names[i].lower() in ("weight", "combined_score")]
    found = surest or named or numeric
    if reading.min_weight is None:
        return found[0] if len(found) == 1 and (named or not table.names) else None
    if not found:
        raise InputError("--min-weight needs a column of numbers beside the two of vertices")
    if len(found) > 1:
        choices = " or ".join(quoted(table.name(it)) for it in found[:5])
        raise InputError(f"several columns could be the weight; give --weight with {choices}")
    return found[0]
