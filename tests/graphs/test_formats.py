"""The same graph in every format and as people save it; and damaged files of each."""

import gzip
import io
import tracemalloc
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from test_readers import BANNER, EDGES, PAW, edges_of, tarred, written, zipped

from nearclique import InputError, max_defective_clique, read_graph
from nearclique.graphs.convert import to_graph
from nearclique.graphs.formats.export import WRITERS
from nearclique.graphs.graph import Dropped
from nearclique.graphs.read import parse_file
from nearclique.support.yaml_files import read_yaml

NAMES = {1: "Ann", 2: "Bo", 3: "Cé", 4: "Zoë"}
NAMED = {(NAMES[u], NAMES[v]) for u, v in PAW}
CSV = "Ann,Bo\nBo,Cé\nCé,Ann\nCé,Zoë\n"


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph", format=None):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return parse_file(tmp_path / name, format=format)

    return read


def matlab(compressed=False, **variables):
    scipy.io.savemat(file := io.BytesIO(), variables, do_compression=compressed)
    return file.getvalue()


def in_every_format(graph):
    """The graph is on 0 to n-1."""
    size, matrix = len(graph), nx.to_scipy_sparse_array(graph, format="csc", dtype=float)
    preamble = f"c made here\np edge {size} {len(graph.edges)}\n".encode()
    triangle = [np.packbits(matrix.toarray()[v, : v + 1] > 0).tobytes() for v in range(size)]
    lists = [sorted(graph[v]) for v in range(size)]
    words = [4, size, matrix.nnz, *map(len, lists), *(v for it in lists for v in it)]
    pairs = "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
    texts = written(graph) | {
        "gml": "\n".join(nx.generate_gml(graph)),
        "graphml": "\n".join(nx.generate_graphml(graph)),
        "pajek": "\n".join(nx.generate_pajek(graph)),
        "pace": f"p tw {size} {len(graph.edges)}\n{pairs}",
        "konect": f"% sym unweighted\n% {len(graph.edges)} {size} {size}\n{pairs}",
        "csv": "source,target\n" + "".join(f"v{u},v{v}\n" for u, v in graph.edges),
    }
    return {name: text.encode() for name, text in texts.items()} | {
        "dimacs-binary": b"%d\n" % len(preamble) + preamble + b"".join(triangle),
        "binary": np.array(words, "<u4").tobytes(),
        "mat": matlab(A=matrix, local_info=np.ones((size, 7))),
        "packed mat": matlab(True, Problem={"A": matrix, "name": "x"}),
        "zip": zipped({"g.mtx": texts["g.mtx"]}),
        "tgz": gzip.compress(tarred({"g.clq": texts["g.clq"].encode()}), mtime=0),
    }


PETERSEN = in_every_format(nx.petersen_graph())


@pytest.mark.parametrize("name", PETERSEN)
def test_every_format_is_found_whatever_the_file_is_called(read, name):
    for lie in "graph", "g.mtx", "g.graph", "g.csv":
        assert nx.is_isomorphic(
            nx.Graph(list(edges_of(read(PETERSEN[name], lie)))), nx.petersen_graph()
        )


@pytest.mark.parametrize("name", sorted(PETERSEN.keys() - {"g.txt", "csv", "pajek"}))
def test_a_file_that_says_how_long_it_is_is_refused_when_cut_short(read, name):
    with pytest.raises(InputError):
        read(PETERSEN[name][: len(PETERSEN[name]) * 3 // 4], name)


@pytest.mark.parametrize("name", PETERSEN)
@settings(max_examples=80)
@given(data=st.data())
def test_a_mutated_file_gives_a_graph_or_an_input_error(read, name, data):
    content = PETERSEN[name]
    marks = st.text(' \n\r\t,;"%#-.*[]<>epc0129é', max_size=4).map(str.encode)
    for _ in range(data.draw(st.integers(1, 3))):
        at, inserted = (
            data.draw(st.integers(0, len(content))),
            data.draw(marks | st.binary(max_size=4)),
        )
        cut = data.draw(st.just(len(inserted)) | st.integers(0, 20))
        content = content[:at] + inserted + content[at + cut :]
    try:
        graph = read(content, name)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert graph.neighbors.max(initial=0) < max(1, graph.vertex_count)
        assert graph.offsets[-1] == 2 * graph.edge_count


@pytest.mark.parametrize("form", WRITERS)
def test_what_is_written_for_a_peer_is_read_back(tmp_path, form):
    graph = to_graph(nx.karate_club_graph())
    WRITERS[form](graph, tmp_path / "graph")
    assert (read_graph(tmp_path / "graph").neighbors == graph.neighbors).all()


@pytest.mark.parametrize(
    "content",
    [
        *(
            CSV.encode(it)
            for it in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        CSV.replace("\n", "\r\n").replace(",", ";"),
        CSV.replace("\n", "\r").replace(",", "\t"),
        "sep=;\n" + CSV.replace(",", ";"),
        "Who knows whom\n\nProtein A,Protein B\n" + CSV.replace("\n", "\n,\n"),
        "Our friends in 2024\n" + CSV.replace(",", " "),
        "Friends,,\none,other,strength\n" + CSV.replace("\n", ",0.5\n"),
        "kind,Source,note,Target\n" + "".join(f"x,{u},,{v}\n" for u, v in sorted(NAMED)),
        ",a,b\n" + "".join(f"{i},{u},{v}\n" for i, (u, v) in enumerate(sorted(NAMED))),
        CSV.replace(",", " ,\xa0"),
        '*Vertices 4\n1 "Ann"\n2 Bo\n3 "Cé" 0.5\n4 "Zoë"\n*Arcslist\n3 1 2 4\n*Edges\n1 2 7\n',
        "*Network x\n*vertices 4\n1 Ann\n2 Bo\n3 Cé\n4 Zoë\n*Matrix\n"
        "0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0",
        "\n".join(nx.generate_gml(nx.MultiDiGraph(sorted(NAMED) * 2))),
        "\n".join(nx.generate_graphml(nx.DiGraph(sorted(NAMED)))).encode("utf-16"),
    ],
    ids=lambda content: ascii(content)[:24],
)
def test_a_file_as_people_save_it_gives_the_clean_files_graph(read, content):
    graph = read(content)
    assert {tuple(sorted(it)) for it in edges_of(graph)} == NAMED and graph.vertex_count == 4


@pytest.mark.parametrize(
    "content",
    [
        "id,source,target\n7,1,2\n8,2,3\n9,3,1\n10,3,4\n",
        "2024 survey of friends\nu v\n" + EDGES.decode(),
        "1,2.0\n2,3.0\n3,1.0\n3,4.0\n",
        "".join(f"{u:.18e} {v:.18e}\n" for u, v in PAW),
        '"1";"2";"0,5"\n"";"";""\n"2";"3";"1"\n"3";"1";"1"\n"3";"4";"1"\n',
        "".join(f"{u} {v} {{'weight': 1, 'x': 2}}\n" for u, v in PAW),
    ],
)
def test_numbers_stay_numbers(read, content):
    assert edges_of(read(content)) == PAW


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (CSV.encode("cp1250"), "line 2 is not UTF-8"),
        ("one,other\n" + CSV, "line 1 was read as an edge"),
        (CSV + "#tag,Ann\n", "line 5 was taken as a comment"),
        ("% bip unweighted\n1 1\n1 2\n", "line 1: the graph is bipartite"),
        (BANNER + b"4 4 8\n" + EDGES, "line 2: the header declares 8 edges, but 4 follow"),
    ],
)
def test_a_guess_is_never_silent(read, caplog, content, warning):
    read(content)
    assert warning in caplog.text


def test_the_two_sides_of_a_bipartite_konect_graph_are_kept_apart(read):
    assert edges_of(read("% bip unweighted\n% 2 1 2\n1 1\n1 2\n")) == {(1, 2), (1, 3)}


def test_a_named_format_overrides_the_guess(read):
    assert edges_of(read("3 1 2 4\n1 2\n2\n", format="adjlist")) == PAW
    assert read("4 4\n0 1\n1 2\n2 0\n2 3\n", format="edges").vertex_count == 5
    assert read(CSV + "#tag,Ann\n", format="labels").edge_count == 5
    with pytest.raises(InputError, match="did you mean metis"):
        read(EDGES, format="metiss")


@pytest.mark.parametrize(
    ("content", "dropped"),
    [
        (EDGES, Dropped()),
        (EDGES + b"1 1\n1 2\n", Dropped(loops=1, repeats=1)),
        (EDGES + b"2 1\n", Dropped(repeats=1, directions=True)),
        (EDGES.replace(b"\n", b" 0.5\n"), Dropped(weights=True)),
        (b"% asym unweighted\n" + EDGES, Dropped(directions=True)),
        (b"3 3 1\n2 9 3 9\n1 9 3 9\n1 9 2 9\n", Dropped(weights=True)),
    ],
)
def test_what_was_dropped_is_counted(read, content, dropped):
    assert read(content).dropped == dropped


def test_adjacency_lists_must_name_each_other_back(read):
    with pytest.raises(InputError, match="only one of their two ends"):
        read("4 4\n2 3\n1 3\n1 2 4\n2\n", "g.graph")


@pytest.mark.parametrize("text", [b"source,target,weight\n", b"source,weight\na,1.5\nb,2\n"])
def test_a_table_that_lost_its_rows_or_a_column_is_refused(read, text):
    with pytest.raises(InputError, match=r"line 1: .*header"):
        read(text)


def test_a_bomb_is_refused_without_a_large_allocation(read):
    bomb = gzip.compress(b"1 2\n" * 10**6, 9) * 2000  # 8 GB
    tracemalloc.start()
    with pytest.raises(InputError, match="unpacks past the limit"):
        read(bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 300e6


def test_a_changed_byte_in_a_packed_tar_is_seen_and_no_member_is_written(read, tmp_path):
    packed = bytearray(gzip.compress(tarred({"../../out.g": EDGES}), 0))
    assert edges_of(read(bytes(packed))) == PAW
    assert [it.name for it in tmp_path.iterdir()] == ["graph"] and not (
        tmp_path / "../../out.g"
    ).exists()
    packed[packed.index(b"3 4\n")] = ord("2")
    with pytest.raises(InputError, match="damaged"):
        read(bytes(packed))


def test_k_has_a_limit_where_the_graph_could_miss_that_many_edges():
    with pytest.raises(InputError, match="past the limit of 1,000,000"):
        max_defective_clique(nx.path_graph(2000), 10**9)
    assert max_defective_clique(list(combinations(range(5), 2)), 10**9).size == 5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_configuration_file_is_read_as_people_save_it(tmp_path, encoding):
    (tmp_path / "c").write_bytes(
        "# Zoë's\r\n\r\ngraphs:\xa0[café]\r\nseed:\t3\r\n".encode(encoding)
    )
    assert read_yaml(tmp_path / "c") == {"graphs": ["café"], "seed": 3}


def test_a_key_that_is_given_twice_is_refused(tmp_path):
    (tmp_path / "c").write_text("seed: 1\nrepeats: 2\nseed: 3\n")
    with pytest.raises(InputError, match="line 3: seed is given twice"):
        read_yaml(tmp_path / "c")
