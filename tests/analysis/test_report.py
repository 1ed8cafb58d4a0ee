"""report.html, drawn from a runs.csv alone, in a real browser."""

import csv
import shutil

import pandas as pd
import pytest
from commands import run_command
from made_up import contest, runs_of

from nearclique.cli.results import report
from nearclique.harness.records.runs_csv import distinct, read_runs, run_columns
from nearclique.support.csv_text import as_csv

GRAPH = '=1+1</script><img src="x" onerror="alert(1)"> & $\\bad{ 50%'
SOLVER = "@<b>$\\mine$"
LOG = "</pre><script>alert(2)</script>"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    runs = pd.concat(
        [
            contest(lambda i: {"seconds": (i + 1) / 100}, {"solver": SOLVER}, 120, suite="own"),
            contest(
                {"k": 1}, {"k": 1, "solver": SOLVER, "status": "error", "note": LOG}, 1, graph=GRAPH
            ),
        ]
    )
    (folder / "runs.csv").write_text(as_csv(runs[list(run_columns())]))
    assert run_command(folder, "report", "runs.csv").returncode == 0
    return folder


def test_names_stay_text_in_csv_and_come_back_whole(folder):
    assert GRAPH in set(read_runs(folder / "runs.csv")["graph"])
    for path in folder / "runs.csv", *folder.glob("tables/*.csv"):
        with path.open(newline="") as file:
            assert not [it for row in csv.reader(file) for it in row if it.startswith(("=", "@"))]
    latex = (folder / "tables/dnbk-full-ndr.tex").read_text()
    assert r"\& \$\textbackslash{}bad\{ 50\%" in latex and "<" not in latex


@pytest.mark.full
@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_the_page_stays_offline_keeps_names_as_text_and_sorts_and_filters(folder):
    from playwright.sync_api import sync_playwright

    address, events = (folder / "report.html").as_uri(), []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(offline=True)
        page.on("request", lambda it: it.url.startswith("data:") or events.append(it.url))
        for event in "console", "pageerror", "dialog":
            page.on(event, events.append)
        page.goto(address)

        def column(number):
            return page.locator(f"#run-table td:nth-child({number})").all_inner_texts()

        assert (
            page.locator(".failure summary").inner_text()
            == f"{SOLVER} on {GRAPH} at k = 1: crashed"
        )
        assert page.locator(".failure pre").inner_text() == LOG
        assert page.evaluate("[...document.images].filter(it => it.naturalWidth).length") >= 4
        assert page.locator("#shown").inner_text() == "100 of 242 runs"
        page.get_by_role("button", name="seconds").click()
        assert column(11)[:2] == ["0.0100", "0.0200"]
        page.get_by_role("button", name="seconds").click()
        assert column(11)[0] == "1.2000"
        page.fill("#filter", "dnbk k = 1")
        assert (column(1), column(3)) == ([GRAPH], ["DnBk"])
        page.fill("#filter", "")
        page.click("#more")
        assert len(column(1)) == 242
        browser.close()
    assert events == [address]


def redrawn(folder, runs):
    (folder / "runs.csv").write_text(as_csv(runs[list(run_columns())]))
    report(folder / "runs.csv")
    return " ".join((folder / "report.html").read_text().split())


def test_the_snapshots_own_experiments_are_drawn_from_a_folder_of_any_name(tmp_path):
    runs = contest({"solver": "WODC_E"}, {"solver": "WODC_E-selection"}, 1)
    runs = runs.assign(experiment="wodc-pivots", problem="enumeration", q=30, count=2)
    assert "with its pivot and with a random one" in redrawn(tmp_path, runs)


@pytest.mark.parametrize("limits", [(10, 1800), (1800, 10)])
def test_a_run_that_experiments_share_counts_under_its_highest_limit(limits):
    statuses = {10: "timeout", 1800: "optimal"}
    shared = [{"experiment": f"at {it}", "time_limit": it, "status": statuses[it]} for it in limits]
    once = distinct(runs_of({"k": 1}, *shared, {"k": 3}))
    assert once[["k", "time_limit"]].values.tolist() == [[1, 2], [10, 1800], [3, 2]]
    assert set(once["status"]) == {"optimal"}


def test_the_first_screen_has_each_limit_of_a_run_that_experiments_share(tmp_path):
    runs = contest({}, {"solver": "DnBk_P"}, 1)
    runs = pd.concat([runs.assign(experiment=f"at {it}", time_limit=it) for it in (10, 1800)])
    assert "a limit of 10 to 1,800 s" in redrawn(tmp_path, runs)
