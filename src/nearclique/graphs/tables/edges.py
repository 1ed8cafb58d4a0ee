"""Tables of edges as text, with labels that may be any text.

layout.py finds the header and the columns. Each block of rows then goes to arrow_blocks.py if it is
large and plain, and otherwise to edge_rows.py.
"""

import re
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from nearclique.graphs.build import from_named, with_names
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_size
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import identities
from nearclique.graphs.tables.cells import NUMBER, labels_of, sample_rows, split_rows, whole_blocks
from nearclique.graphs.tables.edge_rows import Block, EdgeRows
from nearclique.graphs.tables.layout import Layout, find_layout
from nearclique.graphs.tables.numbers import COMMA, POINT, marks_shown, numbers_in
from nearclique.graphs.tables.weights import heavy, warn_of_zeros
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError
from nearclique.support.progress import log

ENGINE_BYTES = 1 << 19  # a smaller block is read in less time than it takes to import the engine
_DOUBTFUL = {"nan", "null", "NULL", "None", "N/A", "n/a", "?", ".", "\\N", "#REF!", "#VALUE!"}
_ZERO = re.compile(r"(\{.*'weight': )?[-+]?0+([.,]0*)?([eE][-+]?\d+)?(,? .*\}|\})?")


def _engine() -> Any:
    from nearclique.graphs.tables import arrow_blocks  # slow to import

    return arrow_blocks


def _blocks(text: Text, rows: EdgeRows) -> list[Block]:
    layout, blocks, count = rows.layout, [], 0
    while text.line_number < layout.first_line:
        text.skip()
    for first, block in whole_blocks(text):
        parts = {first: block}
        if found := len(block) >= ENGINE_BYTES and _engine().read_block(block, first, layout):
            plain, others = found
            lines = block.split(b"\n") if others else []
            parts = {it: lines[it - first] for it in others}
            blocks.append(plain)
        split = (split_rows(text.decoded(it, at), at, layout.separator) for at, it in parts.items())
        blocks.append(rows.read(chain.from_iterable(split)))
        check_size(0, count := count + sum(len(it.lines) for it in blocks[-1 - bool(found) :]))
    return blocks


def _column(blocks: list[Block], *places: int) -> list[Any]:
    """In parts, each a list or an array of Arrow's."""
    return [it.columns[place] for place in places for it in blocks]


def _are_lists(parts: list[Any]) -> bool:
    return all(isinstance(it, list) for it in parts)


def _numbered(parts: list[Any]) -> tuple[Any, list[str]]:
    """A number for each cell in turn, and the label of each number."""
    if _are_lists(parts):
        place: dict[str, int] = {}
        cells = (place.setdefault(cell, len(place)) for it in parts for cell in it)
        return np.fromiter(cells, np.int32), list(place)
    numbers, texts = _engine().numbered(parts)
    return numbers, labels_of(texts)


def _warn_of_labels(layout: Layout, pairs: Any, labels: list[str]) -> None:
    for label in sorted(_DOUBTFUL.intersection(labels)):
        log.warning(f"{label!r} was read as a vertex; if it marks a missing one, remove its rows")
    if layout.table.names or len(pairs) <= 3:
        return
    if not any(NUMBER.fullmatch(labels[it]) or (pairs[1:] == it).any() for it in pairs[0]):
        log.warning(
            f"line {layout.first_line} was read as an edge, though neither of its labels comes "
            "again; if it is a header, start it with #"
        )


def _warn_of_footer(blocks: list[Block], pairs: Any) -> None:
    lines = [int(it) for block in blocks for it in block.lines[-2:]][-2:]
    if len(pairs) > 3 and lines[1] > lines[0] + 1 and not np.isin(pairs[-1], pairs[:-1]).any():
        log.warning(f"line {lines[1]} was read as an edge; if it is a footer, remove it")


def _count_zeros(parts: list[Any], is_edge: Any) -> int:
    if not _are_lists(parts) and (weights := _engine().plain_numbers(parts)) is not None:
        return int(np.count_nonzero((weights == 0) & is_edge))
    numbers, texts = _numbered(parts)
    is_zero = np.array([bool(_ZERO.fullmatch(it)) or it.lower() == "false" for it in texts], bool)
    return int(np.count_nonzero(is_zero[numbers] & is_edge))


def _heavy_rows(blocks: list[Block], layout: Layout, column: int, reading: Reading) -> Any:
    def where(row: int) -> str:
        return f"line {int(np.concatenate([it.lines for it in blocks])[row])}"

    parts, table = _column(blocks, -1), layout.table
    numeric = [it for i, it in enumerate(table.columns) if it.is_numeric and i not in layout.ends]
    shown = marks_shown(cell for it in numeric for cell in it.values)
    sign = COMMA if COMMA in shown else ";" if layout.separator == ";" and not shown else ""
    weights = None
    if not _are_lists(parts) and (not sign or POINT in marks_shown(table.columns[column].values)):
        weights = _engine().plain_numbers(parts)
    if weights is None:
        cells = [*chain(*parts)] if _are_lists(parts) else _engine().as_text(parts).to_pylist()
        key = str(reading.weight or 0)
        weights = numbers_in(cells, where, "weight" if key.isdecimal() else key, sign)
    return heavy(weights, reading, where)


def read_with(text: Text, layout: Layout) -> Graph:
    rows, reading, said = EdgeRows(layout, text.reading), text.reading, layout.describe()
    blocks, table = _blocks(text, rows), layout.table
    numbers, labels = _numbered([*_column(blocks, 0, 1), rows.lonely, list(rows.node_names)])
    if "" in labels:
        raise InputError("a row has only blanks in place of a vertex")
    ends = numbers[: 2 * sum(len(it.lines) for it in blocks)]
    pairs = ends.reshape(2, -1).T
    rows.warn()
    if not layout.is_literal:
        _warn_of_labels(layout, pairs, labels)
        _warn_of_footer(blocks, pairs)
        identities.warn_of_two_kinds(table, layout.ends, pairs, labels)
    if layout.ids:
        ids = _numbered(_column(blocks, 2, 3))
        identities.warn_of_shared_names(table, layout.ids, ends, labels, *ids)
    if layout.weight is not None and reading.min_weight is None:
        warn_of_zeros(_count_zeros(_column(blocks, -1), pairs[:, 0] != pairs[:, 1]))
    elif layout.weight is not None:
        pairs = pairs[_heavy_rows(blocks, layout, layout.weight, reading)]
        said = said or "columns 1 and 2"
        said += f", {reading.threshold()} in column {table.name(layout.weight)}"
    graph = from_named(pairs, labels, "edges", weighted=table.has_more_than(layout.ends))
    identities.warn_of_spellings(labels, are_kept=graph.labels.dtype.kind == "U")
    if rows.node_names:
        names = [rows.node_names.get(str(it)) or None for it in graph.labels.tolist()]
        graph = with_names(graph, names)
    return replace(graph, read_as=said)


def read(text: Text) -> Graph:
    return read_with(text, find_layout(*sample_rows(text), text.reading))
