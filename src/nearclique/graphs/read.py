"""Reading a graph file, whose format is found from its content."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import IO

from nearclique.graphs.formats import (
    binary,
    dimacs,
    edge_list,
    markup,
    matlab,
    matrix_market,
    metis,
    pajek,
    table,
)
from nearclique.graphs.formats.archives import DAMAGE, unpack
from nearclique.graphs.formats.text import Text
from nearclique.graphs.graph import DEGREES_FILE, LISTS_FILE, Graph
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError, unknown_name

_FROM_BYTES: dict[str, Callable[[IO[bytes]], Graph]] = {
    "binary": binary.read,
    "dimacs-binary": dimacs.read_binary,
    "graphml": markup.read_graphml,
    "mat": matlab.read,
}
_FROM_TEXT: dict[str, Callable[[Text], Graph]] = {
    "adjlist": table.read_adjacency_lists,
    "csv": edge_list.read,
    "dimacs": dimacs.read,
    "edges": partial(edge_list.read, guessing=False),
    "gml": markup.read_gml,
    "konect": edge_list.read,
    "labels": table.read,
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
    "metis": metis.recognises,
}
# These would otherwise pass for an edge list with text labels.
_REFUSED = {
    "HTML or XML": rb"<[!?]|<[A-Za-z]\w*(>|\s)",
    "JSON": rb'\{\s*("|$)|\[\s*([\[{"\d]|$)',
    "DOT": rb"(strict\s+)?(di)?graph\s*\S*\s*\{",
    "a Git LFS pointer": rb"version https://git-lfs",
    "an error message": rb"(?i)(\d{3}:? )?(not found|forbidden|access denied)$",
}


def parse_file(path: Path, member: str = "", format: str | None = None) -> Graph:
    """`member` names the file to take from an archive, where that is known."""
    if format and format.lower() not in _FROM_BYTES | _FROM_TEXT:
        raise unknown_name("format", format, sorted(_FROM_BYTES | _FROM_TEXT))
    try:
        with ExitStack() as stack:
            if path.is_dir():
                return binary.read(
                    stack.enter_context((path / DEGREES_FILE).open("rb")), path / LISTS_FILE
                )
            layers, name = unpack(path, member, stack)
            graph = _parse(layers[-1], name.lower(), (format or "").lower())
            for layer in layers[:0:-1]:  # a checksum comes last
                while layer.read(1 << 20):
                    pass
            return graph
    except UnicodeDecodeError:
        raise InputError(
            "the file starts as UTF-16 or UTF-32, but is damaged or cut short"
        ) from None
    except DAMAGE as error:
        cause = getattr(error, "strerror", None) or f"the file is damaged or cut short ({error})"
        raise InputError(cause) from None


def _binary_format(start: bytes) -> str:
    if start.startswith(b"MATLAB "):
        return "mat"
    if start.startswith(binary.MAGIC):
        return "binary"
    if re.match(r"\s*<(?s:.*?)(?<=[<:])graphml\b", decode(start)):
        return "graphml"
    return "dimacs-binary" if dimacs.recognises_binary(start) else ""


def _parse(stream: IO[bytes], name: str, format: str) -> Graph:
    format = format or _binary_format(stream.read(4096))
    stream.seek(0)
    if format in _FROM_BYTES:
        return _FROM_BYTES[format](stream)
    text = Text(stream)
    text.skip_comments(())
    if not (lines := text.sample(500)):
        raise InputError("the file is empty")
    if format:
        return _FROM_TEXT[format](text)
    for format, recognises in _RECOGNISERS.items():
        if recognises(lines, name):
            return _FROM_TEXT[format](text)
    first = next((line for line in lines if line and not line.startswith((b"%", b"#"))), b"")
    for kind, pattern in _REFUSED.items():
        if re.match(pattern, first):
            raise InputError(f"this is {kind}, and not a graph in a format that can be read")
    return edge_list.read(text)
