"""METIS: a header `VERTICES EDGES [FORMAT [WEIGHTS]]`, then a line of neighbours for each vertex.

An empty line is a vertex without neighbours. The three digits of FORMAT announce a vertex size,
vertex weights and edge weights. DIMACS10 also uses 100 to mark a multigraph, with no sizes.
"""

import numpy as np

from nearclique.graphs.build import from_declared
from nearclique.graphs.graph import Graph
from nearclique.graphs.text.blocks import Text
from nearclique.graphs.text.declared_sizes import Header, whole_numbers
from nearclique.graphs.text.scan import read_rows


def _layout(header: list[int]) -> tuple[int, int, int] | None:
    """How many sizes and weights start a line, and how many fields each neighbour takes."""
    code = f"{header[2]:03}" if len(header) > 2 else "000"
    if not 2 <= len(header) <= 4 or len(code) > 3 or set(code) - {"0", "1"}:
        return None
    weights = max(1, header[3]) if len(header) > 3 else 1
    if weights > 1000:
        return None
    return int(code[0]), weights * int(code[1]), 1 + int(code[2])


def recognises(lines: list[bytes], name: str) -> bool:
    """An edge list can start like a METIS file, but its lines do not name each other back."""
    lines = [line for line in lines if not line.startswith(b"%")]
    header = whole_numbers(lines[0]) if lines else []
    if not (layout := _layout(header)):
        return False
    like_pairs = len({len(line.split()) for line in lines[1:] if line}) == 1
    if name.endswith((".graph", ".metis")) and (not like_pairs or len(lines) == header[0] + 1):
        return True
    sizes, weights, step = layout
    rows = [set(whole_numbers(line)[sizes + weights :: step]) for line in lines[1:]]
    arcs = [(u, v) for u, row in enumerate(rows, start=1) for v in row]
    visible = [(u, v) for u, v in arcs if v <= len(rows)]
    return (
        all(1 <= v <= header[0] and u <= header[0] and u != v for u, v in arcs)
        and all(u in rows[v - 1] for u, v in visible)
        and (len(visible) > 0 or len({len(row) for row in rows}) > 2)
    )


def read(text: Text) -> Graph:
    text.skip_comments((b"%",))
    header = whole_numbers(text.peek())
    if not (layout := _layout(header)):
        raise text.error("a METIS header, 'VERTICES EDGES [FORMAT]'")
    (size, edges), (sizes, weights, step) = header[:2], layout
    declared = Header(text.line_number, size, edges)
    text.skip()
    values, lengths = read_rows(text)
    # A last vertex without neighbours may have lost its line end.
    if len(lengths) < size - 1 or lengths[size:].any():
        raise declared.error(f"{size:,} vertices, but {len(lengths):,} lines follow")
    lengths = lengths[:size]
    multigraph = layout == (1, 0, 1) and len(values) != size + 2 * edges
    leading = 0 if multigraph else sizes + weights
    if (uneven := (lengths < leading) | ((lengths - leading) % step != 0)).any():
        raise declared.error(f"weights that the line of vertex {uneven.argmax() + 1} does not have")
    if leading or step > 1:
        column = np.arange(len(values)) - np.repeat(np.cumsum(lengths) - lengths, lengths) - leading
        values = values[(column >= 0) & (column % step == 0)]
    if not multigraph and len(values) not in (edges, 2 * edges):  # some count both directions
        raise declared.error(f"{edges:,} edges, but the lists hold {len(values):,} ends")
    owners = np.repeat(np.arange(1, len(lengths) + 1, dtype=np.int32), (lengths - leading) // step)
    if (outside := (values < 1) | (values > size)).any():
        first = outside.argmax()
        raise declared.error(f"{size:,} vertices, but vertex {owners[first]} lists {values[first]}")
    pairs, weighted = np.column_stack([owners, values]), leading > 0 or step > 1
    return from_declared(pairs, size, "metis", weighted=weighted, both_ways=True)
