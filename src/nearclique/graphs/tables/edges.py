"""Tables of edges, with labels that may be any text.

layout.py finds the header and the columns. Each block of rows then goes to arrow_blocks.py if it is
large and plain, and otherwise to edge_rows.py.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from nearclique.graphs.build import from_named, with_names
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_size
from nearclique.graphs.tables.cells import NUMBER, label_of, sample_rows, split_rows, whole_blocks
from nearclique.graphs.tables.edge_rows import EdgeRows
from nearclique.graphs.tables.layout import Layout, find_layout
from nearclique.graphs.tables.weights import warn_of_zeros
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError
from nearclique.support.progress import log

ENGINE_BYTES = 1 << 19  # a smaller block is read in less time than it takes to import the engine
_DOUBTFUL = {"nan", "null", "NULL", "None", "N/A", "n/a", "-", "?"}


def _blocks(text: Text, rows: EdgeRows) -> list[Any]:
    """For each: the two columns of labels, and the weights."""
    layout, blocks, count = rows.layout, [], 0
    while text.line_number < layout.first_line:
        text.skip()
    for first, block in whole_blocks(text):
        found: Any = None
        if len(block) >= ENGINE_BYTES:
            from nearclique.graphs.tables import arrow_blocks  # slow to import

            found = arrow_blocks.read_block(block, layout)
        blocks.append(
            found or rows.read(split_rows(text.decoded(block, first), first, layout.separator))
        )
        check_size(0, count := count + len(blocks[-1][0]))
    return blocks


def _numbered(columns: list[Any]) -> tuple[Any, list[str]]:
    """A number for each cell of these columns in turn, and the label of each number."""
    if all(isinstance(it, list) for it in columns):
        place: dict[str, int] = {}
        cells = (place.setdefault(cell, len(place)) for it in columns for cell in it)
        return np.fromiter(cells, np.int32), list(place)

    from nearclique.graphs.tables import arrow_blocks

    numbers, texts = arrow_blocks.numbered(columns)
    if "" in (labels := [*map(label_of, texts)]):
        raise InputError("a row has only blanks in place of a vertex")
    return numbers, labels


def _warn_of_labels(layout: Layout, pairs: Any, labels: list[str]) -> None:
    for label in sorted(_DOUBTFUL.intersection(labels)):
        log.warning(f"{label!r} was read as a vertex; if it marks a missing one, remove its rows")
    if (
        layout.table.names
        or len(pairs) <= 3
        or all(NUMBER.fullmatch(labels[it]) for it in pairs[0])
    ):
        return
    if not any((pairs[1:] == it).any() for it in pairs[0]):
        log.warning(
            f"line {layout.first_line} was read as an edge, though neither of its labels comes "
            "again; if it is a header, start it with #"
        )


def read_with(text: Text, layout: Layout) -> Graph:
    rows, reading, said = EdgeRows(layout, text.reading), text.reading, layout.describe()
    firsts, seconds, weights = zip(*_blocks(text, rows), strict=True)
    numbers, labels = _numbered([*firsts, *seconds, rows.lonely, list(rows.node_names)])
    pairs = numbers[: 2 * sum(map(len, firsts))].reshape(2, -1).T
    rows.warn()
    if not layout.is_literal:
        _warn_of_labels(layout, pairs, labels)
    if layout.weight is not None:
        weight, name = np.concatenate(weights), layout.table.name(layout.weight)
        if reading.min_weight is None:
            warn_of_zeros(int(np.count_nonzero((weight == 0) & (pairs[:, 0] != pairs[:, 1]))))
        else:
            if lacking := np.count_nonzero(np.isnan(weight)):
                log.warning(f"{lacking:,} rows have no weight, and were left out")
            pairs = pairs[reading.keeps(weight)]
            said = f"{said or 'columns 1 and 2'}, {reading.threshold()} in column {name}"
    columns = enumerate(layout.table.columns)
    weighted = any(it.values and i > min(layout.ends) and i not in layout.ends for i, it in columns)
    graph = from_named(pairs, labels, "edges", weighted=weighted)
    if rows.node_names:
        graph = with_names(
            graph, [rows.node_names.get(str(it)) or None for it in graph.labels.tolist()]
        )
    return replace(graph, read_as=said)


def read(text: Text) -> Graph:
    return read_with(text, find_layout(*sample_rows(text), text.reading))
