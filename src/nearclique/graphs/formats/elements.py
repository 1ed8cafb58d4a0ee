"""A graph from the nodes and edges that a file declares one by one."""

from array import array
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from nearclique.graphs.build import from_named
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables.weights import heavy_by_attributes
from nearclique.support.errors import InputError

_WEIGHTS = "weight", "Weight", "value"
_NAMES = "label", "Label", "name", "Name", "_nx_name"
_ENDS = "source", "target"


@dataclass
class Elements:
    """Nodes and edges, which may come in any order. Each has a place, such as its line."""

    reading: Reading
    place: dict[str, int] = field(default_factory=dict)
    names: dict[str, str | None] = field(default_factory=dict)  # of the declared nodes
    undeclared: dict[str, str] = field(default_factory=dict)  # where each is first used
    ends: "array[int]" = field(default_factory=lambda: array("I"))
    attributes: list[Any] = field(default_factory=list)  # of each edge, if weights are wanted
    places: list[str] = field(default_factory=list)  # likewise
    graphs: int = 0
    directed: bool = False
    weighted: bool = False

    def add_node(self, values: dict[str, Any], where: str) -> None:
        if (node := values.get("id")) is None:
            raise InputError(f"{where}: each node needs its id")
        if node in self.names:
            raise InputError(f"{where}: a second node has the id {node[:40]!r}")
        self.place.setdefault(node, len(self.place))
        names = (str(values[it]) for it in _NAMES if values.get(it) not in (None, ""))
        self.names[node] = next(names, None)
        self.undeclared.pop(node, None)

    def add_edge(self, values: dict[str, Any], where: str) -> None:
        for key in _ENDS:
            if (node := values.get(key)) is None:
                raise InputError(f"{where}: each edge needs its source and target")
            self.ends.append(self.place.setdefault(node, len(self.place)))
            if node not in self.names:
                self.undeclared.setdefault(node, where)
        self.weighted = self.weighted or not values.keys().isdisjoint(_WEIGHTS)
        if self.reading.weighs:
            self.attributes.append({it: values[it] for it in values if it not in (*_ENDS, "id")})
            self.places.append(where)

    def add(self, kind: str, values: dict[str, Any], line: int) -> None:
        (self.add_node if kind == "node" else self.add_edge)(values, f"line {line}")

    def graph(self, format: str) -> Graph:
        if self.graphs != 1:
            raise InputError(f"the file holds {self.graphs} graphs, not one")
        for node, where in self.undeclared.items():
            raise InputError(f"{where}: no node has the id {node[:40]!r}")
        pairs, said = np.frombuffer(self.ends, np.uint32).reshape(-1, 2), ""
        if self.reading.weighs:
            kept, said = heavy_by_attributes(self.attributes, self.reading, self.places.__getitem__)
            pairs = pairs[kept]
        ids, names = list(self.place), [self.names[node] for node in self.place]
        has_names = None not in names and len(set(names)) == len(names) and names != ids
        graph = from_named(
            pairs,
            names if has_names else ids,
            format,
            distinct=True,
            ids=ids if has_names else None,
            directed=self.directed,
            weighted=self.weighted,
        )
        return replace(graph, read_as=said)
