"""The head of a table: its header and its first rows, from which its columns are judged."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.cells import NUMBER
from nearclique.support.errors import InputError, unknown_name

MISSING = {"NA", "NaN", "<NA>", "#N/A"}  # as R, pandas and spreadsheets write a missing value
NO_VERTEX = MISSING | {"-"}  # the dash is PSI-MITAB's
_FRACTION = re.compile(
    r"(?![1-9]\d*,\d{3}$)[-+]?\d*[.,]\d*[1-9]\d*(e[-+]?\d+)?|[-+]?\d+(\.\d+)?e-\d+", re.I
)
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?([./-])\d\d?\1(\d\d|\d{4})( .*)?|\d\d?:\d\d(:.*)?")
_YEAR_OR_EPOCH = re.compile(r"(1[89]|20)\d\d([01]\d[0-3]\d)?|1\d{9}(\d{3})?")
Pair = tuple[int, int]


@dataclass
class Column:
    name: str
    cells: list[str]  # those of the first rows

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - NO_VERTEX - {""}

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
    def is_time(self) -> bool:
        is_dated = bool(self.values) and all(map(_DATE.fullmatch, self.values))
        return is_dated or column_names.is_time(self.name)

    @cached_property
    def _numbers(self) -> list[int]:
        """Empty unless all its cells are whole numbers."""
        are_whole = all(it.isascii() and it.isdigit() and len(it) < 19 for it in self.cells)
        return [*map(int, self.cells)] if are_whole else []

    @cached_property
    def span(self) -> range:
        """Of its numbers, if it has many different ones."""
        numbers = self._numbers
        return range(min(numbers), max(numbers)) if len({*numbers}) >= 50 else range(0)

    @cached_property
    def counts_up(self) -> bool:
        return len(self._numbers) > 2 and all(b == a + 1 for a, b in pairwise(self._numbers))

    @cached_property
    def ticks(self) -> bool:
        """Whether it rises in steps of five or more, as a sensor's clock does."""
        steps = [b - a for a, b in pairwise(self._numbers)]
        return min(steps, default=-1) >= 0 and math.gcd(*steps) >= 5


@dataclass
class TableHead:
    names: list[str]  # empty without a header
    columns: list[Column]

    @classmethod
    def of(cls, names: list[str], rows: list[list[str]]) -> "TableHead":
        width = max(map(len, [names, *rows]))
        padded, *rows = ([*it, *[""] * (width - len(it))] for it in [names, *rows])
        columns = [Column(name, [it[i] for it in rows]) for i, name in enumerate(padded)]
        return cls(names and padded, columns)

    @cached_property
    def named_pairs(self) -> dict[Pair, int]:
        return column_names.named_pairs(self.names)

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

    def may_hold_vertices(self, i: int) -> bool:
        column, name = self.columns[i], self.names[i] if self.names else None
        if name is not None:
            is_index = i == 0 and column_names.is_row_number(name)
            if column_names.is_weight(name) and column.is_numeric:
                return False
            if is_index and (not name or len(column.values) == len(column.cells)):
                return False
        return bool(column.values) and not (column.is_fractional or column.is_attributes)

    def labels(self, pair: Pair) -> set[str]:
        return self.columns[pair[0]].values | self.columns[pair[1]].values

    def shared(self, pair: Pair) -> int:
        """How many labels both columns have."""
        return len(self.columns[pair[0]].values & self.columns[pair[1]].values)

    def overlap(self, pair: Pair) -> float:
        return self.shared(pair) / max(1, *(len(self.columns[it].values) for it in pair))

    def has_same_numbers(self, pair: Pair) -> bool:
        """Some may agree by chance. In a large graph few do, but they span the same range."""
        one, other = (self.columns[it].span for it in pair)
        common = range(max(one.start, other.start), min(one.stop, other.stop))
        return self.overlap(pair) >= 0.3 or len(common) > 0.8 * max(len(one), len(other))

    def rows(self, *columns: int) -> set[tuple[str, ...]]:
        """The different ones, of these columns."""
        return set(zip(*(self.columns[it].cells for it in columns), strict=True))

    def is_numeric(self, pair: Pair) -> bool:
        return all(self.columns[it].is_numeric for it in pair)

    def is_loops(self, pair: Pair) -> bool:
        """Whether most rows have the same label in both."""
        first, second = (self.columns[it] for it in pair)
        loops = sum(u == v for u, v in zip(first.cells, second.cells, strict=True) if u)
        return 2 * loops > len(first.cells)

    def is_time(self, pair: Pair) -> bool:
        """Vertices may look like times, so only some names leave it to the cells."""
        fit = self.named_pairs.get(pair, column_names.UNNAMED)
        if fit < column_names.MATCHING and self.names[pair[0]].lower() not in ("from", "to"):
            return False
        are_years = all(map(_YEAR_OR_EPOCH.fullmatch, self.labels(pair) or [""]))
        return are_years or any(self.columns[it].is_time for it in pair)

    def follows(self, pair: Pair, leader: Pair) -> bool:
        """Whether the labels of `leader` repeat, and each nearly always goes with one of `pair`."""
        if {*pair} & {*leader}:
            return False
        each_repeats = all(len(self.rows(it)) < len(self.rows(*leader)) for it in leader)
        for order in (pair, pair[::-1]) if each_repeats or self.shared(leader) else ():
            seen = [it[i::2] for it in self.rows(*leader, *order) for i in (0, 1)]
            seen = [it for it in seen if all(it) and NO_VERTEX.isdisjoint(it)]
            labels = len({label for label, _ in seen})
            repeats, exceptions = len(seen) - labels, len({*seen}) - labels
            if repeats > 1 and exceptions <= repeats // 10:
                return True
        return False

    def describes(self, pair: Pair, leader: Pair) -> bool:
        """As a family or a class does."""
        return len(self.labels(pair)) < len(self.labels(leader)) and self.follows(pair, leader)

    def are_alike(self, one: Pair, other: Pair) -> bool:
        """Whether the two pairs are about the same vertices."""
        return self.follows(one, other) or self.follows(other, one)

    def has_more_than(self, ends: Pair) -> bool:
        """Whether other columns say anything, beyond numbering the rows."""
        others = (i for i, it in enumerate(self.columns) if it.values and i not in ends)
        return any(i > min(ends) or column_names.is_weight(self.columns[i].name) for i in others)

    def describe(self, pair: Pair) -> str:
        names = dict.fromkeys(map(self.name, pair))
        return f"column{'s' * (len(names) - 1)} {' and '.join(names)}"

    def flag(self, pair: Pair) -> str:
        return f"--columns {quoted(','.join(map(self.name, pair)))}"

    def size(self, pair: Pair) -> str:
        edges = {frozenset(it) for it in self.rows(*pair) if it[0] != it[1]}
        rows = len(self.columns[0].cells)
        return f"{len(self.labels(pair)):,} vertices and {len(edges):,} edges in {rows:,} rows"


def quoted(text: str) -> str:
    return f"'{text}'" if re.search(r"[^\w,.-]", text) else text
