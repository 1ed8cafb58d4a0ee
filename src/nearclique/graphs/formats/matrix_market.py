"""Matrix Market coordinate files. Every stored entry is an edge, as the papers count them, unless
a threshold is given.

Network Repository's copies bend the format: the banner may have one percent sign, and the size
line may be commented out, missing, or only the number of rows.
"""

import io
from dataclasses import replace

import numpy as np

from nearclique.graphs.build import from_declared, from_labelled
from nearclique.graphs.graph import Graph
from nearclique.graphs.tables.weights import warn_of_zeros
from nearclique.graphs.text.blocks import Text
from nearclique.graphs.text.declared_sizes import Header, whole_numbers
from nearclique.graphs.text.scan import has_further_columns, read_pairs
from nearclique.support.errors import InputError


def _is_size(numbers: list[int]) -> bool:
    return len(numbers) == 3 and numbers[0] == numbers[1]


def recognises(lines: list[bytes], name: str) -> bool:
    if lines[0].lstrip(b"% ").lower().startswith(b"matrixmarket"):
        return True
    rows = [whole_numbers(line) for line in lines if line and not line.startswith(b"%")]
    return (
        len(rows) > 1
        and _is_size(rows[0])
        and rows[0][0] > 0
        and (len(rows[1]) == 2 or name.endswith(".mtx"))
    )


def read(text: Text) -> Graph:
    comments = text.skip_comments((b"%",))
    banner = min(comments.items())[1].lower().split() if comments else []
    if b"array" in banner:
        raise InputError("a dense Matrix Market array is not a graph; use the coordinate form")
    size, header = whole_numbers(text.peek()), None
    line, commented = max(comments.items(), default=(0, b""))
    if _is_size(size) or len(size) == 1:
        header = Header(text.line_number, size[0], size[2] if size[1:] else None)
        text.skip()
    elif _is_size(size_above := whole_numbers(commented.lstrip(b"%"))):
        header = Header(line, size_above[0], size_above[2])
    elif len(size) == 3:
        raise text.error("the size of a square matrix")
    dropped = {"directed": b"general" in banner, "weighted": has_further_columns(text.sample(1000))}
    text.reading.refuse_for("Matrix Market", weights=False)
    if text.reading.weighs:
        return _above_threshold(text, header, dropped)
    pairs, zeros = read_pairs(text, span=(1, header.vertices) if header else None)
    warn_of_zeros(zeros * (b"complex" not in banner), "entries")
    if header:
        return header.check(from_declared(pairs, header.vertices, "mtx", **dropped), len(pairs))
    if not len(pairs):
        raise text.error("a size line or an entry")
    return from_labelled(pairs, "mtx", **dropped)


def _above_threshold(text: Text, header: Header | None, dropped: dict[str, bool]) -> Graph:
    try:
        blocks = [
            np.loadtxt(io.BytesIO(it), comments="%", usecols=(0, 1, 2), ndmin=2)
            for it in text.blocks()
            if it.strip()
        ]
    except ValueError:
        raise InputError("--min-weight needs two vertices and a weight in each entry") from None
    entries = np.concatenate([np.empty((0, 3)), *blocks])
    if header and header.entries not in (None, len(entries)):
        raise header.error(f"{header.entries:,} entries, but {len(entries):,} follow")
    pairs = entries[text.reading.keeps(entries[:, 2]), :2].astype(np.int64)
    size = header.vertices if header else int(entries[:, :2].max(initial=0))
    return replace(from_declared(pairs, size, "mtx", **dropped), read_as=text.reading.threshold())
