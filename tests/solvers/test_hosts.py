"""One bound or filter in every host, and the state that it keeps there."""

from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import assert_valid, optima, small_graphs

from nearclique import InputError, check_bound, check_part, max_defective_clique, read_graph
from nearclique.bounds.loading import load_bound
from nearclique.cli.scaffolding import new_part
from nearclique.primitives.control.part_state import differs_by_thread
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.ladder.thresholds import DEFAULTS
from nearclique.solvers.ladder.tuning import SHARING
from nearclique.solvers.naming.roster import Roster
from nearclique.solvers.naming.variants import Variant, changed
from nearclique.solvers.parts.checking import examine
from nearclique.solvers.parts.declaration import built_in_parts, load_part
from nearclique.solvers.parts.findings import HOSTS
from nearclique.solvers.running.supervise import supervise

EXAMPLES = Path(__file__).parents[2] / "examples/bounds"
KEPT = EXAMPLES.parent / "tutorial/kept_colors.py"
BOUNDS = [name for name, kind in built_in_parts().items() if kind == "bound"]
# Each with its threads. Without their own bounds, the first two leave all the pruning to a guest.
RUNS = [("kDC-2/degeneracy_sorting", 1), ("WODC_S/sorting", 1), ("WODC_S", 1), ("DnBk", 1)]
RUNS += [("Ladder", 1), ("Ladder", 2)]
HEAD = "from nearclique.bounds.node import *\nfrom nearclique.parts import *\nimport numpy as np\n"
REPACKED = "gnp-n150-p0.3-s1"  # every host repacks on it at k = 2

# It raises unless the node keeps every promise of docs/bounds.md and docs/state.md.
INSPECTOR = """
from nearclique import read_graph
GRAPH = read_graph("gnp-n150-p0.3-s1")
EDGE = np.zeros((150, 150), np.bool_)
EDGE[np.repeat(np.arange(150), np.diff(GRAPH.offsets)), GRAPH.neighbors] = True
WHO, SEEN_AT, WIDTH = inherited("who", -1), inherited("seen_at", -1.5), inherited("width")
VISITS = run_array("visits", 2, np.int32, per_vertex=True)
CALLS, INHERITS, REPACKS = counter("calls"), counter("inherits"), counter("repacks")

@bound
def inspector(node):
    CALLS(node)
    assert node.k >= node.budget >= 0 and count(node.candidates) > 0
    if len(VISITS(node)) != 300:
        return 1000  # the square by which a solver is warmed up
    first = first_member(node.candidates)
    INHERITS(node, 0 <= SEEN_AT(node)[first] < node.depth)
    REPACKS(node, WIDTH(node)[first] > len(node.candidates))
    for v in members(node.candidates):
        assert WHO(node)[v] in (-1, np.int64(node.vertex[v])) and SEEN_AT(node)[v] <= node.depth
        assert 0 <= node.weight[v] <= min(node.budget, node.chosen_count)
        WHO(node)[v], SEEN_AT(node)[v] = node.vertex[v], node.depth
        WIDTH(node)[v] = len(node.candidates)
        for u in members(node.adjacency[v]):
            assert contains(node.candidates, u) and adjacent(node, u, v)
            assert EDGE[node.vertex[u], node.vertex[v]]
    return 1000
"""
BY_PASSING_NUMBER = """
COLOR = run_array("color", 4096)

@bound
def by_number(node):
    colors, earlier, costs = COLOR(node), new_ints(node.arena, 4096), new_tally(node)
    if node.depth == 0:
        partition = color(node)
        for c in range(partition.count):
            for v in color_class(partition, c):
                colors[v] = c
    levels = by_weight(node)
    for weight in range(len(levels)):
        for v in members(levels[weight]):
            tally(costs, weight + earlier[colors[v]])
            earlier[colors[v]] += 1
    return spend_budget(node, costs)
"""


def written(folder, name, text):
    (folder / f"{name}.py").write_text(HEAD + text)
    return folder / f"{name}.py"


def watched(host, part, graph, k, threads=1):
    solver = changed(Roster().named(host)[0], Variant(host, add=[str(part)]), "mine")
    return supervise(solver, read_graph(graph), Maximum(k), Context(threads=threads))


def facts_of(*arguments):
    value = watched(*arguments).value
    return getattr(value, "facts", value)


@pytest.fixture
def searching_ladder(monkeypatch):
    """Its heuristics would leave the search nothing to find."""
    for name in "patience", "tabu_effort", "repack_from":
        monkeypatch.setitem(DEFAULTS, name, 0)


@pytest.fixture(scope="module")
def a_filter(tmp_path_factory):
    new_part("filter", str(path := tmp_path_factory.mktemp("filter") / "few_neighbors.py"))
    return path


def assert_agrees(part, graph, k, optimum):
    for host, threads in RUNS:
        result = max_defective_clique(graph, k, host, threads=threads, parts=[part])
        if host == "DnBk" and optimum < k + 2:
            assert result.status == "none"
        else:
            assert (result.status, result.size) == ("optimal", optimum), host
            assert_valid(result, graph, k)


@pytest.mark.usefixtures("searching_ladder")
@pytest.mark.parametrize("bound", BOUNDS)
@settings(max_examples=25, suppress_health_check=["function_scoped_fixture"])
@given(small_graphs(), st.integers(0, 8))
def test_a_built_in_bound_agrees_with_exhaustive_search_in_each_host(bound, graph, k):
    assert_agrees(bound, graph, k, optima(graph, k)[k])


@pytest.mark.usefixtures("searching_ladder")
@pytest.mark.parametrize(
    "part", ["filter", KEPT, EXAMPLES / "resting.py", "layered"], ids=lambda it: Path(it).stem
)
def test_a_guest_loses_nothing_where_the_hosts_repack(part, a_filter):
    part = a_filter if part == "filter" else part
    for seed in range(4):
        graph, k = nx.gnp_random_graph(70 + 10 * seed, 0.3, seed=seed), 1 + seed % 2
        assert_agrees(part, graph, k, max_defective_clique(graph, k, "Ladder_plain").size)


@pytest.mark.parametrize("host", ["kDC-2/degree", "WODC_S/sorting", "DnBk", "Ladder"])
def test_what_a_filter_drops_leaves_the_search(tmp_path, host):
    body = "for v in members(node.candidates):\n        if node.vertex[v] % 2: drop(node, v)"
    odd = written(tmp_path, "odd", f"@candidate_filter\ndef odd(node):\n    {body}")
    plain = max_defective_clique(REPACKED, 2, host.partition("/")[0])
    with_filter = watched(host.replace("/sorting", ""), odd, REPACKED, 2)
    assert with_filter.monitor.nodes < plain.nodes
    pruned = getattr(with_filter.value, "facts", with_filter.value)["pruned"]
    assert "odd:" in pruned and "odd:0:" not in pruned


@pytest.mark.parametrize("host", HOSTS)
def test_a_bound_that_prunes_too_much_is_caught_in_each_host(tmp_path_factory, host):
    text = "@bound\ndef greedy(node):\n    return node.chosen_count + color(node).count"
    path = written(tmp_path_factory.getbasetemp(), "greedy", text)
    check = examine(path, load_bound(path), "bound", {}, [host])
    assert "loses a solution" in check.problem and check.counterexample.host == host


@pytest.mark.usefixtures("searching_ladder")
@pytest.mark.parametrize("host", ["kDC-2", "WODC_S", "DnBk", "Ladder"])
def test_a_host_keeps_its_promises_through_repacking(tmp_path_factory, host):
    path = written(tmp_path_factory.getbasetemp(), "inspector", INSPECTOR)
    counters = facts_of(host, path, REPACKED, 2)["counters"]
    assert counters["calls"] > counters["inherits"] > 0 and counters["repacks"] > 0


@pytest.mark.parametrize(("graph", "k"), [("polblogs", 8), ("gnp-n200-p0.3-s1", 4)])
def test_a_copy_of_wodcs_own_bound_in_its_place_searches_the_same_tree(graph, k):
    copy = max_defective_clique(graph, k, "WODC_S/sorting", parts=[EXAMPLES / "early_sorting.py"])
    own = max_defective_clique(graph, k, "WODC_S")
    assert (copy.nodes, copy.vertices) == (own.nodes, own.vertices) and own.nodes > 300


def test_a_guest_that_never_prunes_leaves_the_tree_as_it_is(tmp_path):
    idle = written(tmp_path, "idle", "@bound\ndef idle(node):\n    return 1000")
    for host in "Ladder", "WODC_S", "kDC-2":
        plain, hosting = (max_defective_clique(REPACKED, 2, host, parts=it) for it in ([], [idle]))
        assert (plain.nodes, plain.vertices) == (hosting.nodes, hosting.vertices)


@pytest.mark.full
def test_a_bound_that_inherits_its_parents_colors_passes_in_every_host():
    check = check_part(KEPT)
    assert check.sound and check.hosts == HOSTS and check.large_cases > 0, check.problem


def test_a_bound_that_keeps_colors_by_passing_numbers_fails(tmp_path):
    check = check_part(written(tmp_path, "by_number", BY_PASSING_NUMBER))
    assert not check.sound and check.counterexample.then_chosen


def test_only_a_part_that_could_differ_by_thread_turns_sharing_off(tmp_path):
    text = "@bound\ndef dice(node):\n    return 1000 + np.random.randint(9)"
    parts = [written(tmp_path, "dice", text), EXAMPLES / "resting.py", KEPT]
    assert [differs_by_thread(load_part("", it)) for it in parts] == [True, True, False]
    climb = watched("Ladder", EXAMPLES / "resting.py", "gnp-n100-p0.8-s1", 4, threads=2).value
    assert climb.fired[SHARING] == 0 == len(climb.sweep.claims)
    assert climb.facts["counters"]["rests"] > 0


def test_an_array_lasts_for_one_run_and_an_option_reaches_every_thread(tmp_path):
    text = (
        'N, FIRSTS, STEP = run_array("n"), counter("firsts"), option("step", 0)\n'
        "@bound\ndef once(node):\n    assert STEP(node) == 3\n"
        "    FIRSTS(node, N(node)[0] == 0)\n    N(node)[0] += 1\n    return 1000"
    )
    variant = Variant("", add=[str(written(tmp_path, "once", text))], options={"step": 3})
    solver, graph = changed(Roster().named("Ladder")[0], variant, "mine"), "gnp-n100-p0.8-s1"
    for threads in 1, 1, 2:
        climb = supervise(solver, read_graph(graph), Maximum(4), Context(threads=threads)).value
        assert 1 <= climb.facts["counters"]["firsts"] <= threads


def test_a_reduction_and_a_start_have_state_too(tmp_path):
    rule = (
        'MARK, BELOW = inherited("mark"), counter("below")\n@reduction\ndef marks(node):\n'
        "    for v in members(node.candidates):\n"
        "        assert MARK(node)[v] in (0, np.int64(node.vertex[v]) + 1)\n"
        "        BELOW(node, MARK(node)[v] > 0)\n        MARK(node)[v] = node.vertex[v] + 1\n"
        "    return True"
    )
    assert facts_of("kDC-2", written(tmp_path, "marks", rule), REPACKED, 2)["counters"]["below"]
    start = 'RUNS = counter("runs")\n@start\ndef counts(reduced):\n    RUNS(reduced, 5)'
    facts = facts_of("KDBB", written(tmp_path, "counts", start), "lesmis", 1)
    assert facts["counters"] == {"runs": 5}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('run_array("a", 0)', "the size of a must be a whole number, 1 or more"),
        ("run_array(64)", "the first argument must be a plain name"),
        ('run_array("a", 3, str)', "a can hold numbers or truth values"),
        ('inherited("a", None)', "a must start as a number"),
    ],
)
def test_a_bad_declaration_gets_its_line(tmp_path, line, cause):
    with pytest.raises(InputError, match=f"mine.py:4: .*{cause}"):
        check_bound(written(tmp_path, "mine", f"A = {line}"))


@pytest.mark.parametrize(
    ("host", "kind", "reason"),
    [
        ("Ladder", "reduction", "which only a filter or a bound can read"),
        ("WODC_S", "branching", "which only a filter or a bound can read"),
        ("DnBk", "start", "which only a filter or a bound can read"),
        ("Ladder_plain", "filter", "it is not made of parts"),
    ],
)
def test_a_part_that_a_host_cannot_take_is_refused_with_the_reason(tmp_path, host, kind, reason):
    new_part(kind, str(path := tmp_path / "mine.py"))
    with pytest.raises(InputError, match=f"{host} cannot take the {kind} .*{reason}"):
        max_defective_clique("lesmis", 1, host, parts=[path])


def test_a_set_that_must_contain_a_vertex_takes_no_part():
    with pytest.raises(InputError, match="only Ladder, without parts"):
        max_defective_clique("lesmis", 1, parts=["packing"], containing=[12])
