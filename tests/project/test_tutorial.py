"""The tutorial's commands, as it prints them."""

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

pytestmark = pytest.mark.full


def test_the_tutorial_goes_from_a_new_rule_to_a_paper(tmp_path):
    create(workspace := tmp_path / "a workspace")
    *steps, latex = re.findall(r"```sh\n(.*?)```", TUTORIAL, re.DOTALL)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}

    def run(script):
        done = subprocess.run(
            ["bash", "-ec", script],
            cwd=workspace,
            env=environment,
            capture_output=True,
            text=True,
            timeout=900,
        )
        assert done.returncode == 0, done.stderr[-3000:] + done.stdout[-3000:]
        return done.stdout

    said = run("".join(steps))
    assert "sound on all 3,000 graphs" in said and "timing noise: a factor of" in said
    runs, folder = results(workspace, "runs.csv"), workspace / "results/quick"
    assert set(runs["status"]) <= {"optimal", "timeout"}
    swept = runs[runs["solver"].str.fullmatch(r"mine(\(.*)?") & (runs["experiment"] == "idea")]
    assert sorted(set(swept["pull"])) == [0, 1, 2, 4]
    assert swept.groupby("pull")["nodes"].sum().nunique() > 1
    for name in re.findall(r"\{name: (\w+)", TUTORIAL):
        assert len(list(folder.glob(f"*/{name}.tex"))) == 1, name
    assert "mine/heavy" in (folder / "tables/ablation.csv").read_text()
    if shutil.which("pdflatex"):
        assert "Overfull" not in run(latex) and (folder / "paper.pdf").exists()
