"""Each problem's check of an answer, and its rule by which runs contradict each other."""

import pytest
from made_up import count_of, record_of

from nearclique.graphs.convert import to_graph
from nearclique.graphs.sources.catalogue import Entry
from nearclique.harness.execution.judging import cross_checked
from nearclique.problems import enumeration, maximum
from nearclique.problems.enumeration import Maximal, SetCount
from nearclique.problems.maximum import Maximum
from nearclique.problems.one_set import LargestSet

SQUARE = to_graph([(1, 2), (2, 3), (3, 4), (4, 1)])


def cross_check(records, published):
    return cross_checked(records, Entry("g", (), 9, 9, 9, {1: published}, None, ()))


@pytest.mark.parametrize(
    ("labels", "size", "fault"),
    [
        ([1, 2, 3], 3, ""),
        ([], 0, ""),
        ([1, 2, 3, 4], 4, "miss 2 edges"),
        ([1, 2, 2], 3, "2 distinct"),
        ([1, 2], 3, "claims 3"),
        ([1, 2, 9], 3, "not in the graph"),
    ],
)
def test_the_check_names_what_is_wrong_with_a_set(labels, size, fault):
    found = maximum.check(SQUARE, Maximum(1), LargestSet(size, labels))
    assert fault in found and bool(fault) == bool(found)


@pytest.mark.parametrize(
    ("runs", "published", "expected"),
    [
        ([("optimal", 5), ("optimal", 5), ("timeout", 4)], 5, ["optimal", "optimal", "timeout"]),
        ([("optimal", 4), ("timeout", 5)], None, ["wrong", "timeout"]),
        ([("optimal", 4)], 5, ["wrong"]),
        ([("optimal", 6)], 5, ["wrong"]),
        ([("none", 0), ("timeout", 2)], None, ["none", "timeout"]),
        ([("none", 0), ("timeout", 3)], None, ["wrong", "timeout"]),
        ([("none", 0)], 3, ["wrong"]),
        ([("optimal", 4), ("wrong", 9)], None, ["optimal", "wrong"]),
    ],
)
def test_a_finished_run_is_held_to_checked_sets_and_the_published_optimum(
    runs, published, expected
):
    checked = cross_check([record_of(*run) for run in runs], published)
    assert [it.status for it in checked] == expected


@pytest.mark.parametrize(
    ("size", "published", "expected"),
    [(4, None, "wrong"), (5, None, "optimal"), (6, None, "wrong"), (6, 6, "optimal")],
)
def test_a_size_without_a_set_is_compared_too(size, published, expected):
    runs = [record_of("optimal", size, checkable=False), record_of("optimal", 5)]
    unchecked, checked = cross_check(runs, published)
    assert unchecked.status == expected
    assert checked.status == ("wrong" if published else "optimal")


@pytest.mark.parametrize(
    ("bound", "published", "status"), [(5, 5, "bound"), (4, None, "wrong"), (9, 10, "wrong")]
)
def test_an_upper_bound_is_wrong_only_below_a_known_set(bound, published, status):
    records = [record_of("bound", upper_bound=bound), record_of("timeout", 5)]
    assert cross_check(records, published)[0].status == status


@pytest.mark.parametrize(
    ("k", "q", "sample", "count", "fault"),
    [
        (1, 3, [[1, 2, 3], [2, 3, 4]], 4, ""),
        (0, 3, [], 0, ""),
        (1, 3, [], 4, "its sample has 0"),
        (1, 3, [[1, 2]], 4, "fewer than q"),
        (1, 3, [[1, 2, 3, 4]], 4, "miss 2 edges"),
        (1, 3, [[1, 2, 9]], 4, "not in the graph"),
    ],
)
def test_the_check_of_a_sample_covers_size_validity_and_maximality(k, q, sample, count, fault):
    found = enumeration.check(SQUARE, Maximal(k, q), SetCount(count, "", sample))
    assert fault in found and bool(fault) == bool(found)


@pytest.mark.parametrize(
    ("runs", "wrong"),
    [
        ([("optimal", 5, "a"), ("optimal", 5, ""), ("timeout", 4, "b")], []),
        ([("optimal", 5, "a"), ("optimal", 5, "b")], [0, 1]),
        ([("optimal", 5, "a"), ("optimal", 5, "a"), ("optimal", 6, "")], [2]),
        ([("optimal", 5, "a"), ("timeout", 6, "b")], [0]),
    ],
)
def test_enumerations_are_held_to_each_others_count_and_hash(runs, wrong):
    checked = cross_checked([count_of(*it) for it in runs], None)
    assert [i for i, it in enumerate(checked) if it.status == "wrong"] == wrong


def test_a_set_of_the_sample_must_be_maximal():
    clique = to_graph([(u, v) for u in range(4) for v in range(u)])
    assert "3 could join" in enumeration.check(clique, Maximal(1, 3), SetCount(1, "", [[0, 1, 2]]))
