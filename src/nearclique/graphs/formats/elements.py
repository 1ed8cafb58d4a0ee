"""A graph from the nodes and edges that a file declares one by one."""

from array import array
from dataclasses import dataclass, field

import numpy as np

from nearclique.graphs.build import from_named
from nearclique.graphs.graph import Graph
from nearclique.support.errors import InputError

WEIGHTS = "weight", "value"


@dataclass
class Elements:
    """Nodes and edges, which may come in any order."""

    place: dict[str, int] = field(default_factory=dict)
    names: dict[str, str | None] = field(default_factory=dict)  # of the declared nodes
    undeclared: dict[str, int] = field(default_factory=dict)  # the line that first uses each
    ends: "array[int]" = field(default_factory=lambda: array("I"))
    graphs: int = 0
    directed: bool = False
    weighted: bool = False

    def add(self, kind: str, values: dict[str, str], line: int) -> None:
        keys = ["id"] if kind == "node" else ["source", "target"]
        if any(key not in values for key in keys):
            raise InputError(f"line {line}: each {kind} needs its {' and '.join(keys)}")
        places = [self.place.setdefault(values[key], len(self.place)) for key in keys]
        if kind == "node":
            if values["id"] in self.names:
                raise InputError(f"line {line}: a second node has the id {values['id'][:40]!r}")
            self.names[values["id"]] = values.get("label") or values.get("name")
            self.undeclared.pop(values["id"], None)
            return
        self.ends.extend(places)
        self.weighted |= any(key in values for key in WEIGHTS)
        self.undeclared |= {values[key]: line for key in keys if values[key] not in self.names}

    def graph(self, format: str) -> Graph:
        if self.graphs != 1:
            raise InputError(f"the file holds {self.graphs} graphs, not one")
        for node, line in self.undeclared.items():
            raise InputError(f"line {line}: no node has the id {node[:40]!r}")
        pairs = np.frombuffer(self.ends, np.uint32).reshape(-1, 2)
        names = [self.names[node] for node in self.place]
        labels = names if None not in names and len(set(names)) == len(names) else list(self.place)
        return from_named(
            pairs, labels, format, distinct=True, directed=self.directed, weighted=self.weighted
        )
