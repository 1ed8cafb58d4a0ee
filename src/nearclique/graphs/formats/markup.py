"""GML and GraphML. networkx's readers refuse GML's repeated edges, give no line numbers for
GraphML, and hold each edge as Python objects; XML itself is left to expat."""

import html
import re
from typing import IO
from xml.parsers import expat

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats.elements import WEIGHTS, Elements
from nearclique.graphs.graph import Graph
from nearclique.graphs.text.blocks import Text
from nearclique.support.errors import InputError

_GML_TOKEN = re.compile(r'\n|"[^"]*"?|#.*|[\[\]]|[^\s\[\]"]+')


def recognises_gml(lines: list[bytes], name: str) -> bool:
    start = b"\n".join(line for line in lines[:50] if not line.startswith(b"#"))
    return bool(re.match(rb'(\s*[A-Za-z]\w*\s+("[^"]*"|[\d.]+))*\s*graph\s*\[', start))


def read_gml(text: Text) -> Graph:
    found, line, key = Elements(), text.line_number, None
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


def read_graphml(stream: IO[bytes]) -> Graph:
    found, parser = Elements(), expat.ParserCreate(namespace_separator=" ")
    keys: dict[str, str] = {}  # what each kind of data is called
    stack: list[tuple[str, dict[str, str], int]] = [("", {}, 0)]

    def refuse(what: str) -> None:
        raise InputError(f"line {parser.CurrentLineNumber}: {what} are not read")

    def start(tag: str, values: dict[str, str]) -> None:
        tag = tag.rpartition(" ")[2]
        if tag == "hyperedge":
            refuse("hyperedges")
        if tag == "key":
            keys[values.get("id", "")] = values.get("attr.name", "").lower()
        found.graphs += tag == "graph" and len(stack) == 2
        found.directed |= (
            values.get("edgedefault") == "directed" or values.get("directed") == "true"
        )
        stack.append((tag, values, parser.CurrentLineNumber))

    def characters(data: str) -> None:
        tag, values, _ = stack[-1]
        if tag == "data" and (name := keys.get(values.get("key", ""))) in (
            "name",
            "label",
            *WEIGHTS,
        ):
            stack[-2][1][name] = stack[-2][1].get(name, "") + data

    def end(_: str) -> None:
        if (closed := stack.pop())[0] in ("node", "edge"):
            found.add(*closed)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = lambda *_: refuse("entity declarations")
    try:
        parser.ParseFile(stream)
    except expat.ExpatError as error:
        cause = f"{expat.ErrorString(error.code)}; the XML is damaged or cut short"
        raise CutShortError(f"line {error.lineno}: {cause}") from None
    except InputError:
        raise
    except (LookupError, ValueError) as error:
        raise InputError(f"line 1: the declared encoding cannot be read ({error})") from None
    return found.graph("graphml")
