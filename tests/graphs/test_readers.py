import bz2
import csv
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from hypothesis import given, settings
from oracle import small_graphs

from nearclique import InputError
from nearclique.graphs.read import parse_file

PAW = {(1, 2), (1, 3), (2, 3), (3, 4)}
EDGES = b"1 2\n2 3\n3 1\n3 4\n"
BANNER = b"%%MatrixMarket matrix coordinate pattern symmetric\n"


def edges_of(graph):
    labels = graph.labels.tolist()
    arcs = [
        (labels[v], labels[u])
        for v in range(graph.vertex_count)
        for u in graph.neighbors[graph.offsets[v] : graph.offsets[v + 1]]
    ]
    assert arcs == sorted(set(arcs)) == sorted((v, u) for u, v in arcs)
    return {(u, v) for u, v in arcs if u <= v}


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph"):
        (tmp_path / name).write_bytes(content)
        return parse_file(tmp_path / name)

    return read


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred(members):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("format", "vertices", "content"),
    [
        ("edges", 4, EDGES),
        ("edges", 4, b"# loops, repeats\r\n1\t2\r\n2\t1\r\n2\t2\r\n\r\n2\t3\r\n1\t3\r\n4\t3"),
        ("edges", 4, b'Friends\nsource,target,weight\n1,2,0.5\n"2","3",1\n,,\n3, 1,7\n3,4,1\n'),
        ("edges", 4, b"\xef\xbb\xbf1;2\r2;3\r3;1\r3;4\r"),
        ("edges", 4, EDGES.decode().encode("utf-16")),
        ("mtx", 6, BANNER + b"6 6 4\n" + EDGES),
        ("mtx", 6, BANNER[1:] + b"% 6 6 4\n" + EDGES),
        ("mtx", 6, BANNER + b"6 6 8\n" + EDGES),
        ("mtx", 6, BANNER + b"6\n" + EDGES),
        ("mtx", 6, b"6 6 4\n" + EDGES),
        ("mtx", 4, BANNER + EDGES),
        ("mtx", 4, BANNER + b"4 4 5\n1 1 2.0\n2 1 0\n3 1 -1e3\n3 2 1\n4 3 1\n"),
        ("dimacs", 5, b"c a paw\np edge 5 4\nn 1 7\ne 1 2\ne 2 3\nc more\ne 3 1\ne 3 4\n"),
        ("metis", 5, b"% a paw\n5 4\n2 3\n1 3\n1 2 4\n3\n\n"),
        ("metis", 4, b"4 4 11 2\n7 7 2 9 3 9\n7 7 1 9 3 9\n7 7 1 9 2 9 4 9\n7 7 3 9\n"),
    ],
)
def test_the_format_is_found_from_the_content(read, format, vertices, content):
    graph = read(content)
    assert (graph.format, graph.vertex_count, edges_of(graph)) == (format, vertices, PAW)


def test_a_dimacs10_multigraph_has_no_vertex_sizes(read):
    assert edges_of(read(b"4 5 100\n2 2 3\n1 1 3\n1 2 4\n3\n", "paw.graph")) == PAW


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        lambda text: zipped({"readme.html": b"<html>", "Paw.edges": text, "notes.txt": b"hello"}),
        lambda text: tarred({"paw/README": b"hello", "paw/out.paw": text, "paw/meta.paw": b"x"}),
        lambda text: gzip.compress(tarred({"graph/graph_coord.mtx": b"", "graph/graph.mtx": text})),
    ],
)
def test_archives_are_unpacked_and_refused_when_cut_short(read, pack):
    assert edges_of(read(pack(EDGES), "graph.packed")) == PAW
    long = pack(b"".join(b"%d %d\n" % (v, v * v % 9973) for v in range(20_000)))
    with pytest.raises(InputError, match="damaged or cut short"):
        read(long[: len(long) // 2], "graph.packed")


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (b"7 900000000000\n-3 7\n", {(7, 900000000000), (-3, 7)}),
        ('from,to\nZoë,"Lee, Ann"\nZoe\u0308,Bo\n'.encode(), {("Lee, Ann", "Zoë"), ("Bo", "Zoë")}),
        (b"007 7\n7 8\n", {("007", "7"), ("7", "8")}),
        (b"4 4\n0 1\n1 2\n2 0\n2 3\n", {(0, 1), (1, 2), (0, 2), (2, 3)}),
    ],
)
def test_labels_are_kept(read, content, edges):
    assert edges_of(read(content)) == edges


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"<!DOCTYPE html>\n<p>Not found</p>", "HTML"),
        (b"\x04\0\0\0", "cut short"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\n", "Git LFS"),
        (b"1 2\n2 3\n3 x\n4 5\n", "line 3: expected two vertex numbers, found '3 x'"),
        (b"1 2\n2 3\n3\n", "line 3"),
        (b"1,2\n2,3\n3,,4\n", "line 3"),
        (b'1,2\n2,3\n3,"1,400"\n', "line 3"),
        (b'a,b\nb,"c\nd",e\n', "line 2: expected cells with matching quotes"),
        (b"a,b\nb,c\nc,\n", "line 3: expected two vertices"),
        (b"1 2 3 4\n2 3\n3 4 5\n4 6 7 8 9\n", "line 1: this looks like adjacency lists"),
        (b"# Nodes: 4 Edges: 9\n" + EDGES, "line 1: the header declares 9 edges, but 4 follow"),
        (b"% sym\n% 9 4 4\n" + EDGES, "line 2: the header declares 9 edges"),
        (b"20 99\n" + b"0 1\n" * 30, "line 1: this looks like a header"),
        (b"p edge 200000000 1\ne 1 2\n", "is it damaged"),
        (b"p edge 9 99999999999\ne 1 2\n", "line 1: 99,999,999,999 edges are past the limit"),
        (b"*Vertices 3\n*Edges\n1 4\n", "line 3: a vertex is outside"),
        (b'*Vertices 3\n1 "a"\n', "cut short"),
        (b"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "line 3: no node has the id"),
        (b"graph [\nnode [ id 1 ]\n", "line 1: this is never closed"),
        (b"<graphml><graph>\n<node id='a'/>", "line 2: .*cut short"),
        (b"<!DOCTYPE x [<!ENTITY a 'b'>]><graphml/>", "entity declarations"),
        (BANNER + b"4 4 5\n" + EDGES, "line 2: the header declares 5 edges, but 4 follow; is the"),
        (BANNER + b"3 3 4\n" + EDGES, "line 6: expected two vertex numbers from 1 to 3"),
        (BANNER + b"4 5 4\n" + EDGES, "square"),
        (b"p edge 99999999999 1\ne 1 2\n", "limit"),
        (b"e 1 2\ne 2 3\n", "problem line"),
        (b"6 4\n2 3\n1 3\n1 2 4\n", "declares 6 vertices, but 3 lines"),
        (zipped({"a.txt": EDGES, "b.txt": EDGES}), "which member"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_line_numbers_count_across_blocks(read, monkeypatch):
    monkeypatch.setattr("nearclique.graphs.text.blocks.BLOCK_BYTES", 64)
    with pytest.raises(InputError, match="line 3001:"):
        read(b"10 20\n" * 3000 + b"oops\n")


def written(graph):
    size, edges = len(graph), [(u + 1, v + 1) for u, v in graph.edges]
    lines = "".join(f"{u} {v}\n" for u, v in edges)
    rows = "".join(" ".join(str(u + 1) for u in graph[v]) + "\n" for v in graph)
    return {
        "g.mtx": f"{BANNER.decode()}{size} {size} {len(edges)}\n{lines}",
        "g.clq": f"p edge {size} {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges),
        "g.graph": f"{size} {len(edges)}\n{rows}",
    } | ({"g.txt": lines} if edges else {})


@settings(max_examples=200)
@given(graph=small_graphs(most=40))
def test_what_is_written_is_read_back(read, graph):
    for name, text in written(graph).items():
        assert edges_of(read(text.encode(), name)) == {(u + 1, v + 1) for u, v in graph.edges}


def test_files_from_the_wild_read_to_their_size(wild_files):
    for row in csv.DictReader((wild_files / "expected.csv").read_text().splitlines()):
        graph = parse_file(wild_files / row["file"])
        assert (graph.vertex_count, graph.edge_count) == (int(row["n"]), int(row["m"])), row


@pytest.mark.parametrize(
    ("line", "name"),
    [
        (b"1 tab\tbed 0.0 0.0 ellipse", "tab\tbed"),
        (b"1\ttab\t0.1\t0.2", "tab"),
        (b"1 tab\t0.1 0.2 0.3", "tab"),
        (b"1 tab\tx_fact 2", "tab"),
    ],
)
def test_a_tab_is_part_of_a_pajek_name_only_between_words_before_the_coordinates(read, line, name):
    graph = read(b"*Vertices 2\n" + line + b"\n2 Ann\n*Edges\n1 2\n")
    assert set(graph.labels.tolist()) == {name, "Ann"}
