"""CSV in which text stays text.

A spreadsheet runs a cell that starts with =, +, - or @ as a formula. Such a cell, unless it is a
number, is written with an apostrophe before it, which reading takes off again.
"""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

_NUMBER = r"-(\d[\d.,]*(e[-+]?\d+)?)?\Z"
_RISKY = re.compile(rf"'*(?!{_NUMBER})[-=+@\t\r]")


def guarded(cell: Any) -> Any:
    return f"'{cell}" if isinstance(cell, str) and _RISKY.match(cell) else cell


def _plain(cell: Any) -> Any:
    return cell[1:] if isinstance(cell, str) and cell[:1] == "'" and _RISKY.match(cell) else cell


def rows_as_csv(rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(guarded, row) for row in rows)
    return text.getvalue()


def as_csv(table: Any) -> str:
    """Of a pandas table."""
    cells = table.astype(object).where(table.notna(), "")
    return rows_as_csv([table.columns, *cells.to_numpy().tolist()])


def read_csv(path: Path, **options: Any) -> Any:
    """A pandas table. A graph may well be called NA, so only an empty cell is a missing value."""
    import pandas as pd  # slow to import

    table = pd.read_csv(path, keep_default_na=False, na_values=[""], **options)
    for name, column in table.items():
        if pd.api.types.is_string_dtype(column.dtype) and column.str.startswith("'").any():
            table[name] = column.map(_plain)
    return table
