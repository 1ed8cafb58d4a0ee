"""Reading a block of plain rows with Arrow's CSV engine, some twenty times as fast as Python does.

It takes only a block that needs no judgement. Any other is left to edge_rows.py, which reads
every row in the same way and can name a bad line.
"""

from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import compute, csv

from nearclique.graphs.tables.head import MISSING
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


def read_block(block: bytes, layout: Layout) -> tuple[Any, Any, NDArray[Any] | None] | None:
    """The two columns of labels, and the weights; None if the block is not plain."""
    if not _is_plain(block, layout):
        return None
    names = [str(it) for it in range(layout.width)]
    types = {names[it]: pa.string() for it in layout.ends}
    types |= {} if layout.weight is None else {names[layout.weight]: pa.float64()}
    try:
        table = csv.read_csv(
            pa.py_buffer(block),
            csv.ReadOptions(use_threads=False, column_names=names, block_size=len(block) + 1),
            csv.ParseOptions(delimiter=layout.separator, ignore_empty_lines=False),
            csv.ConvertOptions(
                column_types=types,
                include_columns=list(types),
                null_values=["", *MISSING],
                strings_can_be_null=True,
            ),
        )
    except pa.ArrowInvalid:
        return None
    lines = np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n"))
    if table.num_rows != lines or any(it.null_count for it in table.columns):
        return None
    first, second, *weights = (it.chunk(0) for it in table.columns)
    return first, second, weights[0].to_numpy() if weights else None


def numbered(columns: list[Any]) -> tuple[NDArray[Any], list[str]]:
    """A number for each cell of these arrays or lists in turn, and the label of each number."""
    chunks = [pa.array(it, pa.string()) if isinstance(it, list) else it for it in columns]
    encoded = compute.dictionary_encode(pa.chunked_array(chunks, pa.string())).chunks
    numbers = np.concatenate([it.indices.to_numpy() for it in encoded])
    return numbers, encoded[-1].dictionary.to_pylist()
