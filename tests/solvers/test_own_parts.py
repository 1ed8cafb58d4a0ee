"""A user's own parts: the templates, their check, options, and errors in plain words."""

import re
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from oracle import optima, small_graphs

from nearclique import InputError, check_part, max_defective_clique, read_graph
from nearclique.cli.scaffolding import new_part
from nearclique.solvers.parts.declaration import KINDS
from nearclique.solvers.parts.graph_cases import GraphCase
from nearclique.support.importing import load_module
from nearclique.support.source_files import source_of

SLIPS = {
    "start": ("budget - missing", "budget", "invalid set"),
    "preprocessing": (">= least", "> least", "loses a solution"),
    "decomposition": ("root, least, False", "root, least + 1, False", "loses a solution"),
    "reduction": ("+ 1 + degree[v]", "+ degree[v]", "loses a solution"),
    "filter": ("+ 1 + degree", "+ degree", "the filter drops a vertex"),
    "bound": ("min(earlier, 1)", "2 * earlier", "the bound is"),
    "branching": ("return branch_on(node, best)", "include(node, best); return AGAIN", "loses"),
}


def template(folder, kind, old="", new=""):
    path = folder / f"my_{kind}.py"
    new_part(kind, str(path))
    text = path.read_text()
    assert old in text
    extra = "import AGAIN, include, " if "AGAIN" in new else "import "
    path.write_text(text.replace(old, new).replace("parts import ", f"parts {extra}"))
    return path


@pytest.mark.parametrize("kind", KINDS)
def test_a_template_is_sound_and_solves(tmp_path, kind):
    path = template(tmp_path, kind)
    check = check_part(path)
    assert check.sound and check.cases == 3000, check.problem
    assert max_defective_clique("lesmis", 10, "kDC-2", parts=[path]).size == 13


@pytest.mark.parametrize("kind", KINDS)
def test_an_unsound_part_gets_a_small_and_true_counterexample(tmp_path, kind):
    old, new, problem = SLIPS[kind]
    check = check_part(template(tmp_path, kind, old, new))
    assert not check.sound and re.match(rf".*my_{kind}.py:\d+: .*{problem}", check.problem)
    if kind not in ("bound", "filter"):
        found = check.counterexample

        def misses(vertices):
            return len(set(combinations(sorted(vertices), 2)) - set(found.edges))

        assert found.vertex_count <= 6 and misses(found.largest_set) <= found.k
        assert misses(found.found) > found.k or len(found.found) < len(found.largest_set)


def test_a_part_that_reads_the_matrix_fails_on_lists(tmp_path):
    path = template(tmp_path, "branching", "- degree[v]", "- (node.adjacency[v, 0] > 0)")
    check = check_part(path)
    assert "IndexError" in check.problem and check.counterexample.on_lists


@given(small_graphs())
def test_the_oracle_of_the_check_is_right(graph):
    edges = frozenset(tuple(sorted(it)) for it in graph.edges)
    sizes = [len(GraphCase(len(graph), edges, k, 1, False).largest_set()) for k in range(7)]
    assert sizes == list(optima(graph, 6))


def test_a_copy_of_a_built_in_part_searches_the_same_tree(tmp_path):
    path = tmp_path / "degree_sequence.py"
    path.write_text(source_of("nearclique.solvers.parts.reductions.degree_sequence").read_text())
    copied, own = (max_defective_clique("polblogs", 5, "kDC-2", parts=it) for it in ([path], []))
    assert (copied.nodes, copied.vertices) == (own.nodes, own.vertices) and own.nodes > 100


def test_an_option_changes_the_tree_and_compiles_nothing(tmp_path, monkeypatch):
    """This part also makes a numpy array, which the built-in ones never do."""
    path = template(tmp_path, "branching", "PULL(node)", "np.full(2, PULL(node))[1]")
    path.write_text(path.read_text().replace("PULL = ", "import numpy as np\nPULL = "))
    graph = read_graph("gnp-n60-p0.4-s1")
    usual = max_defective_clique(graph, 3, "kDC-2", parts=[path])
    monkeypatch.setattr("numba.core.compiler.compile_extra", None)
    same, other = (
        max_defective_clique(graph, 3, "kDC-2", parts=[path], options={"pull": it}) for it in (1, 9)
    )
    assert usual.nodes == same.nodes != other.nodes and usual.size == other.size


def test_an_option_reaches_a_bound_in_dnbk_and_its_check(tmp_path):
    path = template(tmp_path, "bound", "min(earlier, 1)", "RATE(node) * earlier")
    declared = "from nearclique.bounds.node import option\nRATE = option('rate', 1)\n@bound"
    path.write_text(path.read_text().replace("@bound", declared))
    assert not check_part(path, {"rate": 2}).sound
    nodes = [
        max_defective_clique("polblogs", 5, bound=path, options={"rate": it}).nodes for it in (0, 1)
    ]
    assert nodes[0] > nodes[1] == max_defective_clique("polblogs", 5, "DnBk_S").nodes


def test_an_option_reaches_ladder():
    graph = nx.gnp_random_graph(70, 0.7, seed=1)
    tuned = max_defective_clique(graph, 6, options={"stragglers": 0})
    assert tuned.nodes == max_defective_clique(graph, 6, "Ladder/recoloring").nodes
    assert tuned.nodes != max_defective_clique(graph, 6).nodes


def test_an_invalid_set_is_never_given_as_an_answer(tmp_path):
    path = template(tmp_path, "start", *SLIPS["start"][:2])
    with pytest.raises(InputError, match="invalid set"):
        max_defective_clique("gnp-n40-p0.8-s1", 3, "KDBB", parts=[path])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x = node.wieght[0]", "a node has no field wieght; did you mean weight?"),
        ("x = nothing", "the name nothing is not defined or imported"),
        ("x = node.weight[0.5]", "an array cannot be indexed by a float"),
        ("x = node.budget[0]", "a whole number cannot be indexed by a whole number"),
        ("x = node.budget + 'a'", "+ cannot be applied to a whole number and a text"),
        ("x = helper(1)", "helper is a Python function, which compiled code cannot call"),
        ("x = count(node.budget)", "count cannot take these arguments"),
        ("include(node)", "include cannot take these arguments: a node"),
        ("x = degrees(node, 1)", "a call has the wrong number of arguments"),
        ("if node.k: return", "the function must return True or False on every path"),
        ("if node.k: return node.weight", "must return True or False, but it returns an array"),
        ("for v in node.budget: pass", "a loop cannot go over a whole number"),
        ("x = node.weight if node.k else 3; print(x)", "an array"),
        ("TABLE[0] = 1", "cannot write to a global array; to keep one for the run, declare"),
        ("TABLE[y] += 1", "cannot write to a global array"),
        ("SEEN[0] += 1", "call it on the node before you index it"),
        ("RESTS(node)[0] += 1", "a counter is raised by RESTS(node) alone"),
        ("import math", "a feature of Python that compiled code lacks"),
    ],
)
def test_a_typing_error_gets_its_line_and_plain_words(tmp_path, line, cause):
    head = "from nearclique.parts import *; import numpy; TABLE = numpy.zeros(3); "
    head += "SEEN, RESTS = run_array('seen'), counter('rests')\n"
    head += "def helper(x): return x\n@reduction\ndef mine(node):"
    (tmp_path / "mine.py").write_text(f"{head}\n    y = 1\n    {line}\n    return True\n")
    with pytest.raises(InputError) as error:
        load_module(tmp_path / "mine.py")
    said = str(error.value).removeprefix(str(tmp_path))
    assert said.startswith("/mine.py:6: ") and cause in said
    assert not re.search(r"int64|nopython|numba\.core|\n|\$", said)
