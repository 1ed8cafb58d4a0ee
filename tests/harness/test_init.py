import subprocess

from nearclique.support import workspace


def test_a_new_workspace_lacks_the_experiments_that_a_user_added_to_the_clone(
    tmp_path, monkeypatch
):
    clone = tmp_path / "clone"
    workspace.create(clone)
    for arguments in ["init", "--quiet"], ["add", "."]:
        subprocess.run(["git", "-C", clone, *arguments], check=True)
    (clone / "config/experiments/idea.yaml").write_text("solvers: [mine.py]\n")
    monkeypatch.setattr(workspace, "template", lambda: clone)
    workspace.create(tmp_path / "new")
    copied = {it.name for it in (tmp_path / "new/config/experiments").iterdir()}
    assert "dnbk.yaml" in copied and "idea.yaml" not in copied
