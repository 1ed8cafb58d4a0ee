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
    graph6,
    markup,
    matlab,
    matrix_market,
    metis,
    pajek,
    refused,
    ucinet,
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
    "graphml": markup.read_graphml,
    "mat": matlab.read,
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
    "gml": markup.read_gml,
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
    "gml": markup.recognises_gml,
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
_TABLES = {"csv", "edges", "konect", "labels", "matrix", "mtx", "dl"}  # they read the options


def parse_file(
    path: Path, member: str = "", format: str | None = None, reading: Reading | None = None
) -> Graph:
    """`member` names the file to take from an archive, where that is known."""
    reading = reading or Reading(format)
    format = reading.format
    if format and format.lower() not in _FROM_BYTES | _FROM_TEXT:
        raise unknown_name("format", format, sorted(_FROM_BYTES | _FROM_TEXT))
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


def _binary_format(start: bytes) -> str:
    if start.startswith(b"MATLAB "):
        return "mat"
    if start.startswith(binary.MAGIC):
        return "binary"
    if re.match(r"\s*<(?s:.*?)(?<=[<:])graphml\b", decode(start)):
        return "graphml"
    return "dimacs-binary" if dimacs.recognises_binary(start) else ""


def _text_format(text: Text) -> str:
    lines, name = text.sample(500), text.name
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
    format = (reading.format or "").lower() or _binary_format(start)
    stream.seek(0)
    if format in _FROM_BYTES:
        reading.refuse_for(format)
        return _FROM_BYTES[format](stream)
    text = Text(stream, reading, name)
    text.skip_comments(())
    if not text.sample(1):
        raise InputError("the file is empty")
    format = format or _text_format(text)
    if format not in _TABLES:
        reading.refuse_for(format)
    return _FROM_TEXT[format](text)
