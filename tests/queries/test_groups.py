"""The next questions: `top`, `--containing`, saving and drawing; and labels that stay text."""

import csv
import json
import os
import signal
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from commands import run_command
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import maximal_sets, missing_pairs, planted_graph, small_graphs

import nearclique
from nearclique import InputError, max_defective_clique, top_defective_cliques
from nearclique.cli.main import app
from nearclique.solvers.ladder.thresholds import DEFAULTS
from nearclique.support.files import user_cache

# Small graphs would all go on a matrix, after a finished climb without the conditions.
PATHS = [
    {},
    {"grown_from": 0},
    {"matrix_vertices": 0},
    {"matrix_vertices": 4},
    {"scouting_nodes": -1},
    {"scouting_nodes": -1, "grown_from": 0},
]


def take_path(monkeypatch, path):
    monkeypatch.undo()
    for name, value in path.items():
        monkeypatch.setitem(DEFAULTS, name, value)


def all_sets(graph, k, required=()):
    found = [frozenset(required)] * (len(missing_pairs(graph, required)) <= k)
    for v in graph.nodes - set(required):
        found += [it | {v} for it in found if len(missing_pairs(graph, it | {v})) <= k]
    return found


@settings(max_examples=150)
@given(
    small_graphs(11),
    st.integers(0, 6),
    st.sets(st.integers(0, 5), min_size=1, max_size=3),
    st.sampled_from(PATHS),
)
def test_containing_agrees_with_exhaustive_search(monkeypatch, graph, k, required, path):
    take_path(monkeypatch, path)
    if not required <= set(graph) or not (sets := all_sets(graph, k, required)):
        with pytest.raises(InputError, match=r"no vertex is called|no set contains"):
            max_defective_clique(graph, k, containing=required)
        return
    result = max_defective_clique(graph, k, containing=required)
    assert frozenset(result.vertices) in sets and result.size == max(map(len, sets))
    listed = list(nearclique.maximal_defective_cliques(graph, k, k + 2, containing=required))
    assert sorted(map(sorted, listed)) == sorted(
        sorted(it) for it in maximal_sets(graph, k, k + 2) if required <= set(it)
    )


@settings(max_examples=150)
@given(
    small_graphs(10),
    st.integers(0, 4),
    st.sampled_from([0, 0.25, 0.5, 0.7]),
    st.booleans(),
    st.sampled_from(PATHS),
)
def test_each_top_group_is_the_largest_that_differs_enough(
    monkeypatch, graph, k, overlap, around, path
):
    take_path(monkeypatch, path)
    required, share = set(list(graph)[:around]), Fraction(str(overlap))
    allowed = [it - required for it in all_sets(graph, k, required)]
    groups = top_defective_cliques(graph, k, 6, overlap, required).groups
    for group in groups:
        own = frozenset(group.vertices) - required
        assert (
            own in allowed and len(own) == max(map(len, allowed)) and required <= {*group.vertices}
        )
        allowed = [it for it in allowed if len(it & own) <= share * len(it)]
    assert len(groups) == 6 or not any(allowed)


@pytest.mark.debug
@pytest.mark.parametrize("seed", range(6))
def test_the_conditions_hold_on_graphs_of_several_words(seed):
    graph, k = planted_graph(seed, 150, 0.25, 11), 1 + seed % 3
    sets = [set(it) for it in nearclique.maximal_defective_cliques(graph, k, k + 3)]
    for v in sorted(set().union(*sets))[:25]:
        around = [it for it in sets if v in it]
        assert max_defective_clique(graph, k, containing=v).size == max(map(len, around))
    counted = nearclique.count_maximal_defective_cliques(graph, k, k + 3, containing=[v])
    assert counted.count == len(around)
    first, second = (set(it.vertices) for it in top_defective_cliques(graph, k, 2, 0.5).groups)
    assert 2 * len(first & second) <= len(second)
    assert len(second) >= max(
        len(it - first) + min(len(it & first), len(it - first)) for it in sets
    )


def test_the_first_ctrl_c_ends_a_search_with_a_condition(monkeypatch):
    def interrupt_once_nodes_are_counted(_ticker, line):
        if "node" in line and " 0 nodes" not in line:
            interrupts.append(line)
            os.kill(os.getpid(), signal.SIGINT)

    graph, interrupts = nx.gnp_random_graph(300, 0.6, seed=1), []
    monkeypatch.setattr("nearclique.support.progress.Ticker.tick", interrupt_once_nodes_are_counted)
    result = max_defective_clique(graph, 60, containing=[7])
    assert result.status == "timeout" and len(interrupts) == 1
    assert 7 in result.vertices and len(missing_pairs(graph, result.vertices)) <= 60


def test_the_hash_of_the_sets_around_a_vertex_that_all_have_is_that_of_all():
    count, graph = nearclique.count_maximal_defective_cliques, nx.wheel_graph(9)
    assert count(graph, 1, 4, containing=0).hash == count(graph, 1, 4).hash


def test_an_unknown_label_gets_the_nearest_and_another_solver_is_refused():
    graph = nx.les_miserables_graph()
    with pytest.raises(InputError, match="nearest are 'Valjean'"):
        max_defective_clique(graph, 1, containing="valjan")
    with pytest.raises(InputError, match="only Ladder"):
        max_defective_clique(graph, 1, "DnBk", containing="Valjean")


LABELS = ["=1+1", "@bo", "red\x1b[31m", "-5", "$x^$", "<&>"]


@pytest.fixture
def command(tmp_path):
    with (tmp_path / "g.csv").open("w") as file:
        csv.writer(file).writerows([("from", "to"), *list(combinations(LABELS, 2))[1:]])

    def command(*arguments):
        done = run_command(tmp_path, *arguments)
        assert done.returncode == 0 and "\x1b" not in done.stdout + done.stderr, done.stderr
        return done

    return command


def test_a_command_says_what_it_read_and_keeps_labels_as_text(command, tmp_path):
    done = command("top", "g.csv", "-k", "1", "--save", "t.csv", "--plot", "t.png")
    assert "read g.csv as a table, columns from and to: 6 vertices, 14 edges\n" in done.stderr
    assert "red\\x1b[31m" in done.stdout and (tmp_path / "t.png").stat().st_size > 10_000
    assert "1,'=1+1,'@bo" in (tmp_path / "t.csv").read_text().splitlines()
    assert "first edges  ($x^$, -5)" in command("info", "g.csv").stdout
    assert "'=1+1\t'@bo\t1" in command("predict-links", "g.csv", "-k", "1", "-q", "6").stdout
    listed = command("enumerate", "g.csv", "-k", "1", "-q", "6", "--output", "e.csv")
    assert "tabs" in listed.stderr and "\t'=1+1\t'@bo\t" in (tmp_path / "e.csv").read_text()
    command("enumerate", "g.csv", "-k", "0", "-q", "5", "--containing", "@bo", "--save", "e.json")
    [group] = json.loads((tmp_path / "e.json").read_text())["groups"]
    assert sorted(group["vertices"]) == sorted(LABELS[1:])


def test_a_result_becomes_a_table_a_graph_and_graphml(tmp_path):
    result = max_defective_clique(list(combinations(LABELS, 2))[1:], 1)
    assert result.to_pandas().set_index("vertex")["not_adjacent_to"]["@bo"] == ["=1+1"]
    assert result.to_networkx().number_of_edges() == 14
    result.save(tmp_path / "g.graphml")
    saved = nx.read_graphml(tmp_path / "g.graphml")
    missing = [(u, v) for u, v, it in saved.edges(data="missing") if it]
    assert [{saved.nodes[v]["label"] for v in it} for it in missing] == [{"=1+1", "@bo"}]
    assert saved.number_of_edges() == 15


def test_a_small_group_has_dashed_edges_and_a_large_one_is_a_matrix():
    graph = nx.disjoint_union(nx.complete_graph(40), nx.complete_graph(5))
    graph.remove_edges_from([(0, 1), (40, 41)])
    large, small = nearclique.plot_groups(top_defective_cliques(graph, 1)).axes
    assert (large.images[0].get_array() == 2).sum() == 2
    assert [len(it.get_segments()) for it in small.collections[:2]] == [9, 1]
    assert [it.get_text() for it in small.texts] == ["40", "41", "42", "43", "44"]


def test_every_command_has_an_example_that_parses():
    for name, command in app.commands.items():
        if not command.hidden:
            assert command.epilog.startswith(f"Example: nearclique {name} ")
            command.make_context(name, command.epilog.split()[3:])


def test_a_graph_is_solved_without_posix_modules_and_without_a_home(tmp_path):
    code = """if True:
        import mmap, os, sys
        import numba, psutil, click  # they choose by the platform's name
        sys.modules.update(dict.fromkeys(["resource", "fcntl", "pwd", "grp", "termios"]))
        del os.fork, os.sysconf, mmap.MAP_PRIVATE
        from nearclique.cli.main import main
        main()"""
    environment = os.environ | {"HOME": "/dev/null", "NEARCLIQUE_CACHE": str(user_cache())}
    line = [sys.executable, "-c", code, "top", "lesmis", "-k", "2", "--plot", "a.svg"]
    done = subprocess.run(
        line, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0 and "optimal" in done.stdout, done.stderr
