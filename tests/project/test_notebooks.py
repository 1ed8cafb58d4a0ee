from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.full
@pytest.mark.parametrize("name", ["results", "bound", "your-graph"])
def test_a_notebook_is_stored_without_output_and_runs_to_a_picture(name, tmp_path):
    import nbformat  # `make test` collects this file without them
    from nbclient import NotebookClient

    notebook = nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "results").mkdir()
    (tmp_path / "results/snapshot").symlink_to(ROOT / "results/snapshot")
    NotebookClient(notebook, timeout=600).execute(cwd=tmp_path / "notebooks")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
