"""BBRes's own parts. test_parts.py and test_rivals.py also hold them to exhaustive search."""

import ast
import random
from itertools import combinations

import networkx as nx
import numba
import pytest
from hypothesis import given, settings
from nodes import cases
from oracle import optima

from nearclique import max_defective_clique, parts, read_graph
from nearclique.bounds import node as node_module
from nearclique.bounds.double_coloring import empty_flow, first_coloring, grow
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library
from nearclique.solvers.parts.declaration import PACKAGES, module_of
from nearclique.solvers.rivals import BBRES
from nearclique.support.source_files import source_of

OWN_PARTS = [
    *("double_coloring", "color_look_ahead", "flow_look_ahead", "early_termination"),
    *("nearly_universal", "sparsest_weightless", "rooted_stages", "neighbor_colors"),
]


@numba.njit
def flow_of(node):
    flow = empty_flow(node, first_coloring(node))
    grow(node, flow, 0, 64 * len(node.candidates))
    return flow.size, flow.cost, flow.first.color.copy(), flow.second.color.copy()


@settings(max_examples=300)
@given(cases())
def test_the_flow_is_the_largest_and_cheapest_within_the_budget(case):
    node = case.node()
    candidates = [v for v in range(len(node.weight)) if int(node.candidates[v // 64]) >> v % 64 & 1]
    size, cost, first, second = flow_of(node)
    for u, v in combinations(candidates, 2):
        shared = int(first[u] == first[v]) + int(second[u] == second[v])
        assert shared <= 1 - (int(node.adjacency[u, v // 64]) >> v % 64 & 1)

    def cheapest(amount):
        network = nx.MultiDiGraph()
        network.add_nodes_from([("s", {"demand": -amount}), ("t", {"demand": amount})])
        for i, v in enumerate(candidates):
            ends, weight = (("first", first[v]), ("second", second[v])), int(node.weight[v])
            network.add_edge(*ends, capacity=1, weight=weight)
            earlier = [sum(it[u] == it[v] for u in candidates[:i]) for it in (first, second)]
            network.add_edge("s", ends[0], capacity=1, weight=int(earlier[0]))
            network.add_edge(ends[1], "t", capacity=1, weight=int(earlier[1]))
        return nx.network_simplex(network)[0] if amount else 0

    assert cost == cheapest(size) <= node.budget
    assert size == len(candidates) or cheapest(size + 1) > node.budget


@pytest.mark.parametrize("seed", range(40))
def test_a_graph_that_misses_only_paths_and_cycles_needs_no_branching(seed):
    draw, missing = random.Random(seed), nx.Graph()
    while len(missing) < 9:
        piece = draw.choice([nx.cycle_graph(draw.randint(3, 7)), nx.path_graph(draw.randint(1, 7))])
        missing = nx.disjoint_union(missing, piece)
    graph = nx.complement(missing)
    for k, optimum in enumerate(optima(graph, 8)):
        result = max_defective_clique(graph, k, "BBRes/suffix/neighborhood_suffixes")
        assert result.size == optimum and result.nodes <= len(graph) + 1


@pytest.mark.parametrize(
    ("edges", "k", "optimum"),
    [
        ("02 03 12 15 24 25 35 45", 1, 4),
        ("01 03 05 06 08 13 14 15 17 18 19 23 24 25 28 29 34 35 36 46 49 57 59 67 68 78 79", 3, 6),
    ],
)
def test_the_smallest_graphs_that_the_authors_program_gets_wrong(edges, k, optimum):
    graph = nx.Graph([(int(u), int(v)) for u, v in edges.split()])
    assert max_defective_clique(graph, k, "BBRes").size == optima(graph, k)[k] == optimum


@pytest.mark.parametrize(("name", "k"), [("ia-reality", 1), ("as-22july06", 5), ("wiki-Vote", 5)])
def test_real_graphs_that_the_authors_program_gets_wrong(name, k, mirror, tmp_path):
    graph = Library(tmp_path, (str(mirror),), offline=True).get(name).graph
    assert max_defective_clique(graph, k, "BBRes").size == catalogue.find(name).optima[k]


def test_the_look_ahead_leaves_with_its_bound():
    own, *others = (
        max_defective_clique("polblogs", 10, f"BBRes{it}").nodes
        for it in ("", "/double_coloring", "/flow_look_ahead/double_coloring")
    )
    assert 10 * own < others[0] == others[1]


def as_users_file(module, folder):
    """It imports from its siblings, and otherwise only what is public."""
    tree = ast.parse(source_of(module).read_text())
    for line in [it for it in tree.body if isinstance(it, ast.ImportFrom)]:
        names, sibling = {it.name for it in line.names}, line.module.rpartition(".")[2]
        if sibling in OWN_PARTS:
            line.module = sibling
        elif names <= set(parts.__all__):
            line.module = parts.__name__
        else:
            assert line.module == node_module.__name__
            assert names <= {*node_module.__all__, *parts.__all__}
    path = folder / f"{module.rpartition('.')[2]}.py"
    path.write_text(ast.unparse(tree))
    return path


@pytest.mark.full
def test_a_user_could_have_written_it(tmp_path):
    modules = {module_of(field, it) for field in PACKAGES for it in BBRES.declared(field)}
    files = [as_users_file(it, tmp_path) for it in modules if it.rpartition(".")[2] in OWN_PARTS]
    as_users_file(module_of("reductions", "color_look_ahead"), tmp_path)
    graph = read_graph("polblogs")
    copied, own = (max_defective_clique(graph, 10, "BBRes", parts=it) for it in (files, []))
    assert len(files) == 7 and own.nodes > 100
    assert (copied.nodes, copied.vertices) == (own.nodes, own.vertices)
