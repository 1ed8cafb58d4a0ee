import pandas as pd
from made_up import contest, runs_of

from nearclique.analysis.figures.curves import pooled_curve, solved_curves
from nearclique.analysis.figures.head_to_head import performance_profile, scatter
from nearclique.analysis.figures.ratios import ratios
from nearclique.analysis.figures.series import series
from nearclique.analysis.statistics.selections import known_trivial, median_runs
from nearclique.analysis.tables.instances import run_list, suite_tables
from nearclique.analysis.tables.writing import table_files
from nearclique.analysis.view import View
from nearclique.harness.planning.experiment import Artefact
from nearclique.papers.dnbk.published import RUNS
from nearclique.papers.kdc.tables import solved_counts
from nearclique.papers.wodc.tables import preprocessing, quoted

SUITES = ["ndr", "socfb", "dimacs10-snap"]
CURVES = Artefact(name="curves", kind="curves", title="Curves", published=["DnBk", "kDC"])
TABLES = Artefact(name="full", kind="suite_tables", title="Full", published=["DnBk"])


def drawn(kind, runs, artefact, solvers, suites=()):
    return kind(View(median_runs(runs), artefact, solvers, list(suites), RUNS))


MIXED = runs_of(
    {"published_size": 64},
    {"graph": "ia-enron-large", "status": "timeout", "size": 9, "published_size": 25},
    {"graph": "soc-karate", "status": "none", "size": None},
    {"graph": "socfb-CMU", "differs": True},
)


def write_table(table, folder):
    for suffix, data in table_files(table).items():
        (folder / f"{table.name}.{suffix}").write_bytes(data)


def test_curves_count_solved_instances_that_are_not_trivial_beside_the_published_ones():
    figure, caption = drawn(solved_curves, MIXED, CURVES, ["DnBk"], SUITES)
    [panel] = figure.axes
    assert "2 instances" in panel.get_title()
    _limit, published, _kdc, ours = panel.lines
    assert ours.get_xydata().tolist() == [[0.001, 0], [0.5, 1], [2, 1]]
    assert published.get_ydata()[-1] == 2
    assert round(published.get_xdata()[-2], 1) == 22.5  # tech-WHOIS in the paper's Table 1
    assert (ours.get_linestyle(), published.get_linestyle()) == ("-", "--")
    assert "Socfb, DIMACS10&SNAP" in caption and "differing from the paper's: socfb-CMU" in caption


def test_the_pooled_curve_counts_a_graph_of_two_suites_once():
    runs = runs_of({}, {"suite": "socfb"}, {"k": 20, "size": 69})
    [panel] = drawn(pooled_curve, runs, CURVES, ["DnBk"], SUITES)[0].axes
    assert "2 instances" in panel.get_title() and panel.lines[-1].get_ydata()[-1] == 2


def test_the_pooled_curve_and_the_profile_hold_the_same_instances():
    unknown = {"graph": "unsolved", "status": "timeout", "size": 3}
    both = [run | {"solver": it} for run in ({}, unknown) for it in ("DnBk", "kDC")]
    runs = runs_of(*both, {"graph": "only DnBk ran"})
    for kind in pooled_curve, performance_profile:
        assert " the 2 " in drawn(kind, runs, CURVES, ["DnBk", "kDC"])[1]


def test_eleven_solvers_get_two_panels_with_the_first_in_both():
    solvers = list("ABCDEFGHIJK")
    for kind in pooled_curve, performance_profile:
        figure, _ = drawn(kind, runs_of(*({"solver": it} for it in solvers)), CURVES, solvers)
        legends = [it.get_legend().get_texts() for it in figure.axes]
        assert ["".join(it.get_text()[0] for it in own) for own in legends] == ["ABCDEFG", "AHIJK"]


def test_a_scatter_does_not_show_a_finished_run_without_nodes_as_unfinished():
    others = [{}, {"nodes": None}, {"status": "timeout"}]
    runs = contest({}, lambda i: {"solver": "B"} | others[i], 3)
    artefact = Artefact(name="scatter", kind="scatter", title="Nodes", measure="nodes")
    figure, _ = drawn(scatter, runs, artefact, ["DnBk", "B"])
    solid, hollow, *_ = figure.axes[0].lines
    assert (len(solid.get_xdata()), len(hollow.get_xdata())) == (1, 1)


def test_a_table_sets_published_rows_under_ours_but_not_for_a_differing_graph():
    [table] = drawn(suite_tables, MIXED[~known_trivial(MIXED)], TABLES, ["DnBk"])
    assert [(row[0], *row[4:7]) for row in table.rows if row[0] != "ia-enron-large"] == [
        ("socfb-CMU*", "ours", "64", "7"),
        ("tech-WHOIS", "ours", "64", "7"),
        ("tech-WHOIS", "published", "64", "95690"),
    ]
    assert table.rows[0][4:] == ["ours", "-", "OOT", "OOT"]


def test_names_stay_text_in_every_format(tmp_path):
    name = "a_b|c&d,%$\\"
    [table] = drawn(suite_tables, runs_of({"graph": name, "suite": "own"}), TABLES, ["DnBk"])
    write_table(table, tmp_path)
    assert pd.read_csv(tmp_path / "full-own.csv")["graph"].tolist() == [name]
    assert r"a_b\|c\&d,%$\\" in (tmp_path / "full-own.md").read_text()
    assert r"a\_b\textbar{}c\&d,\%\$\textbackslash{}" in (tmp_path / "full-own.tex").read_text()


def test_a_wide_table_is_split_in_latex(tmp_path):
    solvers = [f"DnBk_{it}" for it in range(8)]
    [table] = drawn(suite_tables, runs_of(*({"solver": it} for it in solvers)), TABLES, solvers)
    write_table(table, tmp_path)
    _, nodes, seconds = (tmp_path / "full-ndr.tex").read_text().split(r"\begin{table*}")
    assert "& 7 & 7 & 7 & 7" in nodes and "0.5000" not in nodes and "0.5000" in seconds


def test_repeats_give_their_median_unless_one_is_wrong():
    repeats = [{"seconds": 1.5}, {"status": "memout", "seconds": None}, {"seconds": 0.1}]
    assert median_runs(runs_of(*repeats))["seconds"].tolist() == [1.5]
    assert median_runs(runs_of(*repeats, {"status": "wrong"}))["status"].tolist() == ["wrong"]


def test_a_series_has_a_point_for_each_finished_run_and_names_its_stand_ins():
    usual = {"suite": "stand-in", "problem": "enumeration", "solver": "WODC_E", "q": 10, "k": 1}
    runs = runs_of(
        usual,
        usual | {"k": 3, "status": "timeout"},
        usual | {"q": 20, "seconds": 0.25},
        usual | {"q": 20, "seconds": 0.125, "threads": 2},
    )
    assert len(median_runs(runs)) == 4
    times = Artefact(name="times", kind="series", title="Times")
    figure, caption = drawn(series, runs[:3], times, ["WODC_E"], [])
    [panel] = figure.axes
    assert [str(line.get_ydata()) for line in panel.lines[:2]] == ["[0.5 nan]", "[0.25]"]
    assert panel.get_title() == "tech-WHOIS (stand-in)" and "stand-in" in caption
    speedups = drawn(series, runs, times.model_copy(update={"measure": "speedup"}), ["WODC_E"], [])[
        0
    ]
    assert list(speedups.axes[0].lines[1].get_ydata()) == [2]


def test_an_ablation_shows_each_ratio_and_their_mean_and_marks_a_time_out():
    slower = [{"seconds": 0.25}, {"seconds": 1.0}, {"status": "timeout", "seconds": 2}]
    runs = contest({"solver": "DnBk"}, lambda i: {"solver": "DnBk_P"} | slower[i], count=3)
    artefact = Artefact(name="ablation", kind="ratios", title="Ablation")
    [panel] = drawn(ratios, runs, artefact, ["DnBk", "DnBk_P"])[0].axes
    finished, cut, mean, _ = (list(it.get_xdata()) for it in panel.lines)
    assert (finished, cut) == ([0.5, 2], [4]) and round(mean[1] ** 3, 6) == 4


def test_a_series_draws_a_graph_of_two_suites_once():
    times = Artefact(name="times", kind="series", title="Times")
    assert len(drawn(series, runs_of({}, {"suite": "socfb"}), times, ["DnBk"])[0].axes) == 1


def test_solved_counts_are_among_our_graphs_and_the_published_ones_among_theirs():
    artefact = Artefact(name="solved", kind="solved_counts", title="", published=["kDC", "KDBB"])
    [table] = drawn(solved_counts, MIXED, artefact, ["DnBk"])
    assert table.rows == [
        ["NDR", "10", "ours", "4", "3", "-", "-"],
        ["NDR", "10", "published", "139", "-", "119", "85"],
    ]


def test_the_preprocessing_table_sets_the_published_row_under_ours():
    facts = {"preprocess_seconds": 0.5, "initial_size": 7, "reduced_edges": 1, "edges": 8}
    runs = runs_of({"graph": "socfb-UF", "solver": "kDC", "status": "timeout"} | facts)
    artefact = Artefact(name="table4", kind="preprocessing", title="", published=["MDC", "kDC"])
    [table] = drawn(preprocessing, runs, artefact, ["kDC"])
    assert table.rows[:2] == [
        ["socfb-UF", "ours", "-", "-", "-", "0.5000", "7", "12.50"],
        ["socfb-UF", "published", "0.51", "59", "57.35", "0.67", "59", "3.60"],
    ]


def test_a_list_of_our_runs_has_no_published_row_and_wodcs_figures_have_their_own_table():
    runs = runs_of(
        {"graph": "soc-FourSquare", "problem": "enumeration", "k": 1, "q": 30}
        | {"solver": "WODC_E"}
    )
    [ours], [theirs] = (drawn(kind, runs, TABLES, ["WODC_E"]) for kind in (run_list, quoted))
    assert [row[4] for row in ours.rows] == ["ours"]
    assert [row[4:6] for row in theirs.rows[:2]] == [["ours", "7"], ["published", "about 6500"]]
