"""Thresholds: in every source that has weights, and however the numbers are written."""

import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from test_tables import pairs_of, read, unordered  # noqa: F401  (a fixture)

from nearclique import InputError, read_graph

# ruff: noqa: F811

pytestmark = pytest.mark.usefixtures("either_reader")


@pytest.fixture(params=["by Python", "by the engine"])
def either_reader(request, monkeypatch):
    if request.param == "by the engine":
        monkeypatch.setattr("nearclique.graphs.tables.edges.ENGINE_BYTES", 0)


def table(*weights, separator=";"):
    rows = (f"v{i}{separator}hub{separator}{it}\n" for i, it in enumerate(weights))
    return f"from{separator}to{separator}score\n" + "".join(rows)


@pytest.mark.parametrize(
    ("content", "least", "edges", "warning"),
    [
        (table("1,800", "0,450", "1,200"), 1.5, 1, ""),
        (table("1,800", "1,200"), 1.5, 1, "'1,800' was read as 1.8"),
        (table("1.200", "464,5", "1.000.000"), 1000, 2, "'1.200' was read as 1200"),
        (table(*["1.200"] * 1100, "464,5"), 1000, 1100, "'1.200' was read as 1200"),
        (table("1.200", "950"), 1000, 0, "'1.200' was read as 1.2"),
        (table("1.200", "0.5"), 1, 1, ""),
        (table("1.200", "950", separator="\t"), 1000, 0, ""),
        (table("1,200", "2,300.5", separator="\t"), 1000, 2, "read as 1200"),
        (table("intact-miscore:0.90", "author score:7|intact-miscore:0.4"), 0.5, 1, ""),
        (table("intact-miscore:0.90", "author score:7"), 0.5, 1, "line 3 has no weight"),
        (table("0.9", "", "-", "NA"), 0.5, 1, "line 3 has no weight (3 have none)"),
    ],
    ids=lambda it: ascii(it)[14:50],
)
def test_the_decimal_mark_is_that_of_the_whole_column(read, caplog, content, least, edges, warning):
    assert read(content, min_weight=least).edge_count == edges
    assert warning in caplog.text and len(caplog.messages) == bool(warning)


def test_a_decimal_comma_in_another_column_counts_too(read, caplog):
    assert read("from\tto\tx\tweight\na1\tb1\t0,5\t1.200\n", min_weight=1000).edge_count == 1
    assert "read as 1200" in caplog.text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (table("0.5", "high"), "line 3: expected a weight .* found 'high'"),
        (table("1,200", separator="\t"), "line 2: .* could be 1200 or 1.2"),
        (table("0.5", "0,5", "1.200"), "line 4: .* could be 1.2 or 1200"),
    ],
)
def test_a_bad_weight_is_named_with_its_line(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, min_weight=1)


GRAPH = nx.Graph([("a", "b", {"weight": 0.9, "trust": 1}), ("b", "c", {"weight": 0.2, "trust": 5})])
GRAPH.add_edge("c", "d")
SOURCES = {
    "GraphML": "\n".join(nx.generate_graphml(GRAPH)),
    "GML": "\n".join(nx.generate_gml(GRAPH)),
    "GEXF": "\n".join(nx.generate_gexf(GRAPH)),
    "node-link": json.dumps(nx.node_link_data(GRAPH)),
    "cyjs": json.dumps(nx.cytoscape_data(GRAPH)),
    "networkx": GRAPH,
    "igraph": igraph.Graph.from_networkx(GRAPH),
    "dict of dicts": nx.to_dict_of_dicts(GRAPH),
    "triples": GRAPH.edges(data=True),
    "dict of edges": dict(GRAPH.edges),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_edges_with_attributes_take_a_threshold(read, caplog, kind):
    reader = read if isinstance(source := SOURCES[kind], str) else read_graph
    graph = reader(source, min_weight=0.5)
    assert pairs_of(graph) == unordered(["ab"]) and graph.vertex_count == 4
    assert "has no weight" in caplog.text
    assert pairs_of(reader(source, min_weight=2, weight="trust")) == unordered(["bc"])
    with pytest.raises(InputError, match="did you mean trust"):
        reader(source, min_weight=2, weight="trusts")


def test_a_short_float_reaches_the_threshold_that_it_is_written_as():
    weights = np.array([[0, 0.7, 0], [0.7, 0, 0.1], [0, 0.1, 0]], np.float32)
    frame = pd.DataFrame({"from": [0, 1], "to": [1, 2], "weight": weights.diagonal(1)})
    assert [read_graph(it, min_weight=0.7).edge_count for it in (weights, frame)] == [1, 1]


def test_a_declared_default_is_a_weight(read):
    graph = GRAPH.copy()
    graph.graph["edge_default"] = {"weight": 0.7}
    assert read("\n".join(nx.generate_graphml(graph)), min_weight=0.5).edge_count == 2
    from_gephi = SOURCES["GEXF"].replace("NetworkX", "Gephi")
    assert pairs_of(read(from_gephi, min_weight=1)) == unordered(["cd"])
