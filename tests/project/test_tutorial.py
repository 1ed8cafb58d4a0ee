"""The tutorial's commands, as it prints them but for a shorter sweep."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pipelines import results

from nearclique.support.workspace import create

TUTORIAL = (Path(__file__).parents[2] / "docs/tutorial.md").read_text()
*STEPS, LATEX = re.findall(r"```sh\n(.*?)```", TUTORIAL, re.DOTALL)

pytestmark = pytest.mark.full


def shortened(text):
    """The bound is checked anew at each value of the sweep, which takes most of the time."""
    return text.replace("share: [0, 0.5, 0.75, 1]", "share: [0, 0.75]")


def run(workspace, script):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    line = ["bash", "-ec", script]
    done = subprocess.run(
        line, cwd=workspace, env=environment, capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stderr[-3000:] + done.stdout[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """A workspace after every step but LaTeX, and what those steps said."""
    create(workspace := tmp_path_factory.mktemp("tutorial") / "a workspace")
    return workspace, run(workspace, shortened("".join(STEPS)))


def test_the_tutorial_goes_from_a_new_bound_to_a_paper(followed):
    workspace, said = followed
    assert "sound on all 3,000 graphs" in said and "timing noise: a factor of" in said
    runs, folder = results(workspace, "runs.csv"), workspace / "results/quick"
    assert set(runs["status"]) <= {"optimal", "timeout"}
    swept = runs[runs["solver"].str.fullmatch(r"mine(\(.*)?") & (runs["experiment"] == "idea")]
    assert sorted(set(swept["share"])) == [0, 0.75]
    assert swept.groupby("share")["nodes"].sum().nunique() > 1
    for name in re.findall(r"\{name: (\w+)", TUTORIAL):
        assert len(list(folder.glob(f"*/{name}.tex"))) == 1, name
    assert "mine/kept_colors" in (folder / "tables/ablation.csv").read_text()
    assert swept["colorings"].sum() > 0 and (workspace / "idea.zip").exists()
    for counts in re.findall(r"([\d,]+ nodes),|(counters: .*)", TUTORIAL):
        assert "".join(counts) in said


def test_the_examples_are_the_tutorials_files(followed):
    workspace, _ = followed
    for file in (Path(__file__).parents[2] / "examples/tutorial").glob("*.*"):
        [written] = workspace.rglob(file.name)
        assert written.read_text() == shortened(file.read_text())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_tutorials_paper_compiles_and_fits(followed):
    workspace, _ = followed
    assert "Overfull" not in run(workspace, LATEX)
    assert (workspace / "results/quick/paper.pdf").exists()
