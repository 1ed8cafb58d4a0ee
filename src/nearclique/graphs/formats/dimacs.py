"""DIMACS: `c` comments, a line `p edge VERTICES EDGES`, then a line `e U V` for each edge. PACE's
files leave out the `e`.

The binary form has the length of that preamble, the preamble, and the lower triangle as bits.
"""

import re
from typing import IO

import numpy as np

from nearclique.graphs.build import from_declared
from nearclique.graphs.errors import ShortOfHeaderError
from nearclique.graphs.graph import Graph
from nearclique.graphs.text.blocks import Text
from nearclique.graphs.text.declared_sizes import Header
from nearclique.graphs.text.scan import has_further_columns, read_pairs
from nearclique.support.errors import InputError

_COMMENTS = (b"c", b"%", b"#", b"d ", b"v ", b"x ")  # the last three describe a generator
_PROBLEM = re.compile(rb"p\s+[A-Za-z]\w*\s+(\d{1,39})\s+(\d{1,39})(\s+\d+)*")
_EDGE = re.compile(rb"[ea]\s+\d+\s+\d+")


def recognises(lines: list[bytes], name: str) -> bool:
    body = [line for line in lines if line and not line.startswith(_COMMENTS)]
    return bool(body) and bool(_PROBLEM.fullmatch(body[0]) or all(map(_EDGE.match, body)))


def read(text: Text) -> Graph:
    text.skip_comments(_COMMENTS)
    problem = _PROBLEM.fullmatch(text.peek() or b"")
    if not problem:
        raise text.error("a problem line, 'p edge VERTICES EDGES'")
    header = Header(text.line_number, int(problem[1]), int(problem[2]))
    text.skip()
    lines = [line for line in text.sample(1000) if not line.startswith(_COMMENTS)]
    directed = any(line.startswith(b"a") for line in lines)
    weighted = any(it.startswith(b"n") for it in lines) or has_further_columns(
        it.lstrip(b"ea") for it in lines
    )
    pairs, _ = read_pairs(text, dimacs=True, span=(1, header.vertices))
    graph = from_declared(pairs, header.vertices, "dimacs", directed=directed, weighted=weighted)
    return header.check(graph, len(pairs))


def recognises_binary(start: bytes) -> bool:
    return bool(re.match(rb"\s*\d{1,7} *\r?\n(c\s|p\s+\w+\s+\d)", start))


def read_binary(stream: IO[bytes]) -> Graph:
    length = stream.readline(20).strip()
    preamble = stream.read(int(length)) if length.isdigit() and len(length) < 8 else b""
    problems = [
        (i, _PROBLEM.fullmatch(it.strip())) for i, it in enumerate(preamble.split(b"\n"), 2)
    ]
    headers = [Header(line, int(it[1]), int(it[2])) for line, it in problems if it]
    if not headers:
        raise InputError("the preamble has no problem line, 'p edge VERTICES EDGES'")
    header, parts = headers[0], [np.empty((0, 2), np.int32)]
    for v in range(header.vertices):
        if len(row := stream.read(v // 8 + 1)) <= v // 8:
            said = f"{header.vertices:,} vertices, but the file is cut short at {v:,}"
            raise header.error(said, ShortOfHeaderError)
        earlier = np.flatnonzero(np.unpackbits(np.frombuffer(row, np.uint8))[: v + 1])
        parts.append(np.column_stack([np.full_like(earlier, v), earlier]).astype(np.int32) + 1)
    if stream.read(1):
        raise header.error(f"{header.vertices:,} vertices, but more rows follow")
    pairs = np.concatenate(parts)
    return header.check(from_declared(pairs, header.vertices, "dimacs-binary"), len(pairs))
