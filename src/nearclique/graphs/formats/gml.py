"""GML. networkx's reader refuses repeated edges, and holds each edge as Python objects."""

import html
import re

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats.elements import Elements
from nearclique.graphs.graph import Graph
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError

_GML_TOKEN = re.compile(r'\n|"[^"]*"?|#.*|[\[\]]|[^\s\[\]"]+')


def recognises(lines: list[bytes], name: str) -> bool:
    start = b"\n".join(line for line in lines[:50] if not line.startswith(b"#"))
    return bool(re.match(rb'(\s*[A-Za-z]\w*\s+("[^"]*"|[\d.]+))*\s*graph\s*\[', start))


def read(text: Text) -> Graph:
    found, line, key = Elements(text.reading), text.line_number, None
    stack: list[tuple[str, dict[str, str], int]] = [("", {}, 0)]  # the lists that are open
    for match in _GML_TOKEN.finditer("".join(block for _, block in text.decoded_blocks())):
        token = match[0]
        line += token.count("\n")
        if token[0] in "\n#":
            continue
        if token == "]" and key is None and len(stack) > 1:
            kind, values, start = stack.pop()
            if kind in ("node", "edge") and stack[-1][0] == "graph":
                found.add(kind, values, start)
            if kind == "graph":
                found.graphs, found.directed = found.graphs + 1, values.get("directed") == "1"
        elif key is None and re.fullmatch(r"[A-Za-z_]\w*", token):
            key = token
        elif key is None or token == "]":
            raise InputError(f"line {line}: expected a key and its value, found {token[:40]!r}")
        elif token == "[":
            stack.append((key, {}, line))
            key = None
        else:
            # Without quotes, an id is a number, and 1.0 is 1.
            is_whole = key in ("id", "source", "target") and re.fullmatch(r"[-+]?\d+\.0*", token)
            token = token.partition(".")[0] if is_whole else token
            stack[-1][1][key], key = html.unescape(token.strip('"')), None
    if len(stack) > 1 or key:
        raise CutShortError(
            f"line {stack[-1][2] or line}: this is never closed; is the file cut short?"
        )
    return found.graph("gml")
