from pathlib import Path

import pytest

from nearclique import InputError
from nearclique.analysis.report import estimate as estimates
from nearclique.analysis.report.artefacts import check_kinds
from nearclique.harness.jobs.schedule import Schedule
from nearclique.harness.planning.configure import load_plan
from nearclique.harness.planning.plan import from_description
from nearclique.harness.planning.programs import shipped_external
from nearclique.papers import all_papers

CONFIG = Path(__file__).parents[2] / "config"


def plan_of(**overrides):
    return load_plan(CONFIG, {"experiments": "dnbk"} | overrides)


def estimate(plan):
    return estimates.estimate(Schedule(plan), all_papers())


def listed(runs):
    return [(run.parameters.given(), run.solver) for run in runs]


def test_the_quick_preset_needs_no_download(tmp_path):
    plan = plan_of(data_dir=tmp_path)
    assert all(graph.entry.builtin for graph in plan.graphs.values())
    assert "download" not in estimate(plan)


def test_the_quick_preset_stays_small_and_has_one_job_of_runs_for_each_graph():
    plan = plan_of(experiments=[], max_threads=1)
    batches = [batch for own in plan.batches.values() for batch in own.values()]
    assert len(batches) == len(plan.graphs) <= 10
    assert sum(len(batch.runs) for batch in batches) < 800
    assert plan.experiments.keys() - plan.active_experiments == {"bbres-dimacs", "wodc-links"}


def test_graphs_that_the_user_names_replace_those_that_the_quick_preset_chose():
    plan = plan_of(experiments=[], graphs="socfb-Amherst41")
    assert {"dnbk", "kdc", "state-of-the-art"} <= set(plan.active_experiments)


def test_the_paper_preset_plans_each_graph_once_and_says_what_it_costs(tmp_path, monkeypatch):
    monkeypatch.delenv("NEARCLIQUE_OFFLINE")  # it only plans
    plan = plan_of(preset="paper", data_dir=tmp_path)
    everything = plan_of(preset="paper", experiments=[])
    assert len(everything.graphs) + len(Schedule(everything).run_reports()) < 2000
    text = estimate(plan)
    assert "290 suite entries (272 graphs)" in text and f"{272 * 5 * 8:,} runs" in text
    assert "To download: 253 graphs" in text and " GB" in text and "CPU-hours" in text


def test_published_only_leaves_out_the_instances_without_a_published_optimum():
    plan = plan_of(graphs="soc-karate", solvers="DnBk", k_values=[1, 20], published_only=True)
    assert listed(plan.batches["ndr/soc-karate"]["all-0.5s"].runs) == [({"k": 1}, "DnBk")]


def test_values_are_taken_as_the_command_line_spells_them():
    plan = plan_of(graphs="cond-mat*,lesmis", k_values=["5", "1"], solvers="dnbk_s", memory_limit=2)
    names = [graph.name for graph in plan.graphs.values()]
    assert names == ["cond-mat", "cond-mat-2003", "cond-mat-2005", "lesmis"]
    job = Schedule(plan).job_for("dimacs10-snap/lesmis", "all-0.5s")
    assert listed(job.runs) == [({"k": 1}, "DnBk_S"), ({"k": 5}, "DnBk_S")]
    assert job.limits.memory == 2 * 10**9
    assert job.model_validate_json(job.model_dump_json()) == job
    assert from_description(plan.describe()) == plan


def test_a_job_with_threads_books_them_and_holds_only_threaded_runs(monkeypatch):
    monkeypatch.setattr("nearclique.harness.planning.configure.cpus_at_hand", lambda: 4)
    plan = plan_of(graphs="lesmis", solvers="Ladder,DnBk", k_values=1, threads=3)
    [batches] = plan.batches.values()
    assert {batch.threads: listed(batch.runs) for batch in batches.values()} == {
        3: [({"k": 1}, "Ladder")],
        1: [({"k": 1}, "DnBk")],
    }


def test_every_shipped_external_solver_joins_once_it_has_a_binary():
    names = list(shipped_external(CONFIG))
    plan = plan_of(graphs="lesmis", k_values=[0, 1], external=dict.fromkeys(names, "sh"))
    runs = listed(plan.runs_of(plan.experiments["dnbk"], *plan.graphs.values()))
    from_k_1 = {"kDC-cpp", "kDC-2-cpp", "BBRes-cpp"}
    of_other_problems = {"WODC_E-cpp", "Pivot2-cpp", "Pivot2+-cpp", "MfDS-cpp"}
    assert {name for name in names if ({"k": 0}, name) not in runs} == of_other_problems | from_k_1
    assert ({"k": 1}, "MC-BRB-cpp") not in runs and ({"k": 1}, "BBRes-cpp") in runs
    assert from_description(plan.describe()) == plan


def runs_in(plan):
    return {
        graph.name: [run for batch in plan.batches[key].values() for run in listed(batch.runs)]
        for key, graph in plan.graphs.items()
    }


def test_small_presets_label_their_stand_ins_and_the_paper_preset_has_none():
    for preset, suites in (
        ("quick", {"stand-in"}),
        ("laptop", {"stand-in", "wodc"}),
        ("paper", {"wodc"}),
    ):
        plan = plan_of(preset=preset, experiments="wodc-enumeration")
        [experiment] = plan.experiments.values()
        assert {
            it for graph in plan.graphs.values() for it in graph.suites_in(experiment)
        } == suites
    assert len(plan.graphs) == 14
    assert {parameters["q"] for parameters, _ in runs_in(plan)["it-2004"]} == {3000}


def test_a_run_that_two_experiments_share_is_made_once_under_the_higher_limit():
    config = {"preset": "paper", "graphs": "soc-orkut", "solvers": "kDC", "k_values": 5}
    plan = plan_of(experiments="dnbk,wodc-s*", **config)
    [batch] = plan.batches["ndr/soc-orkut"].values()
    assert (listed(batch.runs), batch.limits.seconds) == ([({"k": 5}, "kDC")], 86400)
    [batch] = (
        plan_of(experiments="wodc-search", time_limit=9, **config).batches["ndr/soc-orkut"].values()
    )
    assert batch.limits.seconds == 9


def test_solvers_join_the_experiments_of_their_problem_and_q_stays_above_k_plus_1():
    plan = plan_of(
        experiments="wodc-*", graphs="lesmis", solvers="kDC,wodc_e", k_values=[3], q_values=[4, 5]
    )
    assert sorted(runs_in(plan)["lesmis"], key=repr)[-1] == ({"k": 3}, "kDC")
    assert {(it.get("q"), solver) for it, solver in runs_in(plan)["lesmis"]} == {
        (5, "WODC_E"),
        (None, "kDC"),
    }


def test_a_mistyped_kind_of_artefact_is_refused(workspace):
    path = workspace / "config/experiments/kdc.yaml"
    path.write_text(path.read_text().replace("solved_counts", "solved_count"))
    with pytest.raises(InputError, match="did you mean solved_counts"):
        check_kinds(load_plan(workspace / "config", {}).experiments, all_papers())


def test_thread_counts_stop_at_the_cores_at_hand(monkeypatch):
    monkeypatch.setattr("nearclique.harness.planning.configure.cpus_at_hand", lambda: 12)
    monkeypatch.setattr("nearclique.harness.planning.configure.cores_at_hand", lambda: 6)
    plan = plan_of(experiments="wodc-threads", graphs="polblogs")
    assert [batch.threads for batch in plan.batches["dimacs10-snap/polblogs"].values()] == [1, 2, 4]


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"time_limt": 1}, "did you mean time_limit"),
        ({"preset": "laptp"}, "did you mean laptop"),
        ({"solvers": ["DnBk_Clb"]}, "did you mean DnBk_Club"),
        ({"graphs": ["soc-karat"]}, "did you mean soc-karate"),
        ({"graphs": ["zzz*"]}, "no graph or file matches"),
        ({"experiments": ["dnbkk"]}, "did you mean dnbk"),
        ({"k_values": [-1]}, "k_values"),
        ({"threads": 10**6}, "cannot be timed"),
        ({"solvers": "bbres-cpp"}, "BBRes-cpp needs the path of its binary"),
        ({"external": {"BBRes": "x"}}, "did you mean BBRes-cpp"),
        ({"external": {"BBRes-cpp": "no/such/file"}}, "not a program"),
        ({"external": {"mine": {"binary": "sh", "sizes": "x"}}}, "did you mean size"),
        ({"external": {"kDC-cpp": {"binary": "sh", "size": "("}}}, "not valid"),
        ({"solvers": "WODC_E"}, "selects no run"),
        ({"ppi_network": "no/such/file"}, "ppi_network"),
        ({"stale": "drop"}, "stale"),
        ({"time_limit": 0}, "time_limit"),
        ({"mirrors": ["no/such/folder"]}, "neither a folder"),
    ],
)
def test_a_bad_setting_is_refused_in_one_line(overrides, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        plan_of(**overrides)
    assert "\n" not in str(refusal.value)


def test_a_solver_may_have_its_own_limit_and_a_shared_run_gets_the_highest():
    def limits(**more):
        plan = plan_of(preset="snapshot", experiments="dnbk-*", graphs="as-22july06", **more)
        batches = plan.batches["dimacs10-snap/as-22july06"].values()
        return {run.solver: batch.limits.seconds for batch in batches for run in batch.runs}

    assert limits().items() >= {"DnBk": 1800, "DnBk_S": 120, "kDC": 30}.items()
    assert set(limits(time_limit=5).values()) == {5}
