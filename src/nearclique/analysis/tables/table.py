"""A table of text cells, and the papers' printed ones."""

import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import pandas as pd

Place = tuple[int, int]  # a row and a column
DISTURBED = "!"  # after a time
_PLAIN_NUMBER = re.compile(r"\d{4,}(\.\d+)?")


@dataclass(frozen=True)
class Table:
    name: str
    caption: str
    columns: list[tuple[str, str]]  # a group, which may be empty, and a heading
    rows: list[list[str]]
    instance_columns: int  # the first columns, whose repeated values are shown once
    text_columns: int = 1  # the first columns, which are set flush left
    least_in_groups: tuple[str, ...] = ()  # in each row, the least of such a group is the best
    best_in_columns: dict[str, Any] = field(default_factory=dict)  # by heading: min or max
    # The groups and headings of noisy measures, each with the value below which all are equal.
    floors: dict[str, float] = field(default_factory=dict)
    noise: float = 1  # the factor by which the best of such values must lead

    @property
    def title(self) -> str:
        """The caption's first clause."""
        return re.split(r"[.,] ", self.caption)[0]

    @property
    def full_caption(self) -> str:
        """For the forms that have bold type."""
        return f"{self.caption} The best values are in bold." if self.best_cells else self.caption

    @property
    def headings(self) -> list[str]:
        return [f"{heading} {group}".strip() for group, heading in self.columns]

    @cached_property
    def best_cells(self) -> set[Place]:
        """Where all the rivals are equal, none is the best."""
        rows, columns = range(len(self.rows)), list(enumerate(self.columns))
        best = set()
        for group in self.least_in_groups:
            for r in rows:
                cells = [(r, c) for c, (own, _) in columns if own == group]
                best |= self._winners(cells, min, group)
        for c, (_, heading) in columns:
            if choose := self.best_in_columns.get(heading):
                best |= self._winners([(r, c) for r in rows], choose, heading)
        return best

    def _winners(self, cells: list[Place], choose: Any, contest: str) -> set[Place]:
        texts = {(r, c): self.rows[r][c] for r, c in cells if self.rows[r][c] != "-"}
        found = {at: re.match(r"\d[\d,]*(\.\d+)?", text) for at, text in texts.items()}
        values = {at: float(it[0].replace(",", "")) for at, it in found.items() if it}
        winning = choose(values.values(), default=None)
        winners = {at for at, value in values.items() if value == winning}
        if contest in self.floors:
            times = sorted(max(it, self.floors[contest]) for it in values.values())
            closest = times[:2] if choose is min else times[-2:]
            is_close = len(closest) == 2 and closest[1] <= self.noise * closest[0]
            if is_close or any(it.endswith(DISTURBED) for it in texts.values()):
                return set()
        return winners if len(winners) < len(texts) else set()

    @cached_property
    def rows_for_reading(self) -> list[list[str]]:
        shown, previous = [], [""] * len(self.columns)
        for row in self.rows:
            same = 0
            while same < self.instance_columns and row[same] == previous[same]:
                same += 1
            cells = [
                it if i < self.text_columns else _with_separators(it) for i, it in enumerate(row)
            ]
            shown.append([""] * same + cells[same:])
            previous = row
        return shown


def _with_separators(cell: str) -> str:
    whole, point, rest = cell.partition(".")
    return f"{int(whole):,}{point}{rest}" if _PLAIN_NUMBER.fullmatch(cell) else cell


@cache
def printed_table(beside: str, name: str) -> pd.DataFrame:
    """A paper's CSV file, which lies beside the file of that path. Every cell stays text."""
    return pd.read_csv(Path(beside).with_name(name), dtype=str, keep_default_na=False)


def plain_columns(*headings: str) -> list[tuple[str, str]]:
    return [("", heading) for heading in headings]


def with_published(
    rows: list[list[str]], published: list[list[str]], cells: int = 1
) -> list[list[str]]:
    """Grouped by their first cell, then by the next ones up to `cells`; ours come first."""
    both = rows + published
    first = {tuple(row[:n]): i for i, row in [*enumerate(both)][::-1] for n in range(1, cells + 1)}
    return sorted(both, key=lambda row: [first[tuple(row[:n])] for n in range(1, cells + 1)])
