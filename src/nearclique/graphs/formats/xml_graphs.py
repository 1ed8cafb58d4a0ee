"""GraphML and GEXF. networkx's readers give no line numbers, and hold the whole document and each
edge as Python objects; XML itself is left to expat."""

from collections import defaultdict
from collections.abc import Callable
from typing import IO, NamedTuple
from xml.parsers import expat

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats.elements import Elements
from nearclique.graphs.graph import Graph
from nearclique.graphs.limits import MAX_NESTING
from nearclique.graphs.read_options import Reading
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_WITH_TEXT = {"data", "default", "NodeLabel", "creator"}


class Tag(NamedTuple):
    name: str
    values: dict[str, str]
    line: int
    text: list[str]


def _walk(stream: IO[bytes], close: Callable[[Tag, list[Tag]], None]) -> None:
    """Calls `close` at the end of each element, with those around it."""
    parser, around = expat.ParserCreate(namespace_separator=" "), [Tag("", {}, 0, [])] * 3

    def refuse(what: str) -> None:
        raise InputError(f"line {parser.CurrentLineNumber}: {what} are not read")

    def start(name: str, values: dict[str, str]) -> None:
        around.append(Tag(name.rpartition(" ")[2], values, parser.CurrentLineNumber, []))
        if len(around) > MAX_NESTING:
            refuse("elements that are nested so deeply")

    def characters(data: str) -> None:
        if around[-1].name in _WITH_TEXT:
            around[-1].text.append(data)

    parser.StartElementHandler, parser.CharacterDataHandler = start, characters
    parser.EndElementHandler = lambda _: close(around.pop(), around)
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


def read_graphml(stream: IO[bytes], reading: Reading) -> Graph:
    found = Elements(reading)
    titles: dict[str, str] = {}  # what each kind of data is called
    defaults: dict[str, str] = {}  # of an edge

    def close(tag: Tag, around: list[Tag]) -> None:
        name, values, line, text = tag
        if name == "data":
            if title := titles.get(values.get("key", "")):
                around[-1].values.setdefault(title, "".join(text))
        elif name == "edge":
            found.directed |= values.pop("directed", "") == "true"
            found.add(name, defaults | values, line)
        elif name == "node":
            found.add(name, values, line)
        elif name == "NodeLabel" and (label := " ".join("".join(text).split())):  # yEd's
            for node in [it for it in around if it.name == "node"][-1:]:
                node.values.setdefault("label", label)
        elif name == "key":
            titles[values.get("id", "")] = values.get("attr.name", "").lower()
        elif name == "default" and around[-1].values.get("for", "all") in ("edge", "all"):
            defaults[around[-1].values.get("attr.name", "").lower()] = "".join(text)
        elif name == "graph":
            found.graphs += around[-1].name == "graphml"
            found.directed |= values.get("edgedefault") == "directed"
        elif name == "hyperedge":
            raise InputError(f"line {line}: hyperedges are not read")

    _walk(stream, close)
    return found.graph("graphml")


def read_gexf(stream: IO[bytes], reading: Reading) -> Graph:
    found = Elements(reading)
    titles: dict[str, dict[str, str]] = defaultdict(dict)  # of attributes, by class and by id
    defaults: dict[str, str] = {}  # of an edge

    def close(tag: Tag, around: list[Tag]) -> None:
        name, values, line, text = tag
        if name == "attvalue":
            owner, key = around[-2], values.get("for") or values.get("id", "")
            owner.values.setdefault(titles[owner.name].get(key, key), values.get("value", ""))
        elif name == "edge":
            found.directed |= values.pop("type", "") == "directed"
            found.add(name, defaults | values, line)
        elif name == "node":
            found.add(name, values, line)
        elif name == "attribute":
            kind = around[-1].values.get("class", "")
            titles[kind][values.get("id", "")] = values.get("title", "")
        elif name == "default" and around[-2].values.get("class") == "edge":
            defaults[around[-1].values.get("title", "")] = "".join(text)
        elif name == "creator" and "gephi" in "".join(text).lower():
            defaults["weight"] = "1"  # which Gephi leaves out
        elif name == "graph":
            found.graphs += 1
            found.directed |= values.get("defaultedgetype") == "directed"
            if values.get("mode") == "dynamic":
                log.warning("the graph is dynamic, and every edge that it ever had is read")

    _walk(stream, close)
    return found.graph("gexf")
