"""The archive for reviewers."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import networkx as nx
import pytest
from commands import run_command
from pipelines import in_process, results, without_pictures

SOLVER = """\
import nearclique
from helper import NAME
def solve(graph, k):
    return nearclique.max_defective_clique(graph, k, solver=NAME).vertices
"""


@pytest.fixture
def elsewhere(tmp_path_factory):
    return tmp_path_factory.mktemp("elsewhere")


@pytest.fixture
def finished(workspace, elsewhere):
    """Two pipelines, with files outside the workspace and a mirror that needs a password."""
    (elsewhere / "mine.py").write_text(SOLVER)
    (elsewhere / "helper.py").write_text("NAME = 'DnBk'\n")
    nx.write_edgelist(nx.gnp_random_graph(30, 0.4, seed=1), elsewhere / "g.txt", data=False)
    with (workspace / "config/config.yaml").open("a") as config:
        config.write(f"mirrors: ['http://me:hunter2@127.0.0.1:9']\ndata_dir: {elsewhere}/data\n")
    without_pictures(without_pictures(workspace, "dnbk-full"), experiment="domega")
    own = f"solver_files={elsewhere}/mine.py", f"graphs=[lesmis,{elsewhere}/g.txt]", "k_values=1"
    assert in_process(workspace, *own).returncode == 0
    other = "experiments=domega", "solvers=dOmega", "graphs=lesmis", "k_values=0"
    assert in_process(workspace, *other).returncode == 0
    return workspace


def unpacked(workspace, folder):
    ended = run_command(workspace, "bundle")
    assert ended.returncode == 0, ended.stderr
    with zipfile.ZipFile(workspace / "bundle.zip") as archive:
        archive.extractall(folder)
    return folder / "bundle"


def test_a_bundle_has_the_users_files_and_nothing_private(finished, elsewhere, tmp_path_factory):
    bundle = unpacked(finished, tmp_path_factory.mktemp("reviewer"))
    texts = {it.name: it.read_text() for it in bundle.rglob("*") if it.is_file()}
    assert {"mine.py", "helper.py", "g.txt", "README.md", "runs.csv"} <= texts.keys()
    assert "numba==" in texts["versions.txt"]
    assert results(finished, "graphs.csv")["sha256"][0] in texts["graphs.csv"]
    for secret in "hunter2", str(elsewhere.parent):
        assert [name for name, text in texts.items() if secret in text] == []
    assert run_command(bundle, "report", "original/quick/runs.csv", "--output", "r").returncode == 0
    assert list(bundle.glob("r/tables/dnbk-full*.tex"))

    (elsewhere / "helper.py").write_text(f"NAME = 'DnBk'  # from {elsewhere}/notes\n")
    refused = run_command(finished, "bundle", "--output", "other.zip")
    assert refused.returncode == 2 and "helper.py holds the absolute path" in refused.stderr
    assert not (finished / "other.zip").exists()


@pytest.mark.full
def test_a_bundle_reruns_to_the_same_sizes_and_nodes(finished, elsewhere, tmp_path_factory):
    bundle = unpacked(finished, tmp_path_factory.mktemp("reviewer"))
    elsewhere.rename(elsewhere.with_name(f"gone-{elsewhere.name}"))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["sh", "rerun.sh"], cwd=bundle, env=os.environ | {"PATH": path}, check=True)
    columns = ["experiment", "graph", "k", "solver", "size", "nodes"]
    before, after = (results(it, "runs.csv")[columns] for it in (finished, bundle))
    assert after.equals(before) and {*after["solver"]} == {"DnBk", "DnBk_P", "mine", "dOmega"}
