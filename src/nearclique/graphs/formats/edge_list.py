"""Edge lists: two labels a line, apart by blanks, commas or semicolons.

Further columns are ignored, and so are lines that start with % or #. If the edges are two whole
numbers at the start of each line, compiled code scans the file; otherwise it is read as any table.
"""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.build import from_declared, from_labelled
from nearclique.graphs.errors import NotNumbersError
from nearclique.graphs.graph import Graph
from nearclique.graphs.tables import edges as any_table
from nearclique.graphs.tables.cells import sample_rows
from nearclique.graphs.tables.head import NO_VERTEX
from nearclique.graphs.tables.identities import warn_of_two_kinds
from nearclique.graphs.tables.layout import find_layout
from nearclique.graphs.tables.weights import warn_of_zeros
from nearclique.graphs.text.blocks import Text
from nearclique.graphs.text.declared_sizes import Header, whole_numbers
from nearclique.graphs.text.scan import SPACE, has_further_columns, read_pairs
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_COMMENTS = (b"%", b"#")
_NUMBERS = re.compile(rb'"?(-?\d+)["\s]*([\s,;|])["\s]*(-?\d+)($|["\s,;|])')
_PLAIN_NUMBER = re.compile(rb"0|-?[1-9]\d{0,17}")  # 007 and longer ones are kept as text
_SNAP = re.compile(rb"#\s*Nodes:\s*(\d{1,39})\s+Edges:\s*(\d{1,39})")
_KONECT = re.compile(rb"%\s*(sym|asym|bip)\b")


def read(text: Text, guessing: bool = True) -> Graph:
    """Without `guessing`, every line of numbers is an edge, whatever else it might be."""
    comments, reading = text.skip_comments(_COMMENTS), text.reading
    lines = [it for it in text.sample(1000) if it.strip(b',;" \t') and not it.startswith(_COMMENTS)]
    numeric = [match for line in lines if (match := _NUMBERS.match(line))]
    plain = all(_PLAIN_NUMBER.fullmatch(match[i]) for match in numeric for i in (1, 3))
    konect = _KONECT.match(min(comments.items(), default=(0, b""))[1])
    if konect and konect[1] == b"bip" and (reading.weighs or reading.columns):
        raise InputError("a bipartite KONECT file is read only whole, without columns or weights")
    if guessing and not reading.columns:
        _refuse_lists(lines, text)
    if (
        not numeric
        or 2 * len(numeric) < len(lines)
        or not plain
        or reading.weighs
        or reading.columns
    ):
        return any_table.read(text.again())
    layout, said, above = None, "", lines[: lines.index(numeric[0].string)]
    widths = {len(re.split(rb"[\s,;|]+", it)) for it in lines}
    is_numbered = re.fullmatch(rb"0[,;\t]1([,;\t]\d)*", lines[0])
    if above or (guessing and not konect and (max(widths) > 2 or is_numbered)):
        layout = find_layout(*sample_rows(text := text.again()), reading)
        while text.line_number < layout.first_line:
            text.skip()
        text.skip_comments(_COMMENTS)
        if (
            layout.ends != (0, 1)
            or layout.weight not in (None, 2)
            or layout.negative is not None
            or not _NUMBERS.match(text.peek() or b"")
        ):
            return any_table.read_with(text, layout)
        said = layout.describe()
    while not (first := _NUMBERS.match(text.peek() or b"0 0")):
        text.skip()
    line, separator = text.line_number, first[2]
    weighted = has_further_columns(match.string for match in numeric)
    try:
        pairs, zeros = read_pairs(
            text, SPACE if separator.isspace() else ord(separator), plain=True
        )
    except NotNumbersError:
        if not _is_for_a_table(text.peek() or b"", above):
            raise
        return any_table.read_with(text.again(), layout) if layout else any_table.read(text.again())
    warn_of_zeros(zeros if not said or (layout and layout.weight) else 0)
    if layout:
        warn_of_two_kinds(layout.table, layout.ends, pairs)
    if guessing and (graph := _under_comments(pairs, comments, weighted)):
        return graph
    sized = guessing and len(whole_numbers(first.string)) == 2 and not (above or said)
    if sized and (graph := _under_size_line(pairs, line, weighted)):
        return replace(graph, read_as=f"under the size line {line}")
    return replace(from_labelled(pairs, "edges", weighted=weighted), read_as=said)


def _is_for_a_table(line: bytes, above: list[bytes]) -> bool:
    """Whether it is the header again, or has a missing end or a label such as 007."""
    ends = re.findall(r'"[^"]*"|[^\s,;|]+', line.decode("latin-1"))[:2]
    return line in above or all(it.strip('"').isdigit() or it in NO_VERTEX for it in ends)


def _refuse_lists(lines: list[bytes], text: Text) -> None:
    """Adjacency lists would read as edges with further columns, and come out wrong."""
    rows = [re.split(rb"[\s,;]+", line.strip(b",;")) for line in lines]
    widths = {len(row) for row in rows if all(map(bytes.isdigit, row))}
    if len(widths) > 2 and max(widths) > 3:
        raise InputError(
            f"line {text.line_number}: this looks like adjacency lists; give --format adjlist or "
            "metis, or --format edges to ignore all but two columns"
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
