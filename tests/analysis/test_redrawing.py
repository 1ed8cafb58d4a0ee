"""`report --only`, the processes that draw, and the shortcuts in saving a figure."""

import json
import multiprocessing
import os
import signal
import time
from io import BytesIO

import pytest
from made_up import contest
from matplotlib.image import imread

from nearclique.analysis.figures.style import legend_above, panel_grid, save_figure
from nearclique.analysis.figures.writing import figure_files
from nearclique.analysis.report.artefacts import results_of
from nearclique.analysis.report.workers import as_finished
from nearclique.cli.results import report
from nearclique.harness.records.runs_csv import run_columns
from nearclique.support.csv_text import as_csv
from nearclique.support.errors import InputError


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """With the whole report beside it."""
    path = tmp_path_factory.mktemp("whole") / "runs.csv"
    path.write_text(as_csv(contest({}, {"solver": "DnBk_P"}, 3)[list(run_columns())]))
    report(path)
    return path


def files_in(folder):
    return sorted(it for it in folder.rglob("*") if it.is_file())


def test_only_writes_the_named_files_as_the_whole_report_does(runs, tmp_path, capsys):
    figure = min(runs.parent.glob("figures/*.png")).stem
    names = [figure, "dnbk-full-ndr", "claims"]
    report(runs, tmp_path, only=names)
    written = files_in(tmp_path)
    assert sorted(capsys.readouterr().out.splitlines()) == [f"Wrote {it}" for it in written]
    assert {it.stem for it in written} == set(names)
    assert len(written) == 4 + 3 + 3
    for path in written:
        if path.suffix != ".pdf":  # which holds its date
            assert path.read_bytes() == (runs.parent / path.relative_to(tmp_path)).read_bytes()


def test_only_takes_the_name_that_the_suites_tables_share(runs, tmp_path, capsys):
    (tmp_path / "report.html").write_text("earlier")
    report(runs, tmp_path, as_json=True, only=["dnbk-full"])
    assert str(tmp_path / "tables/dnbk-full-ndr.md") in json.loads(capsys.readouterr().out)["files"]
    assert (tmp_path / "report.html").read_text() == "earlier"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("clams", "did you mean claims"),
        ("?", "choose from .*claims, .*wodc-table3"),
        ("wodc-table5", "nothing to draw for wodc-table5"),
    ],
)
def test_only_refuses_a_name_and_writes_nothing(runs, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        report(runs, tmp_path, only=["dnbk-full", name])
    assert not files_in(tmp_path)


def test_each_task_is_done_once_by_no_more_processes_than_allowed():
    tasks = [lambda it=it: (it, os.getpid()) for it in range(9)]
    results = dict(as_finished(tasks, 2))
    assert [results[it][0] for it in range(9)] == list(range(9))
    assert len({process for _, process in results.values()}) == 2
    assert results_of([os.getpid] * 3, threads=1) == [os.getpid()] * 3


def refuse():
    raise InputError("bad input")


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def interrupt():
    os.kill(os.getppid(), signal.SIGINT)


@pytest.mark.parametrize(
    ("task", "error"), [(refuse, InputError), (die, OSError), (interrupt, KeyboardInterrupt)]
)
def test_a_failure_is_raised_and_ends_the_other_processes(task, error):
    others = set(multiprocessing.active_children())
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(error):
            list(as_finished([lambda: time.sleep(600), task], 2))
    finally:
        signal.signal(signal.SIGINT, usual)
    assert set(multiprocessing.active_children()) <= others


def example_figure():
    figure, grid = panel_grid(2, 2.2, 2.4, sharey=True)
    for panel in grid.flat:
        lines = panel.plot([1, 30, 900], [0.1, 4, 2000], label="a line")
        panel.set(title="two\nlines", xlabel="k", yscale="log")
    grid[0, 1].tick_params(axis="x", labelrotation=40)
    legend_above(figure, lines)
    return figure


def test_the_shortcuts_change_no_pixel(tmp_path):
    save_figure(example_figure(), tmp_path / "plain.png")
    for _ in range(2):  # the second meets what the first remembered
        files = figure_files(example_figure(), "A caption.", "name")
        assert (imread(BytesIO(files["png"])) == imread(tmp_path / "plain.png")).all()
