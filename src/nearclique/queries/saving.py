"""Groups of vertices as a table, as a graph of networkx, and as a file.

A group is anything with `vertices` and `missing_edges`.
"""

import io
import json
from dataclasses import asdict
from itertools import combinations
from pathlib import Path
from typing import Any

from nearclique.support.csv_text import rows_as_csv
from nearclique.support.errors import InputError
from nearclique.support.files import write_text
from nearclique.support.labels import shown

SUFFIXES = ".csv", ".json", ".graphml"
COLUMNS = ["group", "vertex", "not_adjacent_to"]


def check_name(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"the file to save must end in .csv, .json or .graphml, not {path.name!r}")


def member_rows(groups: list[Any]) -> list[list[Any]]:
    rows = []
    for number, group in enumerate(groups, start=1):
        strangers: dict[Any, list[Any]] = {v: [] for v in group.vertices}
        for u, v in group.missing_edges:
            strangers[u].append(v)
            strangers[v].append(u)
        rows += [[number, v, others] for v, others in strangers.items()]
    return rows


def as_networkx(groups: list[Any], missing: bool) -> Any:
    import networkx as nx  # slow to import

    graph = nx.Graph()
    for number, group in enumerate(groups, start=1):
        graph.add_nodes_from((v for v in group.vertices if v not in graph), group=number, groups="")
        for v in group.vertices:
            graph.nodes[v]["groups"] = f"{graph.nodes[v]['groups']} {number}".strip()
        absent = set(map(frozenset, group.missing_edges))
        for pair in combinations(group.vertices, 2):
            if missing or frozenset(pair) not in absent:
                graph.add_edge(*pair, **{"missing": frozenset(pair) in absent} if missing else {})
    return graph


def _write_graphml(groups: list[Any], path: Path) -> None:
    """Gephi shows the attribute `label`, and Cytoscape `name`."""
    import networkx as nx

    graph = as_networkx(groups, missing=True)
    for v, attributes in graph.nodes(data=True):
        attributes["label"] = attributes["name"] = shown(v)
    graph = nx.relabel_nodes(graph, {v: f"n{i}" for i, v in enumerate(graph)})
    for *_, attributes in graph.edges(data=True):
        attributes["interaction"] = "missing" if attributes["missing"] else "edge"
    nx.write_graphml_xml(graph, file := io.BytesIO(), named_key_ids=True)
    # networkx spells a boolean as Python does, which XML does not allow.
    text = file.getvalue().decode()
    for word in "True", "False":
        text = text.replace(f'"missing">{word}<', f'"missing">{word.lower()}<')
    write_text(path, text)


def save(result: Any, groups: list[Any], path: Path) -> None:
    check_name(path)
    if path.suffix.lower() == ".json":
        write_text(path, json.dumps(asdict(result), default=str) + "\n")
    elif path.suffix.lower() == ".csv":
        rows = (
            [n, shown(v), "; ".join(map(shown, others))] for n, v, others in member_rows(groups)
        )
        write_text(path, rows_as_csv([COLUMNS, *rows]))
    else:
        _write_graphml(groups, path)
