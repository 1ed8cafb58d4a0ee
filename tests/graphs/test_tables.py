"""An analyst's files: each is read as the right graph, or refused with its cause."""

# ruff: noqa: E501  (a file to a line reads best)

import csv
import shlex

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nearclique import InputError, max_defective_clique, read_graph

GRAPH = nx.relabel_nodes(nx.house_x_graph(), dict(enumerate(["Ann", "Bo", "Cy", "Di", "Ed"])))
GRAPH.add_edges_from([("Ed", "Flo"), ("Flo", "Gus")])
EDGES, NUMBER = list(GRAPH.edges), {v: 11 + 3 * i for i, v in enumerate(GRAPH)}
NUMBERED = [(NUMBER[u], NUMBER[v]) for u, v in EDGES]
MATRIX = nx.to_pandas_adjacency(GRAPH, dtype=int)


def pairs_of(graph):
    ends = np.repeat(np.arange(graph.vertex_count), np.diff(graph.offsets))
    return unordered(
        zip(graph.labels[ends].tolist(), graph.labels[graph.neighbors].tolist(), strict=True)
    )


def unordered(pairs):
    return set(map(frozenset, pairs))


def lines(head, row, edges=EDGES):
    return head + "".join(
        row.format(u=u, v=v, i=i, U=NUMBER.get(u), V=NUMBER.get(v)) + "\n"
        for i, (u, v) in enumerate(edges, 1)
    )


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_graph(tmp_path / name, **options)

    return read


NAMED = {
    "STRING": lines("protein1 protein2 combined_score\n", "{u} {v} 9{i}"),
    "STRING's export": lines("#node1\tnode2\tnode1_string_id\tnode2_string_id\n", "{u}\t{v}\t9606.{U}a\t9606.{V}a"),
    "BioGRID": lines("#ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n", "{i}\t{U}\t{V}\t{u}\t{v}"),
    "Gephi": lines("Id,Type,Source,Target,Weight\n", "{i},Undirected,{u},{v},1.0"),
    "triples": lines("subject,predicate,object\n", "{u},knows,{v}"),
    "triples without a header": lines("", "{u}\tknows\t{v}"),
    "regulators": lines("mode,target,regulator\n", "up,{v},{u}"),
    "a source of data": lines("source,gene1,gene2\n", "paper{i},{u},{v}"),
    "times": lines("start_time,end_time,from,to\n", "{U},{V},{u},{v}"),
    "row numbers": lines("", "{i}0 {u} {v}"),
    "R": lines('"V1" "V2"\n', '"{i}" "{u}" "{v}"'),
    "R, with unknown names": lines('"one"\t"other"\t"w"\n', '"r{i}"\t"{u}"\t"{v}"\t0.5'),
    "pandas": lines(",0,1\n", "{i},{u},{v}"),
    "pandas without an index": lines("0,1\n", "{u},{v}"),
    "a weight first": lines("", "0.{i}5,{u},{v}"),
    "a relation last": lines("", "{u} {v} friend"),
    "remarks": lines("", "{u} {v} # since {i}"),
    "Cytoscape": lines("SUID,interaction,name\n", "{i},binds,{u} (binds) {v}"),
    "Neo4j": '_id,name,_start,_end\n' + "".join(f"{n},{v},,\n" for v, n in NUMBER.items()) + lines("", ",,{U},{V}"),
    "ids beside the names": lines("", "{u},a{U},{v},a{V}"),
    "families": "#FID1 IID1 FID2 IID2\n" + "".join(f"F{len(u)} {u} F{len(v)} {v}\n" for u, v in EDGES),
    "classes without a header": "".join(f"C{len(u)},C{len(v)},{u},{v}\n" for u, v in EDGES),
    "years": lines("from,to,person1,person2\n", "19{U},19{V},{u},{v}"),
    "a band above the header": lines(",,Looks,\nVertex 1,Vertex 2,Colour,Width\n", "{u},{v},,"),
    "capitals": lines("N,GENEA,GENEB\n", "x{i},{u},{v}"),
    "a header again": lines("src,dst\n", "{u},{v}") + lines("src,dst\n", "{v},{u}"),
    "a missing partner": lines("from\tto\n", "{u}\t{v}") + "Ann\t-\n-\tBo\n",
    "negative rows": lines("#ID(s) interactor A\tID(s) interactor B\tNegative\n", "{u}\t{v}\tfalse") + "Ann\tGus\ttrue\n",
    "a header again in capitals": lines("src,dst\n", "{u},{v}") + lines("SRC,DST\n", "{v},{u}"),
    "a header that starts with a blank remark": lines("# source,target\n", "{u},{v}"),
    "matches": lines("Div,HomeTeam,AwayTeam,G,H\n", "E0,{u},{v},{i},{V}"),
    "a line break": lines("from,to,note\n", '{u},{v},"one,\n\ntwo"'),
    "a fence": lines("```csv\nfrom,to\n", "{u},{v}") + "```\n",
    "Markdown": lines("| from | to |\n|---|---|\n", "| {u} | {v} |"),
    "SIF": "".join(f"{u} pp {' '.join(GRAPH[u])}\n" for u in GRAPH),
    "SIF with another relation": "".join(f"{u}\tbinds\t" + "\t".join(GRAPH[u]) + "\n" for u in GRAPH),
    "lists": "\n".join(nx.generate_adjlist(GRAPH)),
    "LGL": "".join(f"# {u}\n" + "".join(f"{v}\n" for v in GRAPH[u]) for u in GRAPH),
    "matrix": MATRIX.to_csv(),
    "matrix from R": MATRIX.astype(bool).to_csv(sep=" ", index_label=False).replace("True", "TRUE"),
    "matrix with blanks": MATRIX.to_csv(sep=";").replace("0", ""),
    "matrix without row names": MATRIX.to_csv(index=False),
    "matrix with its rows in another order": MATRIX[::-1].to_csv(sep="\t"),
    "DL": lines("DL n=7\nformat = edgelist1\nlabels embedded:\ndata:\n", "{u} {v} 2"),
    "DL matrix": f"dl n = 7\nlabels:\n{','.join(GRAPH)}\ndata:\n{MATRIX.to_csv(sep=' ', header=False, index=False)}",
}  # fmt: skip


@pytest.mark.parametrize("kind", NAMED)
def test_the_columns_and_the_format_are_found_on_evidence(read, kind):
    graph = read(NAMED[kind])
    assert pairs_of(graph) == unordered(EDGES) and graph.vertex_count == 7


@pytest.mark.parametrize(
    "content",
    [
        nx.to_graph6_bytes(GRAPH),
        nx.to_graph6_bytes(GRAPH, header=False),
        nx.to_sparse6_bytes(GRAPH, header=False),
        MATRIX.to_csv(sep=" ", header=False, index=False),
        MATRIX.set_axis(range(7)).set_axis(range(7), axis=1).to_csv(),
        lines("Source ID,Source Label,Target ID,Target Label\n", "{U},{u},{V},{v}"),
        lines(",a,b\n", "{i},{U},{V}"),
        lines("", "{U} {V}").replace("11", "1e+05").replace("14", "1.5e+07"),
        lines("", "{U} {V}", EDGES[::-1]).replace("11", "1e+05"),
        "p edge 7 10\nd 2 EUC\nv 1 0.5 0.5\nx SEED 4\n" + "".join(f"e {(u - 8) // 3} {(v - 8) // 3}\n" for u, v in NUMBERED),
    ],
    ids=lambda it: ascii(it)[:20],
)  # fmt: skip
def test_a_graph_without_names_keeps_its_shape(read, content):
    assert nx.is_isomorphic(nx.Graph(map(tuple, pairs_of(read(content)))), GRAPH)


def test_a_bipartite_graph_is_read_as_a_list_and_as_a_two_mode_matrix(read):
    pairs = [(f"user{i % 4}", f"film{i % 5}") for i in range(12)]
    for row in "{u},{v}", "{u},{v},4", "{i},{u},{v}", "{u},{v},seen":
        assert pairs_of(read(lines("", row, pairs))) == unordered(pairs)
    assert pairs_of(read("*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n")) == unordered(
        [(1, 3), (1, 5), (2, 4)]
    )


def test_a_tuple_is_one_label_although_it_holds_a_blank(read):
    grid = nx.relabel_nodes(nx.grid_2d_graph(2, 3), str)
    for row in "{u} {v} {{}}", "{u},{v}":
        assert pairs_of(read(lines("", row, grid.edges))) == unordered(grid.edges)


def test_gml_ids_are_numbers_and_its_labels_are_text(read):
    nodes = 'node [ id 1 label "1" ] node [ id 2.0 label "1.0" ]'
    assert pairs_of(read(f"graph [ {nodes} edge [ source 1.0 target 2 ] ]")) == unordered(
        [("1", "1.0")]
    )


def test_a_label_may_start_as_a_comment_does(read):
    tags = [(f"#{u}", f"#{v}") for u, v in EDGES]
    assert pairs_of(read(lines("# by tag\n", "{u} {v}", tags))) == unordered(tags)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lines("gene1,gene2,user1,user2\n", "{u},{v},x{i},y"), r"--columns gene1,gene2 \(7 vertices and 10 edges in 10 rows\) or --columns user1,user2 \(11 v"),
        (" ".join(f"{u} {v}" for u, v in NUMBERED), "the only line has 20 cells"),
        (lines("drug,target,source\n", "d{i},{v},DrugBank"), "--columns drug,target .* or --columns target,source"),
        ("".join(f"{20 * (i // 9)} {i * 613 % 3001} {i * 877 % 2999}\n" for i in range(400)), "--columns 2,3"),
        (lines("", "({u}, {v})"), "expected two vertices"),
        (lines("", "{i} {U} {V}"), "--columns 1,2 .* or --columns 2,3"),
        (lines("", "{u} Lee {v} Lee {{}}"), "hold blanks"),
        (lines("", "{u} {v}") + "New York Ann\n", "line 11: .*hold blanks"),
        (MATRIX.corr().to_csv(), "--min-weight 0.8"),
        (MATRIX[:5].to_csv(header=False, index=False), "5 rows and 7 columns"),
        ("0 0 1 2 5\n1 2 2 3 6\n", "two rows"),
        ("/* made here */\ngraph {\n a -- b\n}\n", "DOT"),
        ("LEDA.GRAPH\nstring\n", "LEDA"),
        ("1 Ann\n2 Bo\n#\n1 2\n", "TGF"),
        ("nodedef>name VARCHAR\n", "GDF"),
        (b"PAR1\0\0", "Parquet file is damaged"),
        (nx.to_graph6_bytes(GRAPH) * 2, "2 graphs"),
        ("dl nr=2 nc=3 format=edgelist2\ndata:\n1 1\n", "one-mode"),
    ],
    ids=lambda it: ascii(it)[:20],
)  # fmt: skip
def test_a_doubtful_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("content", "warning", "edges"),
    [
        (lines("from,to\n", "{u},{v}") + "Ann,NA\nNA,Bo\n", "line 12 has NA .*2 such lines", 10),
        (lines("from,to\n", "{u},{v}") + "Ann,null\n", "'null' was read as a vertex", 11),
        (lines("from,to\n", "{u},{v}") + "Lee, Ann,Bo\n", "line 12 has more cells", 11),
        (lines("from,to\n", "{U},{V}") + "11,-\n", "line 12 has - for a vertex", 10),
        (lines("from,to\n", "{U},{V}") + "from,to\n11,99\n", "line 12 repeats the header", 11),
        (lines("", "{U} {V}") * 101 + "011 14\n", "011 and 11 were read as two", 11),
        (lines("", "{u} {v}") + "7.0 Ann\n7 Bo\n", r"7\.0 and 7 were read as two", 12),
        (lines("", "{u},{v}") + "1.2345678901234568e+18,Ann\n", "may have lost digits", 11),
        (lines("", "{u},{v}") + "1.23457E+11,Ann\n", "may have lost digits", 11),
        (lines("userId,movieId\n", "{U},{V}"), "userId 14 and movieId 14 were read as one", 10),
        (lines("symbol1,symbol2,gene_key_1,gene_key_2\n", "{u},{v},{U},{V}") + "Ann,Gus,5,29\n", "Ann .* both 11 and 5 .*--columns gene_key_1,gene_key_2", 11),
        (lines("gene_a,gene_b,taxid_a,taxid_b\n", "{u},{v},9606,9606") + "Ann,Gus,10090,9606\n", "both 9606 and 10090 .*one organism", 11),
        (lines("from,to,person1,person2\n", "19{i:02},1909,{u},{v}"), "for those, give --columns from,to", 10),
        (lines("", "{u},{v}") + "ANN,Gus\n", "'Ann' and 'ANN' were read as two", 11),
        (lines("source,weight,since\n", "{u},0.5,2020-01-{i:02}"), "since seems to hold times", 10),
        (lines("from,to\n", "{u},{v}") + "\nSource:,our survey\n", "line 13 .* a footer", 11),
        (lines("from,to\n", "{u},{v}") + "2-Sep,Ann\n", "2-Sep is a date", 11),
        (lines("from,to\n", "{u},{v}") + 'Gus,"Ann, Bo"\n', "'Ann, Bo' was read as one", 11),
        (lines("", "{u} {v} Lee"), "cells such as 'Lee' were dropped", 10),
        (lines("", "{U} {V} 1 2 3 4 5 6"), "cells such as '1' were dropped", 10),
        (lines("#Al Bo\n", "{u} {v}"), "line 1 was taken as a comment", 10),
        (lines("0,1\n", "{U},{V}"), "taken as a header", 10),
        (lines("", "{u} {v} 1") + "Ann Gus 0.0\n", "1 rows have the weight 0", 11),
        (lines("", "{U} {V} 0.05") + "11 99 0\n", "1 rows have the weight 0", 11),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1\n", "weight 0", 2),
    ],
)  # fmt: skip
def test_a_doubtful_cell_gets_a_warning(read, caplog, content, warning, edges):
    assert read(content).edge_count == edges
    assert len(caplog.messages) == 1 and pd.Series(caplog.messages).str.contains(warning).all()


def test_columns_are_given_by_name_or_number(read):
    content = lines("p,q,r,s\n", "{u},{U},{v},{V}")
    assert pairs_of(read(content, columns="R,p")) == unordered(EDGES)
    assert pairs_of(read(lines("", "{i} {U} {V}"), columns=(2, 3))) == unordered(NUMBERED)
    for columns, cause in ("p,t", "unknown column 't'"), ("0,1", "from 1 to 4"), ("p", "two diff"):
        with pytest.raises(InputError, match=cause):
            read(content, columns=columns)


WEIGHTS = {"ab": 0.9, "bc": -0.8, "ac": 0.2, "cd": 0.5}
SQUARE = nx.to_pandas_adjacency(nx.Graph([(*it, {"weight": w}) for it, w in WEIGHTS.items()]))


@pytest.mark.parametrize(
    "content",
    [
        "from,to,pvalue,score\n" + "".join(f"{u},{v},0.7,{w}\n" for (u, v), w in WEIGHTS.items()),
        "".join(f"{u};{v};{str(w).replace('.', ',')}\n" for (u, v), w in WEIGHTS.items()),
        "".join(f"{u} {v} {{'weight': {w}}}\n" for (u, v), w in WEIGHTS.items()),
        SQUARE.to_csv(),
        SQUARE,
        nx.to_pandas_edgelist(nx.from_pandas_adjacency(SQUARE)),
    ],
    ids=lambda it: ascii(it)[:12],
)
def test_a_threshold_keeps_the_heavy_pairs(read, content):
    reader = read if isinstance(content, str) else read_graph
    assert pairs_of(reader(content, min_weight=0.5)) == unordered(["ab", "cd"])
    assert pairs_of(reader(content, min_weight=0.6, absolute=True)) == unordered(["ab", "bc"])


def test_a_threshold_needs_one_column_of_weights_and_is_never_ignored(read):
    assert read("1 2 7\n2 3 1\n", min_weight=2).edge_count == 1
    assert read("%%MatrixMarket\n3 3 2\n1 2 0\n2 3 1\n", min_weight=1).edge_count == 1
    two = lines("from,to,x,y\n", "{u},{v},{i},0")
    assert read(two, min_weight=8, weight="x").edge_count == 3
    for content, cause in (
        (two, "--weight with x or y"),
        (NAMED["SIF"], "for tables"),
        ("1 2\n", "needs"),
    ):
        with pytest.raises(InputError, match=cause):
            read(content, min_weight=1)


@pytest.mark.parametrize("kind", NAMED)
def test_the_engine_reads_what_python_reads(read, monkeypatch, kind):
    monkeypatch.setattr("nearclique.graphs.tables.edges.ENGINE_BYTES", 0)
    monkeypatch.setattr("nearclique.graphs.text.blocks.BLOCK_BYTES", 50)
    assert pairs_of(read(NAMED[kind])) == unordered(EDGES)


def test_a_large_table_names_its_bad_line_and_warns_again_from_the_cache(
    read, caplog, monkeypatch, tmp_path
):
    monkeypatch.setattr("nearclique.graphs.sources.library.user_cache", lambda: tmp_path)
    content = "from,to,weight\n" + "".join(
        f"gene{i},gene{i // 2} ,{i % 9}\n" for i in range(1, 90_001)
    )
    assert [read(content).vertex_count for _ in range(2)] == [90_001] * 2
    assert caplog.text.count("10,000 rows have the weight 0") == 2
    with pytest.raises(InputError, match="line 90002: expected two vertices"):
        read(content + "gene1,,3\n")


@pytest.mark.parametrize("folder", ["tables", "exports"])
def test_tables_as_many_tools_save_them(shared, folder, caplog):
    saved_tables = shared(folder)
    for row in csv.DictReader((saved_tables / "expected.csv").read_text().splitlines()):
        caplog.clear()
        flags = shlex.split(row.get("flags", ""))
        flags = dict(zip(flags[::2], flags[1::2], strict=True))
        least = float(flags["--min-weight"]) if flags else None
        try:
            graph = read_graph(
                saved_tables / row["file"], weight=flags.get("--weight"), min_weight=least
            )
        except InputError:
            assert row["must"] == "read-or-refuse", row["file"]
            continue
        found = {"vertices": graph.vertex_count, "edges": graph.edge_count}
        found["size_at_k1"] = max_defective_clique(graph, 1).size
        is_right = all(int(row[it]) == found[it] for it in found if it in row)
        assert is_right or (row["must"] == "warn" and caplog.messages), row["file"]


@pytest.mark.parametrize(
    "graph",
    [
        iter(EDGES),
        GRAPH.edges,
        set(EDGES),
        pd.DataFrame(EDGES),
        pd.DataFrame([(i / 7, u, "pp", v) for i, (u, v) in enumerate(EDGES)], columns=[*"wxyz"]),
        MATRIX,
        igraph.Graph.TupleList(EDGES),
    ],
    ids=type,
)
def test_python_takes_graphs_as_analysts_have_them(graph):
    assert pairs_of(read_graph(graph)) == unordered(EDGES)


def test_python_keeps_labels_apart_and_refuses_missing_ones():
    assert read_graph(MATRIX.to_numpy()).edge_count == 10
    assert pairs_of(read_graph([((0, 1), (2, 3)), (1, "1")])) == unordered(
        [((0, 1), (2, 3)), (1, "1")]
    )
    large = 2**63 - 9
    ids = {"from": np.array([large, large + 1]), "to": np.array([large + 2, 2**63 + 5], np.uint64)}
    assert read_graph(pd.DataFrame(ids)).vertex_count == 4
    for graph in [(1, None)], np.array([[1, np.nan]]), pd.DataFrame([("a", None), ("b", "a")]):
        with pytest.raises(InputError, match="missing value"):
            read_graph(graph)


AWKWARD = [
    "New York",
    "a,b",
    "x;y",
    'say "hi"',
    "O'Neil",
    "#tag",
    "50%",
    "%x",
    "é",
    "中",
    "007",
    "1.0",
    "1",
]
AWKWARD += ["NA", "a|b", "=1+1", "p\\q", "<b>", "{x}", "source", "pp", "Route 66", "-", "tab\tbed"]


def _by_pandas(**options):
    return lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path, **options)


def _by_igraph(format):
    def write(graph, path):
        igraph.Graph.TupleList(graph.edges(data="weight"), weights=True).write(str(path), format)

    return write


WRITERS = {
    "csv": _by_pandas(),
    "csv without an index": _by_pandas(index=False),
    "tsv": _by_pandas(sep="\t", index=False),
    "quoted": _by_pandas(sep=" ", quoting=csv.QUOTE_NONNUMERIC, index_label=False),
    "bare": _by_pandas(sep=";", header=False, index=False),
    "matrix": lambda graph, path: nx.to_pandas_adjacency(graph, weight=None).to_csv(path),
    **{it: getattr(nx, f"write_{it}") for it in ("edgelist", "weighted_edgelist", "adjlist")},
    **{it: getattr(nx, f"write_{it}") for it in ("multiline_adjlist", "gml", "graphml", "pajek")},
    **{f"igraph's {it}": _by_igraph(it) for it in ("ncol", "lgl", "gml", "graphml", "dot", "leda")},
}


@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=60)
@given(awkward=st.lists(st.sampled_from(AWKWARD), max_size=3, unique=True), random=st.randoms())
def test_what_a_library_writes_is_read_back_or_refused(tmp_path, caplog, writer, awkward, random):
    """A label that could be a comment or a missing value may instead get a warning."""
    labels = [*awkward, "Ann", "Bo", "Cy", "Di", "Ed"]
    random.shuffle(labels)
    graph = nx.path_graph(labels)
    graph.add_edges_from(random.sample(labels, 2) for _ in range(random.randint(0, 12)))
    nx.set_edge_attributes(graph, 0.5, "weight")
    caplog.clear()
    try:
        WRITERS[writer](graph, tmp_path / "graph")
    except igraph.InternalError:  # it refuses some labels
        return
    try:
        found = pairs_of(read_graph(tmp_path / "graph"))
    except InputError as error:
        assert awkward or "multiline" in writer or "this is" in str(error)
        return
    is_doubtful = caplog.messages and {"#tag", "%x", "NA", "-", "Route 66"} & {*awkward}
    assert found == unordered(graph.edges) or is_doubtful
