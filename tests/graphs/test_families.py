"""Generated graphs and samples."""

import networkx as nx
import numpy as np
import pytest

from nearclique import max_defective_clique, read_graph
from nearclique.graphs.graph import content_hash
from nearclique.graphs.sources.families import EXAMPLES, without


def edges_of(name):
    graph = read_graph(name)
    ends = graph.labels[np.repeat(np.arange(graph.vertex_count), np.diff(graph.offsets))]
    return set(zip(ends.tolist(), graph.labels[graph.neighbors].tolist(), strict=True))


def test_a_name_always_gives_the_same_graph():
    assert [content_hash(read_graph(it))[:8] for it in EXAMPLES.values()] == [
        "837350f9",
        "7e4cd5f1",
        "3138e056",
        "b6225dc5",
    ]
    assert edges_of("gnp-n30-p0.5-s1") != edges_of("gnp-n30-p0.5-s2")


@pytest.mark.parametrize(
    ("name", "edges", "tolerance"),
    [
        ("gnp-n400-p0.25-s1", 19_950, 0.02),
        ("gnp-n100000-p0.00001-s1", 50_000, 0.02),
        ("gnp-n30-p1-s1", 435, 0),
        ("gnp-n30-p0-s1", 0, 0),
        ("gnp-n1-p0.5-s1", 0, 0),
        ("powerlaw-n20000-d10-e2.5-s1", 100_000, 0.02),
        ("geometric-n3000-r0.05-s1", 33_850, 0.03),
        ("planted-n50-p0-t10-m7-s1", 38, 0),
        ("planted-n50-p1-t10-m7-s1", 1218, 0),
    ],
)
def test_a_family_has_the_edges_that_its_model_expects(name, edges, tolerance):
    assert read_graph(name).edge_count == pytest.approx(edges, rel=tolerance)


def test_a_power_law_graph_has_hubs_and_a_planted_set_is_found():
    assert np.diff(read_graph("powerlaw-n20000-d10-e2.5-s1").offsets).max() > 1000
    assert [max_defective_clique(EXAMPLES["planted"], k).size for k in (4, 5)] == [19, 20]


def test_samples_are_induced_and_hold_the_smaller_ones():
    whole, kept = nx.Graph(edges_of("lesmis")), read_graph("lesmis@40%").labels.tolist()
    assert len(kept) == 31 and edges_of("lesmis@40%") == {*whole.subgraph(kept).to_directed().edges}
    assert edges_of("lesmis@40%") < edges_of("lesmis@60%") < edges_of("lesmis@100%")
    assert edges_of("lesmis@40%") != edges_of("lesmis@40%-s2")
    half = read_graph("lesmis@50%edges")
    assert (half.vertex_count, half.edge_count) == (77, 127)
    assert edges_of("lesmis@50%edges") < edges_of("lesmis")


def test_graphs_of_one_panel_share_a_name():
    assert without("gnp-n9-p0.5-s1", {"s", "n", "share"}) == "gnp-p0.5"
    assert without("gnp-n9-p0.5-s1@5%", {"s", "n", "share"}) == "gnp-n9-p0.5, sampled by vertices"
    assert without("soc-n1-s2", {"s", "n"}) == "soc-n1-s2"
