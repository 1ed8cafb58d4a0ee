"""Reading a block of plain rows with Arrow's CSV engine, some twenty times as fast as Python does.

It takes only rows that need no judgement. Any other is left to edge_rows.py, which reads every row
in the same way and can name a bad line.
"""

from contextlib import suppress
from functools import reduce
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import compute, csv

from nearclique.graphs.tables.edge_rows import Block
from nearclique.graphs.tables.head import NO_VERTEX
from nearclique.graphs.tables.layout import Layout


def _is_plain(block: bytes, layout: Layout) -> bool:
    odd = [b"{", b"\\"] + [b"\t"] * (layout.separator == " ")
    is_ragged = layout.width != len(layout.table.columns)
    if any(it in block for it in odd) or layout.joined_by is not None or is_ragged:
        return False
    for mark in () if layout.is_literal else (b"#", b"%"):
        if mark in block:
            start = mark + b" " * layout.marks_are_labels
            if block.startswith(start) or b"\n" + start in block or b"\n " in block:
                return False
    return (
        layout.separator == " " or b'"' not in block or (b' "' not in block and b'" ' not in block)
    )


def _parsed(block: bytes, layout: Layout) -> dict[int, Any]:
    """The columns that are needed, as text. Raises ArrowInvalid."""
    needed = sorted({*layout.wanted, layout.negative} - {None})  # type: ignore[type-var]
    names = [str(it) for it in range(layout.width)]
    # A header that comes again is then left to Python, as a missing end is.
    name = layout.table.columns[layout.ends[0]].name if layout.end_name else ""
    absent = ["", *NO_VERTEX, name, name.lower(), name.upper(), name.title()]
    table = csv.read_csv(
        pa.py_buffer(block),
        csv.ReadOptions(use_threads=False, column_names=names, block_size=len(block) + 1),
        csv.ParseOptions(delimiter=layout.separator, ignore_empty_lines=False),
        csv.ConvertOptions(
            column_types=dict.fromkeys(names, pa.string()),
            include_columns=[*map(str, needed)],
            null_values=absent,
            strings_can_be_null=True,
        ),
    )
    return {int(name): table[name].chunk(0) for name in table.column_names}


def read_block(block: bytes, first: int, layout: Layout) -> tuple[Block, list[int]] | None:
    """Its plain rows, and the numbers of the other lines; None if the block is not plain."""
    try:
        columns = _parsed(block, layout) if _is_plain(block, layout) else {}
    except pa.ArrowInvalid:
        return None
    lines = range(first, first + np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))
    if not columns or len(columns[layout.ends[0]]) != len(lines):
        return None
    marks = [columns[it].is_null() for it in layout.ends if columns[it].null_count]
    if layout.negative is not None:
        marks.append(compute.not_equal(columns[layout.negative], "false").fill_null(False))
    if not marks:
        return Block([columns[it] for it in layout.wanted], lines), []
    is_odd, numbers = reduce(compute.or_, marks).to_numpy(False), np.array(lines)
    plain = Block([columns[it].filter(~is_odd) for it in layout.wanted], numbers[~is_odd])
    return plain, numbers[is_odd].tolist()


def joined(columns: list[Any]) -> Any:
    """One array, of arrays and lists of text."""
    chunks = [pa.array(it, pa.string()) if isinstance(it, list) else it for it in columns]
    return pa.chunked_array(chunks, pa.string())


def as_text(columns: list[Any]) -> Any:
    """As `joined`, with each missing cell empty."""
    cells = joined(columns)
    return cells.fill_null("") if cells.null_count else cells


def numbered(columns: list[Any]) -> tuple[NDArray[Any], list[str]]:
    """A number for each cell of these arrays or lists in turn, and the label of each number."""
    encoded = compute.dictionary_encode(as_text(columns)).chunks
    numbers = np.concatenate([np.empty(0, np.int32), *(it.indices.to_numpy() for it in encoded)])
    return numbers, encoded[-1].dictionary.to_pylist() if encoded else []


def plain_numbers(columns: list[Any]) -> NDArray[Any] | None:
    """None unless each cell is missing, or a number as a program writes one."""
    cells = joined(
        [[cell or None for cell in it] if isinstance(it, list) else it for it in columns]
    )
    with suppress(pa.ArrowInvalid):
        return cells.cast(pa.float64()).to_numpy()
    with suppress(pa.ArrowInvalid):
        return compute.ascii_trim_whitespace(cells).cast(pa.float64()).to_numpy()
    return None
