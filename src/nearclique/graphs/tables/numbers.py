"""Reading a column of text as numbers. Its decimal mark is decided once, for all its cells.

A cell such as `464,5` shows that it is a comma, and `1.200` is then read as 1200, with a warning.
If no cell shows the mark, `1.200` is 1.2, and `1,200` is refused. But a file with semicolons
between its cells, or with decimal commas in another column, may well have them here. Such cells are
then read, with a warning that says how.
"""

import math
import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.tables.head import NO_VERTEX
from nearclique.support.errors import InputError
from nearclique.support.progress import log

POINT, COMMA = ".", ","
NO_NUMBER = NO_VERTEX | {"", "N/A", "n/a", "null", "NULL", "None", "."}
_MISCORE = "intact-miscore"
_TRUTH = {"true": 1.0, "t": 1.0, "false": 0.0, "f": 0.0}
_PLAIN = re.compile(r"-?(0\.\d+|\d+\.(\d\d?|\d{4,}))")  # the usual kind, which is quick to tell
_IN_THOUSANDS = {
    POINT: re.compile(r"[-+]?[1-9]\d{0,2}([, '\xa0\u202f]\d{3})+(\.\d*)?"),
    COMMA: re.compile(r"[-+]?[1-9]\d{0,2}([. '\xa0\u202f]\d{3})+(,\d*)?"),
}
# As PSI-MITAB writes scores: `author score:high|intact-miscore:0.9(a remark)`.
PREFIXED = re.compile(
    r"(?:^|\|)([^\W\d][^|:=]*)[:=] ?([-+]?[\d.][-+\d.,eE]*)(?:\([^|]*\))?(?=\||$)"
)


def _bare(cell: str, key: str) -> str:
    """`key` is for networkx's form, {'weight': 2}."""
    if cell[:1] == "{":
        found = re.search(rf"'{re.escape(key)}': (?:np\.\w+\()?([^,}})]+)", cell)
        return found[1] if found else ""
    scores = dict(PREFIXED.findall(cell))
    if scores and key == _MISCORE:  # the others are on other scales
        return scores.get(key, "")
    return next(iter(scores.values())) if len(scores) == 1 else scores.get(_MISCORE, cell)


def _readings(cell: str, key: str = "weight") -> dict[str, float]:
    """By the decimal mark: 1.200 has two, 0,5 has one, and a word has none."""
    if _PLAIN.fullmatch(cell):
        return {POINT: float(cell)}
    cell, readings = _bare(cell.strip(), key).replace("\N{MINUS SIGN}", "-"), {}
    if cell in NO_NUMBER or cell.lower() in _TRUTH:
        return dict.fromkeys(_IN_THOUSANDS, _TRUTH.get(cell.lower(), math.nan))
    for mark, other in (POINT, COMMA), (COMMA, POINT):
        digits = re.sub(rf"[^-\d{mark}]", "", cell) if _IN_THOUSANDS[mark].fullmatch(cell) else cell
        try:
            if other not in digits and "_" not in digits:
                readings[mark] = float(digits.replace(mark, POINT))
        except ValueError:
            pass
    return readings


def marks_shown(cells: Iterable[str]) -> set[str]:
    """Those without which some cell is no number."""
    return {mark for it in map(_readings, {*cells}) if len(it) == 1 for mark in it}


def number_in(cell: str) -> float:
    """By either mark. NaN if it is missing; raises ValueError if it is no number."""
    for number in _readings(cell).values():
        return number
    raise ValueError


def _is_doubtful(readings: dict[str, float]) -> bool:
    return len(readings) > 1 and abs(readings[POINT] - readings[COMMA]) > 0


def _mark_of(readings: dict[str, dict[str, float]], sign: str, where: Callable[[str], str]) -> str:
    """That by which to read the cells that have two readings, with a warning if it is a guess."""
    doubtful = [it for it in readings if _is_doubtful(readings[it])]
    if not (cell := max(doubtful, key=lambda it: COMMA in it, default="")):
        return POINT
    shown = {mark for it in readings.values() if len(it) == 1 for mark in it}
    if len(shown) > 1 or (COMMA in cell and not (shown or sign)):
        point, comma = readings[cell].values()
        raise InputError(
            f"{where(cell)}: the weight {cell!r} could be {point:g} or {comma:g}; save the weights "
            "with a decimal point, and without a mark for thousands"
        )
    mark = min(shown) if shown else COMMA if sign == COMMA or COMMA in cell else POINT
    if mark not in cell or (sign and not shown):
        log.warning(
            f"{where(cell)}: the weight {cell!r} was read as {readings[cell][mark]:g}, and others "
            "like it; if that is wrong, save the weights without a mark for thousands"
        )
    return mark


def numbers_in(
    cells: list[str], where: Callable[[int], str], key: str = "weight", sign: str = ""
) -> NDArray[Any]:
    """NaN for each that is missing. `where` names the place of a cell. `sign` is what else in the
    file speaks for decimal commas: one in another column, or a semicolon between the cells."""
    distinct = dict.fromkeys(cells)
    key = _MISCORE if any(_MISCORE in it for it in distinct) else key
    readings = {it: _readings(it, key) for it in distinct}
    for cell in (it for it in readings if not readings[it]):
        place = where(cells.index(cell))
        raise InputError(f"{place}: expected a weight such as 1234.5, found {cell[:40]!r}")
    mark = _mark_of(readings, sign, lambda cell: where(cells.index(cell)))
    number = {cell: it.get(mark, min(it.values())) for cell, it in readings.items()}
    return np.fromiter(map(number.__getitem__, cells), float, len(cells))
