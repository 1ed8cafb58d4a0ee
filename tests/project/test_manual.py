"""What the manual says follows from the snapshot, and from the code."""

import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import nearclique
from nearclique.analysis.report.verdicts import judge_all
from nearclique.harness.records.runs_csv import read_runs
from nearclique.papers import all_papers

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def runs():
    return read_runs(ROOT / "results/snapshot/runs.csv")


def drift(root):
    command = [sys.executable, root / "benchmarks/snapshot.py", "--check"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    return done.returncode, done.stderr


def test_the_figures_and_verdicts_are_those_of_the_snapshot():
    assert drift(ROOT) == (0, "")


@pytest.mark.full
def test_other_runs_are_noticed_in_the_text_and_in_the_picture(runs, tmp_path):
    for folder in "benchmarks", "config", "docs", "results/snapshot":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "README.md", tmp_path)
    slower = runs.assign(seconds=runs["seconds"] * (1 + (runs["solver"] == "Ladder")))
    slower.to_csv(tmp_path / "results/snapshot/runs.csv", index=False)
    status, said = drift(tmp_path)
    assert status == 1 and "README.md" in said and "state-of-the-art.png" in said


def test_the_snapshot_is_small_and_no_built_in_solver_fails_in_it(runs):
    own = runs[~runs["solver"].str.endswith("-cpp")]
    assert not own["status"].isin(["wrong", "error"]).any()
    compared = own[own["status"] == "optimal"].dropna(subset="published_size")
    assert len(compared) > 1000 and (compared["size"] == compared["published_size"]).all()
    assert sum(it.stat().st_size for it in ROOT.glob("results/snapshot/*.csv")) < 8_000_000


def test_each_claim_that_falls_short_has_its_cause_and_no_other_has_one(runs):
    for it in judge_all(runs, all_papers()):
        assert it.falls_short == bool(it.claim.cause), it.claim.text


def test_a_verdict_says_if_it_rests_only_on_stand_ins(runs):
    marked = {it.claim.text for it in judge_all(runs, all_papers()) if "on stand-ins" in it.words}
    assert "Pivoting cuts the nodes of WODC_E." in marked
    assert not [it for it in marked if "DnBk" in it or "yeast" in it]


def test_the_reference_is_that_of_the_code():
    generate = runpy.run_path(str(ROOT / "docs/generate.py"))
    assert generate["page"]() == generate["PAGE"].read_text()


def test_ladders_worked_example():
    page = (ROOT / "docs/ladder-example.md").read_text()
    ends = re.search(r"printf '.*?' (.*) > small.txt", page)[1].split()
    profile = nearclique.defective_clique_profile(zip(ends[::2], ends[1::2], strict=True), 2)
    assert profile.sizes == [4, 4, 5] and "The sizes are 4, 4 and 5." in page
    assert sorted(profile.witnesses[2]) == list("abcde")
