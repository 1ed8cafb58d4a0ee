"""Graphs as JSON: networkx's nodes with links or adjacencies, and Cytoscape's cyjs and CX2."""

import json
from collections.abc import Iterator
from typing import IO, Any

from nearclique.graphs.errors import CutShortError
from nearclique.graphs.formats.elements import Elements
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.identities import warn_of_objects
from nearclique.graphs.text.archives import whole
from nearclique.support.decoding import decode
from nearclique.support.errors import InputError

Items = list[dict[str, Any]]


def _of_networkx(document: dict[str, Any]) -> tuple[Items, Items]:
    """D3's nodes may have no ids. Its links then go by the nodes' places, or by their names."""
    nodes = document["nodes"]
    if "adjacency" in document:
        lists = zip(nodes, document["adjacency"], strict=True)
        return nodes, [
            it | {"source": v["id"], "target": it["id"]} for v, own in lists for it in own
        ]
    edges = document["links" if "links" in document else "edges"]
    by_name = any(isinstance(it["source"], str) for it in edges[:1])
    return [{"id": it.get("name") if by_name else i} | it for i, it in enumerate(nodes)], edges


def _of_cyjs(elements: Any) -> tuple[Items, Items]:
    if isinstance(elements, list):
        data = [it["data"] for it in elements]
        return [it for it in data if "source" not in it], [it for it in data if "source" in it]
    return [it["data"] for it in elements["nodes"]], [
        it["data"] for it in elements.get("edges", [])
    ]


def _cx2_items(aspects: Items, kind: str) -> Iterator[dict[str, Any]]:
    """An attribute may be declared with a short name, and with a default."""
    declarations = [it for aspect in aspects for it in aspect.get("attributeDeclarations", [])]
    declared = {name: it for one in declarations for name, it in one.get(kind, {}).items()}
    long_names = {it["a"]: name for name, it in declared.items() if "a" in it}
    defaults = {name: it["v"] for name, it in declared.items() if "v" in it}
    for item in (it for aspect in aspects for it in aspect.get(kind, [])):
        values = {long_names.get(key, key): it for key, it in item.get("v", {}).items()}
        own = {"id": item["id"]} if kind == "nodes" else {"source": item["s"], "target": item["t"]}
        yield defaults | values | own


def _nodes_and_edges(document: Any) -> tuple[Items, Items]:
    if isinstance(document, list) and "CXVersion" in document[0]:
        return [*_cx2_items(document, "nodes")], [*_cx2_items(document, "edges")]
    if isinstance(document, list) or "elements" in document:
        return _of_cyjs(document if isinstance(document, list) else document["elements"])
    return _of_networkx(document)


def _loaded(stream: IO[bytes]) -> Any:
    try:
        return json.loads(decode(whole(stream, "JSON")).lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        cause = f"{error.msg.lower()}; the JSON is damaged or cut short"
        raise CutShortError(f"line {error.lineno}: {cause}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or has too long a number") from None


def read(stream: IO[bytes], reading: Reading) -> Graph:
    document, found = _loaded(stream), Elements(reading, graphs=1)
    try:
        nodes, edges = _nodes_and_edges(document)
        ids = [it.get("id") for it in nodes]
        clash = len({*map(str, ids)}) < len({*map(repr, ids)})  # as 3 and "3" do

        def spelt(values: dict[str, Any], *keys: str) -> dict[str, Any]:
            own = {it: values[it] for it in keys if values.get(it) is not None}
            return values | {key: json.dumps(it) if clash else str(it) for key, it in own.items()}

        for i, node in enumerate(nodes, 1):
            found.add_node(spelt(node, "id"), f"node {i}")
        for i, edge in enumerate(edges, 1):
            found.add_edge(spelt(edge, "source", "target"), f"edge {i}")
    except InputError:
        raise
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InputError(
            "this JSON is not a graph as networkx or Cytoscape saves one, with a list of nodes and "
            "a list of edges"
        ) from None
    warn_of_objects(ids)
    found.directed = isinstance(document, dict) and document.get("directed") is True
    return found.graph("json")
