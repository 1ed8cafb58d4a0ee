"""Plots against any column, the tables of effort, and LaTeX that fits a paper."""

import shutil
import subprocess

import pytest
from made_up import runs_of

from nearclique.analysis.figures.curves import pooled_curve, solved_curves
from nearclique.analysis.figures.head_to_head import performance_profile
from nearclique.analysis.figures.plot import plot
from nearclique.analysis.figures.series import series
from nearclique.analysis.figures.style import line_styles
from nearclique.analysis.report.artefacts import KINDS
from nearclique.analysis.tables import effort
from nearclique.analysis.tables.latex import PACKAGES, latex_table
from nearclique.analysis.tables.table import Table, plain_columns
from nearclique.analysis.view import View
from nearclique.harness.planning.experiment import Artefact
from nearclique.papers import all_papers


def view_of(runs, **keys):
    artefact = Artefact(name="a", kind="plot", title="A", **keys)
    return View(
        runs.assign(spread=None, repeats=1), artefact, list(runs["solver"].unique()), ["ndr"]
    )


def points(line):
    return [(round(x, 3), round(y, 3)) for x, y in line.get_xydata().tolist()]


def test_a_plot_over_n_takes_the_median_seed_and_draws_a_time_out_hollow_at_the_limit():
    runs = runs_of(
        *(
            {"graph": f"gnp-n{n}-p0.5-s{s}", "vertices": n, "seconds": n * s / 100}
            | ({"status": "timeout"} if n * s > 50 else {})
            for n in (10, 20, 40)
            for s in (1, 2, 3)
        )
    )
    figure, caption = plot(view_of(runs, x="n"))
    [panel] = figure.axes
    whole, hollow = panel.lines[:2]
    assert points(whole) == [(10, 0.2), (20, 0.4), (40, 2)] and points(hollow) == [(40, 2)]
    assert hollow.get_markerfacecolor() == "white" and "time limit" in caption
    assert panel.get_title() == "gnp-p0.5\nk = 10" and figure.get_figwidth() == 3.33


@pytest.mark.parametrize(
    ("x", "each", "expected"),
    [
        ("k", lambda i: {"k": i}, [1, 2]),
        ("threads", lambda i: {"threads": i}, [1, 2]),
        ("share", lambda i: {"graph": f"lesmis@{i}0%"}, [10, 20]),
        ("p", lambda i: {"graph": f"gnp-n9-p0.{i}-s1"}, [0.1, 0.2]),
        ("density", lambda i: {"graph": f"g{i}", "vertices": 5, "edges": i}, [0.1, 0.2]),
    ],
)
def test_any_column_can_be_the_x_axis(x, each, expected):
    runs = runs_of(*({"vertices": 9, "solver_memory": i * 10**8} | each(i) for i in (1, 2)))
    [panel] = plot(view_of(runs, x=x, measure="memory"))[0].axes
    assert points(panel.lines[0]) == list(zip(expected, [100, 200], strict=True))


def test_a_swept_option_is_one_line_beside_the_solvers_without_it():
    names, values = ["A", "A(pull=4)", "B"], [1, 4, None]
    runs = runs_of(
        *(
            {"solver": it, "graph": g, "nodes": n * (i + 1)}
            for g, n in (("g", 1), ("h", 100))
            for i, it in enumerate(names)
        )
    )
    runs = runs.assign(pull=values * 2, vertices=9)
    [panel] = plot(view_of(runs, x="pull", measure="nodes", pooled=True))[0].axes
    assert points(panel.lines[0]) == [(1, 10), (4, 20)]
    assert panel.lines[2].get_ydata()[0] == pytest.approx(30)


@pytest.mark.parametrize("kind", [plot, series, pooled_curve, solved_curves, performance_profile])
def test_a_name_with_an_underscore_shows_in_the_legend(kind):
    figure, _ = kind(view_of(runs_of({"solver": "_mine", "vertices": 9}, {"vertices": 9})))
    assert any("_mine" in it.get_text() for it in figure.legends[0].get_texts())


def test_lines_differ_in_their_markers_so_that_grey_is_enough():
    styles = line_styles(["kDC-2", "DnBk_Club", "Deg-BnB", *(f"mine/{it}" for it in range(8))])
    assert len({it["marker"] for it in styles.values()}) == 11


def test_the_tables_of_effort():
    phases = {"start_seconds": 0.1, "preprocess_seconds": 0.3, "initial_size": 5}
    phases |= {"reduced_vertices": 20, "reduced_edges": 70, "pruned": "core:3:9:0 degree:4:0:2"}
    view = view_of(
        runs_of(
            phases | {"solver_memory": 10**8},
            phases | {"k": 11},
            {"solver": "Ladder", "status": "memout"},
        )
    )
    tables = (
        effort.memory_table,
        effort.phase_table,
        effort.preprocessing_table,
        effort.pruning_table,
    )
    assert [next(it(view)).rows[0] for it in tables] == [
        ["tech-WHOIS", "10", "100.00", "OOM"],
        ["tech-WHOIS", "10", "100.0", "200.0", "200.0"],
        ["tech-WHOIS", "10", "5", "20", "70"],
        ["tech-WHOIS", "10", "DnBk", "-", "64", "7", "3", "4", "9", "2"],
    ]


def table_of(rows, solvers):
    columns = plain_columns("graph", "k") + [
        (g, f"solver_{i}") for g in ("nodes", "seconds") for i in range(solvers)
    ]
    cells = [
        [f"g{r // 2}_$中", str(r), *(str(1234567 + c) for c in range(2 * solvers))]
        for r in range(rows)
    ]
    return Table(
        f"t{rows}-{solvers}", "A table. 100%", columns, cells, 2, least_in_groups=("nodes",)
    )


def test_latex_has_the_best_in_bold_separators_and_a_longtable_only_if_long():
    small, wide, long = (latex_table(table_of(*it)) for it in ((3, 1), (3, 4), (90, 2)))
    assert r"\begin{table}" in small and "textbf" not in small and r"\begin{table*}" in wide
    assert r"\textbf{1,234,567} & 1,234,568" in wide
    assert [r"\begin{longtable}" in it for it in (small, wide, long)] == [False, False, True]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="there is no LaTeX")
@pytest.mark.parametrize("columns", ["onecolumn", "twocolumn"])
def test_tables_of_any_shape_compile_and_fit(tmp_path, columns):
    tables = [latex_table(table_of(*it)) for it in ((3, 1), (40, 4), (3, 20), (120, 9))]
    head = rf"\documentclass[{columns}]{{article}}\usepackage[margin=0.75in]{{geometry}}"
    text = [head, *PACKAGES, r"\begin{document}", "Text.", *tables, "More.", r"\end{document}"]
    (tmp_path / "a.tex").write_text("\n".join(text))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout[-2000:]


def test_no_paper_hides_a_kind_that_serves_all():
    own = [name for paper in all_papers() for name in paper.kinds]
    assert len({*own, *KINDS}) == len(own) + len(KINDS)
