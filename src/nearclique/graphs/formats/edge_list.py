"""Edge lists: two labels a line, apart by blanks, commas or semicolons.

Further columns are ignored, and so are lines that start with % or #. If most of the first lines
start with two whole numbers, the file is scanned in compiled code; otherwise table.py reads it.
"""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.build import from_declared, from_labelled
from nearclique.graphs.formats import table
from nearclique.graphs.formats.header import Header, whole_numbers
from nearclique.graphs.formats.scan import SPACE, has_further_columns, read_pairs
from nearclique.graphs.formats.text import Text
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_COMMENTS = (b"%", b"#")
_NUMBERS = re.compile(rb'"?(-?\d+)["\s]*([\s,;|])["\s]*(-?\d+)($|["\s,;|])')
_PLAIN_NUMBER = re.compile(rb"0|-?[1-9]\d{0,17}")  # 007 and longer ones are kept as text
_SNAP = re.compile(rb"#\s*Nodes:\s*(\d{1,39})\s+Edges:\s*(\d{1,39})")
_KONECT = re.compile(rb"%\s*(sym|asym|bip)\b")


def read(text: Text, guessing: bool = True) -> Graph:
    """Without `guessing`, every line of numbers is an edge, whatever else it might be."""
    comments = text.skip_comments(_COMMENTS)
    lines = [it for it in text.sample(1000) if it.strip(b',;" \t') and not it.startswith(_COMMENTS)]
    if not lines:
        raise InputError("the file holds no edges")
    if guessing:
        _refuse_other_shapes(lines, text)
    numeric = [match for line in lines if (match := _NUMBERS.match(line))]
    plain = all(_PLAIN_NUMBER.fullmatch(match[i]) for match in numeric for i in (1, 3))
    above = lines[: lines.index(numeric[0].string)] if numeric else []
    if 2 * len(numeric) < len(lines) or not plain or not table.are_only_headings(above, lines):
        return table.read(text, comments)
    while text.peek() != numeric[0].string:
        text.skip()
    line, separator = text.line_number, numeric[0][2]
    weighted = has_further_columns(match.string for match in numeric)
    pairs = read_pairs(text, SPACE if separator.isspace() else ord(separator))
    if guessing and (graph := _under_comments(pairs, comments, weighted)):
        return graph
    sized = guessing and len(whole_numbers(numeric[0].string)) == 2 and not above
    if sized and (graph := _under_size_line(pairs, line, weighted)):
        return graph
    return from_labelled(pairs, "edges", weighted=weighted)


def _refuse_other_shapes(lines: list[bytes], text: Text) -> None:
    """Adjacency lists and matrices would read as edges with further columns, and come out wrong."""
    rows = [re.split(rb"[\s,;]+", line.strip(b",;")) for line in lines]
    widths = {len(row) for row in rows if all(map(bytes.isdigit, row))}
    where, otherwise = (
        f"line {text.line_number}: this looks like",
        "--format edges to ignore all but two columns",
    )
    if len(widths) > 2 and max(widths) > 3:
        raise InputError(f"{where} adjacency lists; give --format adjlist or metis, or {otherwise}")
    cells, width = [cell for row in rows[1:] for cell in row[1:]], len(rows[-1])
    zeros = sum(bool(re.fullmatch(rb"0(\.0*(e\+00)?)?", cell)) for cell in cells[:10_000])
    square = abs(len(rows) - width) <= 1 or width > len(rows) >= 999
    if width > 4 and square and zeros >= min(len(rows) - 1, 10):
        raise InputError(
            f"{where} an adjacency matrix; save it as a list of edges, or give {otherwise}"
        )


def _under_comments(
    pairs: NDArray[Any], comments: dict[int, bytes], weighted: bool
) -> Graph | None:
    """SNAP's comments give the number of edges. KONECT's give the kind of graph, and then perhaps
    the numbers of edges and of vertices."""
    for line, comment in comments.items():
        if snap := _SNAP.match(comment):
            directed = any(re.match(rb"#\s*Directed", it) for it in comments.values())
            graph = from_labelled(pairs, "edges", directed=directed, weighted=weighted)
            return Header(line, int(snap[1]), int(snap[2])).check(graph, len(pairs))
    line, comment = min(comments.items(), default=(0, b""))
    if not (konect := _KONECT.match(comment)):
        return None
    sizes = whole_numbers(comments.get(line + 1, b"").lstrip(b"%"))
    header = Header(line + 1, max(sizes[1:]), sizes[0]) if len(sizes) == 3 else None
    dropped = {"directed": konect[1] == b"asym", "weighted": weighted}
    if header and not 1 <= pairs.min() <= pairs.max() <= header.vertices:
        raise header.error(
            f"{header.vertices:,} vertices, but they go from {pairs.min()} to {pairs.max()}"
        )
    if b"dynamic" in comment:
        log.warning(f"line {line}: the graph is dynamic, and every edge that it ever had is read")
    if konect[1] == b"bip":
        left = max(int(pairs[:, 0].max()), sizes[1] if header else 0)
        log.warning(f"line {line}: the graph is bipartite, so {left} is added to the second column")
        pairs = pairs + np.array([0, left])
        header = header and Header(header.line, left + sizes[2], sizes[0])
    if not header:
        return from_labelled(pairs, "konect", **dropped)
    return header.check(from_declared(pairs, header.vertices, "konect", **dropped), len(pairs))


def _under_size_line(pairs: NDArray[Any], line: int, weighted: bool) -> Graph | None:
    """A first line `VERTICES EDGES` looks like an edge. It is a header if it fits what follows,
    and would otherwise bring in a vertex that occurs nowhere else."""
    (size, edges), rest = pairs[0].tolist(), pairs[1:]
    if len(rest) < 2 or (first := min(int(rest.min()), 1)) < 0:
        return None
    largest = int(rest.max())
    if largest >= first + size:
        return None
    if edges == len(rest) and (largest < edges or (first == 0 and size == largest + 1)):
        return from_declared(
            rest, Header(line, size, edges).vertices, "edges", first, weighted=weighted
        )
    if edges == len(rest) >= 10:
        log.warning(
            f"line {line}: '{size} {edges}' was read as an edge; if it is a header, remove it"
        )
    elif len(rest) >= 10 and edges > max(size, largest) + 1 and size > 1:
        raise InputError(
            f"line {line}: this looks like a header that declares {edges:,} edges, but "
            f"{len(rest):,} follow; if it is an edge, give --format edges"
        )
    return None
