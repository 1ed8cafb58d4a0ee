"""UCINET's DL: `dl n=5 format=edgelist1`, perhaps labels, and then `data:`.

The formats edgelist1, nodelist1 and fullmatrix are read, of one matrix on one set of vertices.
"""

import re
from array import array

import numpy as np

from nearclique.graphs.build import from_declared, with_names
from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats.adjacency_matrix import from_values
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import check_declared
from nearclique.graphs.tables.numbers import number_in
from nearclique.graphs.tables.weights import warn_of_zeros
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError

_FORMATS = {"edgelist1": "edges", "el1": "edges", "nodelist1": "lists", "nl1": "lists"}
_FORMATS |= {"fullmatrix": "matrix", "fm": "matrix"}
_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_LABELS = re.compile(
    r"((?:row|col|column|level|matrix)\s+)?labels\s*:(.*?)(?=(?:(?:row|col|column|level|matrix)\s+)?labels\s*(?::|embedded)|\Z)",
    re.I | re.S,
)


def recognises(lines: list[bytes], name: str) -> bool:
    return bool(re.match(rb"(?i)dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\b)", b" ".join(lines[:5])))


def _words(text: str) -> list[str]:
    return [quoted or plain for quoted, plain in _WORD.findall(text)]


def _matrix(words: list[str], size: int, embedded: bool, text: Text) -> tuple[Graph, list[str]]:
    if len(words) != size * (size + 2 * embedded):
        raise CutShortError(f"the data is not a full matrix of {size:,} vertices; is it cut short?")
    names, rows = words[: size * embedded], np.array(words[size * embedded :]).reshape(size, -1)
    if embedded and rows[:, 0].tolist() != names:
        raise InputError("the rows and the columns of the matrix have different names")
    try:
        values = np.array([[number_in(it) for it in row[embedded:]] for row in rows.tolist()])
    except ValueError:
        raise InputError("an entry of the matrix is not a number") from None
    return from_values(values, np.arange(1, size + 1), "dl", text.reading), names


def read(text: Text) -> Graph:
    whole = "".join(block for _, block in text.decoded_blocks())
    head, *data = re.split(r"(?i)\bdata\s*:", whole, maxsplit=1)
    keys = _LABELS.sub(" ", head).lower()
    size, form = (
        re.search(r"\bn\s*[=\s]\s*(\d{1,18})", keys),
        re.search(r"format\s*=?\s*(\w+)", keys),
    )
    kind = _FORMATS.get(form[1] if form else "fullmatrix")
    if not kind or re.search(r"\bn[rc]\b|\bnm\s*=?\s*(?!1\b)\d|diagonal\s*=?\s*absent", keys):
        raise InputError(
            "of UCINET DL, only a single one-mode edgelist1, nodelist1 or fullmatrix is read"
        )
    if not (size and data):
        raise CutShortError("UCINET DL needs n= and data:; is the file cut short?")
    count, embedded = int(size[1]), "embedded" in keys
    check_declared(count, len(whole))
    listed = (
        _words(it[2])
        for it in _LABELS.finditer(head)
        if not (it[1] or "").lower().startswith(("l", "m"))
    )
    names = next(listed, [])
    if kind == "matrix" and count:
        graph, embedded_names = _matrix(_words(data[0]), count, embedded, text)
        return with_names(graph, embedded_names or names)
    text.reading.refuse_for("a list of UCINET DL")
    place, ends, zeros = {name: i for i, name in enumerate(names, 1)}, array("q"), 0
    for number, line in enumerate(data[0].split("\n"), head.count("\n") + 1):
        words = _words(line)
        zeros += kind == "edges" and bool(re.fullmatch(r"0(\.0*)?", "".join(words[2:])))
        words = words[:2] if kind == "edges" else words
        if not embedded and not all(it.isdecimal() and len(it) < 18 for it in words):
            raise InputError(f"line {number}: expected vertex numbers, found {line.strip()[:60]!r}")
        vertices = [place.setdefault(it, len(place) + 1) if embedded else int(it) for it in words]
        ends.extend(v for other in vertices[1:] for v in (vertices[0], other))
    warn_of_zeros(zeros)
    graph = from_declared(np.frombuffer(ends, np.int64).reshape(-1, 2).copy(), count, "dl")
    unnamed = [f"vertex {it + 1}" for it in range(len(place), count)] if place else []
    return with_names(graph, [*place, *unnamed])
