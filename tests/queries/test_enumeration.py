"""The enumerators, and the commands and functions that stand on them."""

import gc
import json
import math
import subprocess
import sys
import threading
from collections import Counter
from itertools import islice

import networkx as nx
import pandas as pd
import psutil
import pytest
from commands import run_command
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import maximal_sets, missing_pairs, planted_graph, small_graphs
from stopping import LIMIT, time_out_when

from nearclique import (
    InputError,
    count_maximal_defective_cliques,
    maximal_defective_cliques,
    predict_links,
)
from nearclique.graphs.convert import to_graph
from nearclique.graphs.formats.complexes import read_complexes
from nearclique.graphs.sources.library import Library

VARIANTS = ["WODC_E", "WODC_E-pivot", "WODC_E-selection", "WODC_E-reduction", "Pivot2", "Pivot2+"]
ENDLESS = "polblogs", 8, 10


def mix(value):
    value = (value + 0x9E3779B97F4A7C15) % 2**64
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    value = (value ^ value >> 27) * 0x94D049BB133111EB % 2**64
    return value ^ value >> 31


@settings(max_examples=250)
@given(small_graphs(), st.integers(0, 5), st.integers(0, 3))
def test_every_variant_lists_what_exhaustive_search_does_and_nothing_twice(graph, k, above):
    q, converted = k + 2 + above, to_graph(graph)
    expected = maximal_sets(graph, k, q)
    documented_hash = sum(mix(sum(map(mix, it))) for it in expected) % 2**64
    for solver in VARIANTS:
        for threads in 1, 2:
            assert sorted(maximal_defective_cliques(converted, k, q, solver, threads)) == expected
            found = count_maximal_defective_cliques(converted, k, q, solver, threads=threads)
            assert (found.status, found.count) == ("optimal", len(expected))
            assert int(found.hash, 16) == documented_hash


@pytest.mark.parametrize("seed", range(6))
def test_variants_agree_where_subproblems_take_several_words(seed):
    graph, k = planted_graph(seed, *[(130, 0.4), (300, 0.2)][seed % 2], 14), seed % 3
    found = [count_maximal_defective_cliques(graph, k, k + 5, solver) for solver in VARIANTS]
    assert len({(it.count, it.hash) for it in found}) == 1 and found[0].count > 10
    if k == 0:
        cliques = sorted(sorted(it) for it in nx.find_cliques(graph) if len(it) >= 5)
        assert sorted(maximal_defective_cliques(graph, 0, 5)) == cliques


def test_the_pivot_and_its_selection_each_save_nodes_on_a_real_graph():
    whole, no_pivot, no_selection = (
        count_maximal_defective_cliques("as-22july06", 1, 10, it).nodes for it in VARIANTS[:3]
    )
    assert whole < no_selection < no_pivot


@pytest.mark.parametrize(("triples", "k"), [(4, 2), (6, 1), (7, 2), (8, 3)])
def test_moon_moser_graphs_meet_the_papers_lower_bound(triples, k):
    graph = nx.complete_multipartite_graph(*[3] * triples)
    count = count_maximal_defective_cliques(graph, k, k + 2).count
    whole_triple = 3 ** (triples - 1) * triples * (k == 3)  # the only other way to miss 3 edges
    assert count == 3**triples * math.comb(triples, k) + whole_triple


def test_the_counts_are_those_of_the_authors_program(mirror, tmp_path):
    rows = pd.read_csv(mirror.parent / "peers.csv").query("program == 'WODC_E'")
    assert len(rows) == 15
    for row in rows.itertuples():
        graph = Library(tmp_path, (str(mirror),), offline=True).get(row.graph).graph
        k, q = (int(it[2:]) for it in row.parameters.split())
        assert count_maximal_defective_cliques(graph, k, q, threads=2).count == int(row.answer)


def test_the_yeast_network_gives_the_papers_table_5(yeast):
    files = yeast / "krogan2006_core.txt", yeast / "CYC2008.txt"
    found = [predict_links(files[0], k, 11, files[1]) for k in (1, 2, 3, 4)]
    assert [(it.count, len(it.links), round(100 * it.accuracy, 1)) for it in found] == [
        (56, 40, 92.5),
        (324, 69, 82.6),
        (804, 84, 85.7),
        (1482, 108, 85.2),
    ]


@settings(max_examples=100)
@given(small_graphs(), st.integers(0, 4))
def test_a_links_support_is_the_number_of_sets_that_miss_it(graph, k):
    support = Counter(
        pair for it in maximal_sets(graph, k, k + 2) for pair in missing_pairs(graph, it)
    )
    links = predict_links(graph, k, k + 2, threads=2).links
    assert {frozenset((it.u, it.v)): it.support for it in links} == support
    assert [it.support for it in links] == sorted(support.values(), reverse=True)


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("é b\n\nc  d e\n", "utf-8"),
        ("# note\r\né, b\r\nc;d;e;\r\n", "utf-8-sig"),
        ("é\tb\nc\td\te", "utf-16"),
    ],
)
def test_complexes_are_read_however_they_are_separated(tmp_path, content, encoding):
    (tmp_path / "complexes").write_bytes(content.encode(encoding))
    assert read_complexes(tmp_path / "complexes") == [["é", "b"], ["c", "d", "e"]]


def test_complexes_that_name_no_vertex_are_refused():
    with pytest.raises(InputError, match="no member of a complex"):
        predict_links("soc-karate", 1, 4, [["a", "b"]])


def test_a_time_out_counts_the_sets_so_far(monkeypatch):
    time_out_when(monkeypatch, lambda monitor: monitor.count)
    found = count_maximal_defective_cliques(*ENDLESS, time_limit=LIMIT)
    assert found.status == "timeout" and found.count > 0


def test_numbers_beyond_the_graph_give_no_set():
    assert count_maximal_defective_cliques("soc-karate", 10**30, 10**31).count == 0


@pytest.mark.parametrize("threads", [1, 2])
def test_the_iterator_is_lazy_and_its_search_ends_with_it(threads):
    before = set(threading.enumerate())
    sets = maximal_defective_cliques(*ENDLESS, threads=threads)
    assert len({tuple(it) for it in islice(sets, 50_000)}) == 50_000
    started = set(threading.enumerate()) - before
    del sets
    for thread in started:
        thread.join(60)
    assert started and not any(thread.is_alive() for thread in started)


def test_python_exits_with_an_iterator_unfinished():
    program = f"import nearclique; sets = nearclique.maximal_defective_cliques{ENDLESS}; next(sets)"
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=300)
    assert (ended.returncode, ended.stderr) == (0, b"")


@pytest.fixture
def command(tmp_path):
    (tmp_path / "g.csv").write_text("from,to\né,b c\nb c,d\nd,e\ne,é\né,d\n")
    return lambda line: run_command(tmp_path, *line.split())


def test_enumerate_writes_labels_as_lines_or_json_or_only_counts(command, tmp_path):
    listed = command("enumerate g.csv -k 0 -q 3")
    sets = [line.split("\t") for line in listed.stdout.splitlines()]
    assert sorted(map(sorted, sets)) == [["b c", "d", "é"], ["d", "e", "é"]]
    assert json.loads(command("enumerate g.csv -k 0 -q 3 --json").stdout)["sets"] == sets
    assert json.loads(command("enumerate g.csv -k 0 -q 4 --json").stdout)["sets"] == []
    for flags in "--count", "--output sets.txt":
        facts = json.loads(command(f"enumerate g.csv -k 0 -q 3 --json {flags}").stdout)
        assert facts.keys() == {"status", "count", "hash", "nodes", "seconds"}
        assert facts["count"] == 2
    assert (tmp_path / "sets.txt").read_text() == listed.stdout


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("enumerate g.csv -k 2 -q 3 --output kept", "at least k + 2 = 4"),
        ("enumerate g.csv -k 1 -q 3 --output g.csv", "overwrite the graph"),
        ("enumerate g.csv -k 1 -q 3 --solver kdc", "nearclique solve"),
        ("predict-links g.csv -k 1 -q 3 --complexes nowhere", "nowhere"),
    ],
)
def test_bad_input_gets_one_line_and_overwrites_nothing(command, tmp_path, line, cause):
    (tmp_path / "kept").write_text("mine")
    ended = command(line)
    assert ended.returncode == 2 and cause in ended.stderr and ended.stderr.count("\n") == 1
    assert (tmp_path / "kept").read_text() == "mine"


def test_predict_links_lists_and_scores(command, tmp_path):
    (tmp_path / "complexes").write_text("b c\te\n")
    ended = command("predict-links g.csv -k 1 -q 4 --complexes complexes")
    assert ended.stdout.splitlines()[1:] == ["b c\te\t1\tyes"] and "100.0%" in ended.stderr


def test_a_closed_pipe_ends_the_command_quietly():
    line = [sys.executable, "-m", "nearclique", "enumerate", "polblogs", "-k", "8", "-q", "10"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            assert len(process.stdout.readline().split()) >= 10
            process.stdout.close()
            assert process.wait(120) == 0 and b"rror" not in process.stderr.read()
        finally:
            process.kill()


def test_a_large_clique_is_listed_along_one_path():
    graph = nx.compose(nx.complete_graph(300), nx.gnm_random_graph(3000, 9000, seed=1))
    found = count_maximal_defective_cliques(graph, 1, 50)
    assert (found.count, found.nodes) == (1, 300)


@pytest.mark.parametrize(("taken", "threads"), [(1, 1), (1, 2), (None, 1)])
def test_a_dropped_iterator_gives_back_its_address_space(taken, threads):
    def use_one():
        list(islice(maximal_defective_cliques("celegansneural", 3, 5, threads=threads), taken))

    use_one()
    gc.disable()
    try:
        before = psutil.Process().memory_info().vms
        for _ in range(4):
            use_one()
        grown = psutil.Process().memory_info().vms - before
    finally:
        gc.enable()
    assert grown < psutil.virtual_memory().total  # the size of one arena
