from itertools import combinations, product
from math import comb

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from nodes import cases

from nearclique.bounds.club import club
from nearclique.bounds.coloring import coloring, coloring_on
from nearclique.bounds.degeneracy_sorting import degeneracy_sorting
from nearclique.bounds.double_coloring import double_coloring
from nearclique.bounds.dp import dp
from nearclique.bounds.layered import layered
from nearclique.bounds.node import color, color_class, conflict
from nearclique.bounds.pack_color_conf import pack_color_conf
from nearclique.bounds.packing import packing
from nearclique.bounds.printed_coloring import printed_coloring
from nearclique.bounds.sorting import sorting

BOUNDS = [packing, printed_coloring, coloring, sorting, club, dp, pack_color_conf, layered]
BOUNDS += [degeneracy_sorting, double_coloring]


@numba.njit
def shared_partition(node):
    partition = color(node)
    return [color_class(partition, c).copy() for c in range(partition.count)]


@numba.njit
def coloring_on_shared_partition(node):
    return coloring_on(node, color(node))


@pytest.mark.parametrize("bound", BOUNDS, ids=lambda bound: bound.__name__)
@settings(max_examples=600)
@given(cases())
def test_a_bound_never_prunes_a_better_solution(bound, case):
    assert bound(case.node()) > case.lower_bound or case.optimum() <= case.lower_bound


@settings(max_examples=1000)
@given(cases())
def test_the_dominance_theorem_holds_on_one_shared_partition(case):
    node = case.node()
    assert pack_color_conf(node) <= dp(node) == sorting(node) <= packing(node)
    assert dp(node) <= coloring_on_shared_partition(node) <= printed_coloring(node)
    assert club(node) <= packing(node)
    assert layered(node) <= packing(node)


def test_each_dominance_is_strict_somewhere():
    strict = set()

    @settings(max_examples=400)
    @given(cases())
    def collect(case):
        node = case.node()
        strict.update((a, b) for a in BOUNDS for b in BOUNDS if a(node) < b(node))

    collect()
    assert strict >= {
        (pack_color_conf, dp),
        (sorting, packing),
        (dp, printed_coloring),
        (coloring, printed_coloring),
        (club, packing),
        (layered, sorting),
        (double_coloring, degeneracy_sorting),
    }


@settings(max_examples=300)
@given(cases())
def test_the_partition_is_into_independent_sets_listed_by_weight(case):
    node = case.node()
    classes = shared_partition(node)
    assert sorted(v for members in classes for v in members) == case.candidates
    for members in classes:
        assert not any(case.graph.has_edge(u, v) for u, v in combinations(members, 2))
        assert list(node.weight[members]) == sorted(node.weight[members])


@settings(max_examples=400)
@given(cases())
def test_no_better_solution_has_two_conflicting_vertices(case):
    node, solutions = case.node(), case.solutions()
    better = solutions[np.bitwise_count(solutions) > case.lower_bound]
    for u, v in combinations(case.candidates, 2):
        assert not (conflict(node, u, v) and (better >> u & better >> v & 1).any())


@settings(max_examples=400)
@given(cases())
def test_pack_color_conf_has_the_value_of_algorithm_3(case):
    node, leaders = case.node(), []
    for members in shared_partition(node):
        groups = []
        for v in members:
            if fitting := [it for it in groups if all(conflict(node, u, v) for u in it)]:
                fitting[0].append(v)
            else:
                groups.append([v])
        leaders.append([node.weight[group[0]] for group in groups])
    printed = node.chosen_count + max(
        sum(taken)
        for taken in product(*(range(len(weights) + 1) for weights in leaders))
        if sum(comb(j, 2) + sum(it[:j]) for j, it in zip(taken, leaders, strict=True))
        <= node.budget
    )
    prunes_early = sorting(node) <= node.lower_bound
    assert pack_color_conf(node) == (sorting(node) if prunes_early else printed)
