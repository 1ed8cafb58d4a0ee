"""Adjacency matrices as text: with or without names, of numbers, blanks, or TRUE and FALSE."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.build import from_numbered, with_names
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.cells import NUMBER, SAMPLE_LINES, Row, all_rows, sample_rows
from nearclique.graphs.tables.head import MISSING
from nearclique.graphs.tables.numbers import number_in, numbers_in
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_TRUTH = re.compile("true|false|t|f|nan", re.I)
_PROBE = 40  # rows and columns that decide whether a table is a matrix


def _is_value(cell: str) -> bool:
    return not cell or cell in MISSING or bool(NUMBER.fullmatch(cell) or _TRUTH.fullmatch(cell))


def _values(cells: list[str]) -> list[float]:
    return [number_in(it) if it else 0.0 for it in cells]


def _header_of(rows: list[Row]) -> list[str] | None:
    """The names of the columns, if the rows start with the same names."""
    for names in rows[0].cells[1:], rows[0].cells:
        names, heads = [*filter(None, names)], [it.cells[0] for it in rows[1:]]
        # R puts an X before a name that starts with a digit, and a dot for each odd character.
        spelt = [re.sub(r"\W", ".", it if it[:1].isalpha() else f"X{it}") for it in heads]
        is_whole = len(heads) == len(names) or len(names) > len(heads) > SAMPLE_LINES / 2
        if (
            len(names) > 1
            and is_whole
            and len({*heads}) == len(heads)
            and len({*names}) == len(names)
        ):
            if {*heads} <= {*names}:
                return names
            if spelt == names[: len(spelt)]:
                return [*heads, *names[len(heads) :]] if len(heads) == len(names) else None
    return None


def _split(rows: list[Row]) -> tuple[list[str], list[str], list[list[str]]]:
    """The names of the columns and of the rows, each perhaps empty, and the cells between them."""
    if names := _header_of(rows):
        return names, [it.cells[0] for it in rows[1:]], [it.cells[1:] for it in rows[1:]]
    cells = [it.cells for it in rows]
    is_one_over = len(cells) == len(cells[0]) + 1 and len({*cells[0]}) == len(cells[0]) > 3
    names = cells.pop(0) if is_one_over or not all(map(_is_value, cells[0][1:])) else []
    if cells and not all(_is_value(it[0]) for it in cells):
        return (
            names[-(len(cells[0]) - 1) :] if names else [],
            [it[0] for it in cells],
            [it[1:] for it in cells],
        )
    return names, [], cells


def _plain_rows(rows: Any) -> list[Row]:
    rows = list(rows)
    return rows if len(rows) > 2 and _header_of(rows) else [it for it in rows if not it.is_marked]


def recognises(text: Text) -> bool:
    """Raises InputError for a table that could be a matrix or a list of edges."""
    rows = _plain_rows(sample_rows(text)[0])
    if len(rows) < 2:
        return False
    _, heads, cells = _split(rows)
    width, corner = max(map(len, cells), default=0), [it[:_PROBE] for it in cells[:_PROBE]]
    if width < 2 or not all(_is_value(cell) for it in corner for cell in it):
        return False
    names = _header_of(rows)
    if names and (width > 2 or rows[0].cells[0] == ""):
        return not any(any(it[len(names) :]) for it in cells)
    is_square = len(cells) == width or width > len(cells) > SAMPLE_LINES / 2
    try:
        size = min(width, _PROBE)
        values = np.array([_values(it + [""] * (size - len(it))) for it in corner])
    except ValueError:
        return False
    is_binary = np.isin(values, (0, 1)).all()
    if is_square and width > 2 and all(len(it) == width for it in cells):
        has_diagonal = any((values.diagonal() == it).all() for it in (0, 1))
        is_symmetric = np.allclose(values, values.T, equal_nan=True)
        if (
            is_binary
            or (has_diagonal and (is_symmetric or width > 4))
            or (is_symmetric and width > 3)
        ):
            return True
    where, otherwise = f"line {rows[0].number}: this", "--columns 1,2 if its rows are edges"
    if is_square and width > 4 and len({len(it) for it in cells}) == 1:
        raise InputError(
            f"{where} table is square; give --format matrix if it is one, or {otherwise}"
        )
    if len(cells) == 2 and width > 4 and len(cells[0]) == len(cells[1]) and not heads:
        raise InputError(
            f"{where} looks like edges in two rows; save them in two columns, or give {otherwise}"
        )
    if is_binary and width > 3 and len({len(it) for it in cells}) == 1:
        raise InputError(
            f"{where} looks like a matrix, but it has {len(cells):,} rows and {width:,} columns; "
            f"save it as a list of edges, or give {otherwise}"
        )
    return False


def from_values(values: Any, labels: NDArray[Any], format: str, reading: Reading) -> Graph:
    """`values` is a square array. Without a threshold, each entry but zero is an edge."""
    reading.refuse_for("a matrix", weights=False)
    is_off_diagonal = ~np.eye(len(values), dtype=bool)
    is_known = is_off_diagonal & ~np.isnan(values)
    if lacking := np.count_nonzero(is_off_diagonal & ~is_known):
        log.warning(f"{lacking:,} entries of the matrix are missing, and were read as no edge")
    is_edge = is_known & (values != 0)
    weights = values[is_edge]
    if reading.min_weight is not None:
        is_edge = is_known & reading.keeps(values) & (is_edge | (reading.min_weight <= 0))
    elif len(weights) > 2 and len(np.unique(weights)) > 1:
        is_full = np.count_nonzero(is_edge | is_edge.T) >= 0.9 * np.count_nonzero(
            is_known | is_known.T
        )
        is_correlation = (values.diagonal() == 1).all() and (abs(weights) <= 1).all()
        if is_full or (is_correlation and (weights < 0).any()):
            raise InputError(
                "nearly every pair has a weight, as in a correlation matrix, so the graph would be "
                "complete; give a threshold, such as --min-weight 0.8, and perhaps --absolute"
            )
    directed = bool(
        (is_edge != is_edge.T).any() and np.tril(is_edge).any() and np.triu(is_edge).any()
    )
    pairs = np.argwhere(np.triu(is_edge | is_edge.T))
    graph = from_numbered(
        pairs, labels, format, directed=directed, weighted=bool((weights != 1).any())
    )
    return replace(graph, read_as=reading.threshold())


def from_array(values: Any, reading: Reading) -> Graph:
    """A square one of floats, without names."""
    is_symmetric = np.allclose(values, values.T, equal_nan=True)
    if len(values) == 3 and not (is_symmetric or np.isin(values, (0, 1)).all()):
        raise InputError(
            "this could be a matrix or three weighted edges; for edges, give array[:, :2]"
        )
    return from_values(values, np.arange(len(values)), "array", reading)


def read(text: Text) -> Graph:
    separator = sample_rows(text)[1]
    rows = _plain_rows(all_rows(text, separator))
    if not rows:
        raise InputError("the file holds no matrix")
    names, heads, cells = _split(rows)
    size, lines = len(cells), rows[len(rows) - len(cells) :]
    if len(names) not in (0, size) or not size:
        raise CutShortError(
            f"the matrix has {len(names):,} columns and {size:,} rows; is it cut short?"
        )
    for i, (row, own) in enumerate(zip(lines, cells, strict=True)):
        if any(own[size:]) or (len(own) < size and len(own) not in (i, i + 1) and not heads):
            raise InputError(
                f"line {row.number}: expected {size:,} numbers, as the matrix has rows"
            )
    entries = [it or "0" for own in cells for it in (own + [""] * size)[:size]]
    values = numbers_in(
        entries, lambda i: f"line {lines[i // size].number}", sign=";" * (separator == ";")
    ).reshape(size, size)
    if names and heads:
        if {*names} != {*heads}:
            raise InputError("the rows and the columns of the matrix have different names")
        place = {name: i for i, name in enumerate(names)}
        values = values[:, [place[it] for it in heads]]
    graph = from_values(values, np.arange(1, size + 1), "matrix", text.reading)
    named = with_names(graph, heads or names)
    said = "with names" if named is not graph else "with its rows numbered from 1"
    return replace(named, read_as=", ".join(filter(None, [said, graph.read_as])))
