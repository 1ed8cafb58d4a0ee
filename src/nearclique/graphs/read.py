"""Reading a graph file, whose format is found from its content."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import IO

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats import (
    adjacency_lists,
    adjacency_matrix,
    binary,
    dimacs,
    edge_list,
    gml,
    graph6,
    json_graphs,
    matlab,
    matrix_market,
    metis,
    pajek,
    parquet,
    refused,
    ucinet,
    workbook,
    xml_graphs,
)
from nearclique.graphs.graph import DEGREES_FILE, LISTS_FILE, Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import edges
from nearclique.graphs.text.archives import DAMAGE, unpack
from nearclique.graphs.text.blocks import Text
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError, unknown_name

_FROM_BYTES: dict[str, Callable[[IO[bytes]], Graph]] = {
    "binary": binary.read,
    "dimacs-binary": dimacs.read_binary,
    "mat": matlab.read,
}
_WITH_OPTIONS: dict[str, Callable[[IO[bytes], Reading], Graph]] = {
    "excel": workbook.read,
    "gexf": xml_graphs.read_gexf,
    "graphml": xml_graphs.read_graphml,
    "json": json_graphs.read,
    "parquet": parquet.read,
}
_FROM_TEXT: dict[str, Callable[[Text], Graph]] = {
    "adjlist": adjacency_lists.read_lists,
    "dl": ucinet.read,
    "graph6": graph6.read,
    "lgl": adjacency_lists.read_lgl,
    "matrix": adjacency_matrix.read,
    "sif": adjacency_lists.read_sif,
    "sparse6": graph6.read,
    "csv": edge_list.read,
    "dimacs": dimacs.read,
    "edges": partial(edge_list.read, guessing=False),
    "gml": gml.read,
    "konect": edge_list.read,
    "labels": edges.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
    "pace": dimacs.read,
    "pajek": pajek.read,
}
_RECOGNISERS = {
    "mtx": matrix_market.recognises,
    "pajek": pajek.recognises,
    "gml": gml.recognises,
    "dimacs": dimacs.recognises,
    "dl": ucinet.recognises,
    "metis": metis.recognises,
    "graph6": graph6.recognises,
}
# These have no mark of their own, so they are tried after the formats that are refused.
_GUESSES = {
    "lgl": adjacency_lists.recognises_lgl,
    "sif": adjacency_lists.recognises_sif,
    "adjlist": adjacency_lists.recognises_lists,
}
_LONG_LINE = 1 << 20  # bytes, which would take long to split into cells
_FORMATS = sorted([*_FROM_BYTES, *_WITH_OPTIONS, *_FROM_TEXT])
_TABLES = {"csv", "edges", "konect", "labels", "matrix", "mtx", "dl", "parquet"}
_WITH_ATTRIBUTES = {"gexf", "gml", "graphml", "json"}
_BY_FIRST_BYTES = {
    b"MATLAB ": "mat",
    binary.MAGIC: "binary",
    b"PAR1": "parquet",
    b"PK\3\4": "excel",  # any other zip file has been unpacked
    b"\xd0\xcf\x11\xe0": "excel",
}
_BY_FIRST_TEXT = {
    "graphml": r"\s*<(?s:.*?)(?<=[<:])graphml\b",
    "gexf": r"\s*<(?s:.*?)(?<=[<:])gexf\b",
    "json": r'\s*(\{\s*["}]|\[\s*[][{"\d])',
}


def parse_file(
    path: Path, member: str = "", format: str | None = None, reading: Reading | None = None
) -> Graph:
    """`member` names the file to take from an archive, where that is known."""
    reading = reading or Reading(format)
    format = reading.format
    if format and format.lower() not in _FORMATS:
        raise unknown_name("format", format, _FORMATS)
    try:
        with ExitStack() as stack:
            if path.is_dir():
                reading.refuse_for("binary")
                return binary.read(
                    stack.enter_context((path / DEGREES_FILE).open("rb")), path / LISTS_FILE
                )
            layers, name = unpack(path, member, stack)
            graph = _parse(layers[-1], name.lower(), reading)
            for layer in layers[:0:-1]:  # a checksum comes last
                while layer.read(1 << 20):
                    pass
            return graph
    except UnicodeDecodeError:
        raise CutShortError(
            "the file starts as UTF-16 or UTF-32, but is damaged or cut short"
        ) from None
    except DAMAGE as error:
        if cause := getattr(error, "strerror", None):
            raise InputError(cause) from None
        raise CutShortError(f"the file is damaged or cut short ({error})") from None


def _format_by_start(start: bytes) -> str:
    text = decode(start).lstrip("\ufeff")
    found = [it for magic, it in _BY_FIRST_BYTES.items() if start.startswith(magic)]
    found += [it for it, pattern in _BY_FIRST_TEXT.items() if re.match(pattern, text)]
    return found[0] if found else "dimacs-binary" if dimacs.recognises_binary(start) else ""


def _check_options(reading: Reading, format: str) -> None:
    if format in _TABLES:
        reading.refuse_sheet(format)
    elif format in _WITH_ATTRIBUTES:
        reading.refuse_columns(format)
    elif format != "excel":
        reading.refuse_for(format)


def _text_format(text: Text) -> str:
    lines, name = text.sample(500), text.name
    is_one_line = len(lines) == 1 and len(lines[0]) > _LONG_LINE
    if is_one_line and not (gml.recognises(lines, name) or graph6.recognises(lines, name)):
        raise InputError("the file is one long line; put each edge on a line of its own")
    if found := next((it for it, fits in _RECOGNISERS.items() if fits(lines, name)), None):
        return found
    refused.refuse_text(lines, name)
    if text.reading.columns:
        return "csv"
    if found := next((it for it, fits in _GUESSES.items() if fits(lines, name)), None):
        return found
    return "matrix" if adjacency_matrix.recognises(text) else "csv"


def _parse(stream: IO[bytes], name: str, reading: Reading) -> Graph:
    start = stream.read(4096)
    refused.refuse_binary(start)
    format = (reading.format or "").lower() or _format_by_start(start)
    stream.seek(0)
    if format and format not in _FROM_TEXT:
        _check_options(reading, format)
        if format in _FROM_BYTES:
            return _FROM_BYTES[format](stream)
        return _WITH_OPTIONS[format](stream, reading)
    text = Text(stream, reading, name)
    text.skip_comments(())
    if not text.sample(1):
        raise InputError("the file is empty")
    format = format or _text_format(text)
    _check_options(reading, format)
    return _FROM_TEXT[format](text)
