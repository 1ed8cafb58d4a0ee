"""Workbooks, Parquet, GEXF, JSON and Python's objects; and the limits on them."""

# ruff: noqa: F811

import io
import json
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet
from scipy import sparse
from test_readers import zipped
from test_tables import EDGES, GRAPH, MATRIX, NUMBER, pairs_of, read, unordered  # noqa: F401

from nearclique import InputError, max_defective_clique, read_graph
from nearclique.graphs.graph import Dropped


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def as_parquet(columns):
    parquet.write_table(pa.table(columns), file := io.BytesIO())
    return file.getvalue()


FRAME = pd.DataFrame([(0.5, *it) for it in EDGES], columns=["w", "from", "to"])
CX2 = [
    {"CXVersion": "2.0"},
    {"attributeDeclarations": [{"nodes": {"name": {"a": "n", "d": "string"}}}]},
    {"nodes": [{"id": number, "v": {"n": v}} for v, number in NUMBER.items()]},
    {"edges": [{"id": i, "s": NUMBER[u], "t": NUMBER[v]} for i, (u, v) in enumerate(EDGES)]},
]
YED = "".join(
    [
        '<graphml xmlns:y="y"><key id="d" for="node" yfiles.type="nodegraphics"/><graph>',
        *(
            f'<node id="n{i}"><data key="d"><y:NodeLabel>{v}</y:NodeLabel></data></node>'
            for v, i in NUMBER.items()
        ),
        *(f'<edge source="n{NUMBER[u]}" target="n{NUMBER[v]}"/>' for u, v in EDGES),
        "</graph></graphml>",
    ]
)
TITLED = [["Who knows whom"], [], [None, "From", "To"], *([None, *it] for it in EDGES)]
FILES = {
    "workbook": workbook(Ties=TITLED),
    "workbook with a matrix": workbook(Ties=[[None, *GRAPH], *MATRIX.itertuples()]),
    "Parquet": as_parquet(FRAME),
    "packed Parquet": zipped({"edges.parquet": as_parquet(FRAME)}),
    "GEXF": "\n".join(nx.generate_gexf(GRAPH)).encode(),
    "yEd": YED.encode(),
    "node-link": json.dumps(nx.node_link_data(GRAPH)).encode("utf-16"),
    "node-link with links": json.dumps(nx.node_link_data(GRAPH, edges="links")).encode(),
    "adjacency": json.dumps(nx.adjacency_data(GRAPH)).encode(),
    "cyjs": json.dumps(nx.cytoscape_data(GRAPH), indent=1).encode(),
    "CX2": json.dumps(CX2).encode(),
}  # fmt: skip


@pytest.mark.parametrize("kind", FILES)
def test_a_file_is_found_by_its_content_and_refused_when_cut_short(read, caplog, kind):
    assert pairs_of(read(FILES[kind])) == unordered(EDGES) and not caplog.messages
    with pytest.raises(InputError, match="cut short"):
        read(FILES[kind][: len(FILES[kind]) // 4 * 3 // 2 * 2])


@pytest.mark.parametrize("kind", FILES)
@settings(max_examples=40)
@given(data=st.data())
def test_a_mutated_file_gives_a_graph_or_an_input_error(read, kind, data):
    content = bytearray(FILES[kind])
    for _ in range(data.draw(st.integers(1, 3))):
        content[data.draw(st.integers(0, len(content) - 1))] = data.draw(st.integers(0, 255))
    try:
        assert read(bytes(content)).vertex_count < 30
    except InputError as error:
        assert "\n" not in str(error)


def test_one_of_several_sheets_must_be_named(read):
    content = workbook(Notes=[["Made in May"]], Ties=[[1, 2.0], [2, "3"], ["3", 4]])
    with pytest.raises(InputError, match="--sheet with Notes or Ties"):
        read(content)
    for sheet in "ties", 3:
        assert pairs_of(read(content, sheet=sheet)) == unordered([(1, 2), (2, 3), (3, 4)])
    with pytest.raises(InputError, match="--sheet is for workbooks"):
        read("1 2\n", sheet="Ties")


def test_a_formula_without_its_value_gets_a_warning(read, caplog):
    assert read(workbook(Ties=[[1, 2], ["=A1+1", "=B1+1"], [3, 4]])).edge_count == 2
    assert "some formulas have no value" in caplog.text


def test_parquet_passes_over_a_missing_end_and_keeps_large_ids(read, caplog):
    large = 2**60
    graph = read(as_parquet({"from": [large, large + 1, large], "to": [1, 2, None]}))
    assert sorted(map(int, graph.labels)) == [1, 2, large, large + 1] and graph.edge_count == 2
    assert "row 3 has a missing value" in caplog.text


def test_the_limits_hold_for_these_too(read):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(far_apart := io.BytesIO())
    repeated = np.zeros(20_000_000, np.int8)
    for content, cause in [
        (far_apart.getvalue(), "spans 1,048,576 rows and 16,384 columns"),
        (zipped({"xl/workbook.xml": bytes(60_000_000)}), "unpacks past the limit"),
        (as_parquet({"from": repeated, "to": repeated}), "unpacks past the limit"),
        ("[" * 100_000, "nested too deeply"),
        ("<gexf>" + "<a>" * 2000, "nested so deeply"),
        ("<!DOCTYPE x [<!ENTITY a 'b'>]><gexf/>", "entity declarations"),
        ('{"rows": [1, 2]}', "not a graph as networkx or Cytoscape saves one"),
    ]:
        with pytest.raises(InputError, match=cause):
            read(content)


def test_too_long_a_line_is_refused_for_what_it_is(read, monkeypatch):
    with pytest.raises(InputError, match="the file is one long line"):
        read("1 2 " * 10**6)
    monkeypatch.setattr("nearclique.graphs.text.blocks.BLOCK_BYTES", 100)
    monkeypatch.setattr("nearclique.graphs.limits.MAX_LINE_BYTES", 1000)
    for above in "", "from to\n":
        with pytest.raises(InputError, match="a line is longer than the limit"):
            read(above + "1 2 " * 1000)


def test_a_plain_edge_list_imports_none_of_their_libraries(tmp_path):
    (tmp_path / "graph").write_text("1 2\n2 3\n")
    script = "import sys, nearclique; nearclique.read_graph(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path / "graph"], text=True)
    assert {"pyarrow", "pandas", "python_calamine", "networkx"}.isdisjoint(loaded.split())


def test_a_vertex_with_a_name_still_goes_by_its_id(read, monkeypatch, tmp_path):
    monkeypatch.setattr("nearclique.graphs.sources.library.user_cache", lambda: tmp_path)
    monkeypatch.setattr("nearclique.graphs.sources.library.WORTH_CACHING_BYTES", 0)
    named = igraph.Graph.from_networkx(GRAPH)
    for graph, old_id in (read(YED), "n29"), (read(YED), "n29"), (named, 6):
        for label in old_id, "Gus":
            assert set(max_defective_clique(graph, 0, containing=[label]).vertices) == {
                "Flo",
                "Gus",
            }


class OnlyArrow:
    def __arrow_c_stream__(self, requested_schema=None):
        return pa.table(FRAME).__arrow_c_stream__(requested_schema)


def test_any_frame_with_arrows_interface_is_a_table():
    assert pairs_of(read_graph(OnlyArrow())) == unordered(EDGES)
    assert pairs_of(read_graph(pa.table(MATRIX.reset_index()))) == unordered(EDGES)


def test_the_vertices_may_be_in_the_index_or_in_a_dict_of_columns():
    for source in FRAME.assign(n=3).set_index(["from", "to"]), FRAME.to_dict("list"):
        assert pairs_of(read_graph(source)) == unordered(EDGES)


def test_the_repeated_entries_of_a_sparse_matrix_are_summed():
    matrix = sparse.coo_array(([1, 1, 1, -1], ([0, 0, 1, 1], [1, 1, 2, 2])), shape=(3, 3))
    for least in None, 2:
        assert pairs_of(read_graph(matrix, min_weight=least)) == unordered([(0, 1)])
    assert matrix.nnz == 4


def test_a_dict_lists_neighbours_or_weighs_edges():
    grid = nx.grid_2d_graph(2, 3)
    grid.add_node((9, 9))
    for source in nx.to_dict_of_lists(grid), nx.to_dict_of_dicts(grid), grid.adj:
        graph = read_graph(source)
        assert pairs_of(graph) == unordered(grid.edges) and graph.vertex_count == 7
    assert pairs_of(read_graph(nx.to_dict_of_lists(GRAPH))) == unordered(EDGES)
    assert pairs_of(read_graph({(1, 2): 0.5, (2, 3): 2})) == unordered([(1, 2), (2, 3)])
    assert pairs_of(read_graph({(1, 2): 0.5, (2, 3): 2}, min_weight=1)) == unordered([(2, 3)])


def test_the_directions_and_weights_of_networkx_are_told_of():
    assert read_graph(nx.DiGraph([(1, 2, {"weight": 3})])).dropped == Dropped(0, 0, True, True)
    assert read_graph(nx.Graph([(1, 2)])).dropped == Dropped()


def test_an_unknown_object_is_told_what_to_pass():
    class Unknown:
        def nodes(self): ...
        def edges(self): ...

    with pytest.raises(InputError, match="this is a Unknown, so pass its edges as pairs"):
        read_graph(Unknown())


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        ([(1, 3), ("3", 4)], '"3" and 3 were read as two'),
        (nx.Graph([(1, 3), ("3", 4)]), '"3" and 3 were read as two'),
        (pd.DataFrame({"from": ["01007", "x"], "to": ["1007", "y"]}), "01007 and 1007"),
        (pd.DataFrame({"from": [1, 3], "to": ["3", "4"]}), '"3" and 3 were read as two'),
        (pd.DataFrame({"from": [2.0**60, 1], "to": [5, 6]}), "may have lost digits"),
        (np.array([[2.0**53, 1]]), "may have lost digits"),
        (pd.DataFrame({"user_id": [1, 2], "item_id": [2, 3]}), "user_id 2 and item_id 2"),
    ],
)
def test_objects_that_may_be_merged_or_split_get_a_warning(caplog, source, warning):
    read_graph(source)
    assert warning in caplog.text
