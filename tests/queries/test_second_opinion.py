"""`solve --verify`."""

import json
from dataclasses import replace

import pytest
from commands import run_command

import nearclique
from nearclique.queries import second_opinion

UNSOUND = """
from nearclique.parts import bound

@bound
def unsound(node):
    return 0
"""


@pytest.mark.parametrize(
    ("solver", "k", "status", "second"),
    [
        ("Ladder", 3, "optimal", "Ladder_plain"),
        ("Ladder/tabu", 3, "optimal", "Ladder_plain"),
        ("kDC-2", 3, "optimal", "Ladder"),
        ("DnBk", 20, "none", "Ladder"),
    ],
)
def test_a_solver_with_another_search_confirms_the_answer(solver, k, status, second):
    found = nearclique.max_defective_clique("soc-karate", k, solver, verify=True)
    assert (found.status, found.confirmed_by) == (status, second)
    assert nearclique.max_defective_clique("soc-karate", k, solver).confirmed_by is None


def test_a_disagreement_is_said_and_ends_with_status_1(tmp_path):
    (tmp_path / "unsound.py").write_text(UNSOUND)
    line = "solve", "gnp-n80-p0.5-s6", "-k", "3", "--bound", "unsound.py", "--verify", "--json"
    ended = run_command(tmp_path, *line)
    assert ended.returncode == 1 and "but Ladder finds" in ended.stderr
    assert json.loads(ended.stdout)["status"] == "disputed"


def test_an_answer_is_unconfirmed_if_the_second_solver_does_not_finish(tmp_path, monkeypatch):
    usual = second_opinion.result_of
    unfinished = {"status": "timeout", "size": 2}
    monkeypatch.setattr(second_opinion, "result_of", lambda *it: replace(usual(*it), **unfinished))
    ended = run_command(tmp_path, "solve", "lesmis", "-k", "2", "--verify")
    assert ended.returncode == 0 and "confirmed by   unconfirmed" in ended.stdout
    assert "did not finish in 60 s" in ended.stderr


def test_it_is_refused_with_containing():
    with pytest.raises(nearclique.InputError, match="verify"):
        nearclique.max_defective_clique("lesmis", 2, containing=[12], verify=True)
