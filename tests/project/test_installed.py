"""The wheel, installed outside the checkout. Its dependencies are borrowed from this environment,
so that the test needs no package index."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.full
def test_an_installed_wheel_makes_a_workspace_and_runs_the_main_job(tmp_path):
    def run(*line, cwd=tmp_path):
        settings = os.environ | {
            "NEARCLIQUE_CACHE": str(tmp_path / "cache"),
            "PYTHONDONTWRITEBYTECODE": "1",
        }
        ended = subprocess.run(
            line, cwd=cwd, env=settings, capture_output=True, text=True, timeout=900
        )
        assert ended.returncode == 0, ended.stderr
        return ended.stdout.strip()

    pip, python = [sys.executable, "-m", "pip"], tmp_path / "env/bin/python"
    run(*pip, "wheel", "--no-deps", "--no-index", "--no-build-isolation", ROOT)
    run(sys.executable, "-m", "venv", "--without-pip", "env")
    run(*pip, "--python", python, "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl"))
    [package] = tmp_path.glob("env/lib/*/site-packages/nearclique")
    package.with_name("borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert run(python, "-c", "import nearclique; print(*nearclique.__path__)") == str(package)

    before = set(package.rglob("*"))
    run(python.with_name("nearclique"), "init", "work")
    selection = "graphs=[as-22july06,lesmis]", "experiments=domega", "solvers=dOmega"
    selection += "k_values=0", "time_limit=600"
    assert not list(tmp_path.glob("work/**/*.smk"))
    run(python, "-m", "snakemake", "--cores", "8", "--config", *selection, cwd=tmp_path / "work")
    runs = pd.read_csv(tmp_path / "work/results/quick/runs.csv")
    assert set(runs["status"]) == {"optimal"} and set(runs["size"]) == {10, 17}
    assert "domega-table3" in (tmp_path / "work/results/quick/report.html").read_text()
    # Nothing was written into the installation, which may as well be read-only.
    assert set(package.rglob("*")) == before and list(tmp_path.glob("cache/kernels/**/*.kernel"))
