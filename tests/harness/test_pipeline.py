"""The whole workflow, on a few small graphs."""

import gzip
import json
import shutil
from functools import partial
from pathlib import Path

import pandas as pd
import pytest
from commands import run_command
from pipelines import change_experiment, in_process, records, results, snakemake, without_pictures

from nearclique.graphs.sources import catalogue


def test_the_pipeline_writes_results_and_redoes_nothing(workspace):
    (workspace / "my graph's.txt").write_text("a b\nb c\nc a\nc d\n")
    graphs = 'graphs=[lesmis,soc-karate,"my graph\'s.txt"]'
    first = snakemake(workspace, graphs)
    assert first.returncode == 0, first.stderr
    assert "cover 2 of the papers' 272 graphs" in first.stderr
    [log] = workspace.glob(".snakemake/log/*.log")
    assert "Finished job" in log.read_text() and "Finished job" not in first.stderr
    runs = results(workspace, "runs.csv")
    assert len(runs) == 12
    assert runs.query("graph == 'lesmis'")["size"].tolist() == [10, 10, 13, 13]
    assert set(runs.query("graph == 'soc-karate' and k == 10")["status"]) == {"none"}
    for name in "figures/dnbk-figure5.png", "figures/dnbk-figure5.pdf", "tables/dnbk-full-own.tex":
        assert (workspace / "results/quick" / name).stat().st_size > 0
    assert "Nothing to be done" in snakemake(workspace, graphs).stderr

    stored = records(without_pictures(workspace))
    more = in_process(workspace, graphs, "solvers=[DnBk,DnBk_P,DnBk_S]", "time_limit=700")
    assert more.returncode == 0, more.stderr
    assert records(workspace).items() >= stored.items() and len(records(workspace)) == 18


@pytest.mark.full
def test_a_missing_graph_is_named_and_tried_again_and_a_differing_one_is_marked(workspace, host):
    without_pictures(workspace)
    name = catalogue.find("socfb-CMU").addresses[0].file_name
    mirror, config = host.url.replace("//", "//ann:s3cret@"), ["graphs=[socfb-CMU,lesmis]"]
    (workspace / "config/config.yaml").write_text(f"mirrors: ['{mirror}']")
    first = snakemake(workspace, *config)
    assert first.returncode == 0, first.stderr
    assert f"socfb-CMU: {host.url}/{name}: HTTP 404" in first.stderr
    assert results(workspace, "graphs.csv")["status"].tolist() == ["missing", "ok"]

    host.files[name] = gzip.compress(
        b"".join(b"%d %d\n" % (v, v + 1) for v in range(200_000)) + b"0 2\n"
    )
    second = snakemake(workspace, *config)
    assert second.returncode == 0, second.stderr
    assert "not compared with published values" in second.stderr
    runs = results(workspace, "runs.csv").query("graph == 'socfb-CMU'")
    assert runs["differs"].all() and runs["published_size"].isna().all()
    assert runs["suite"].value_counts().to_dict() == {"ndr": 4, "socfb": 4}
    assert len(records(workspace)) == 8  # in two suites, but solved once
    written = (it for it in workspace.rglob("*") if it.is_file() and it.name != "config.yaml")
    assert (
        host.logins == {"Basic YW5uOnMzY3JldA=="} and "s3cret" not in first.stderr + second.stderr
    )
    assert not [it for it in written if b"s3cret" in it.read_bytes()]
    assert "Nothing to be done" in snakemake(workspace, *config).stderr


@pytest.mark.parametrize(
    "pipeline",
    [partial(in_process, draw=True), pytest.param(snakemake, marks=pytest.mark.full)],
    ids=["in process", "snakemake"],
)
def test_a_wrong_run_fails_the_pipeline_after_the_results_are_written(workspace, pipeline):
    assert in_process(without_pictures(workspace, "dnbk-full"), "graphs=lesmis").returncode == 0
    path, text = next(iter(records(workspace).items()))
    record = json.loads(text)
    path.write_text(json.dumps(record | {"size": 3, "vertices": record["vertices"][:3]}))
    shutil.rmtree(workspace / "results/quick")
    for _ in range(2):
        ended = pipeline(workspace, "graphs=lesmis")
        assert ended.returncode == 1
        assert "WRONG RUNS: 1" in ended.stderr and "an optimum of 3" in ended.stderr
    assert results(workspace, "runs.csv")["status"].tolist().count("wrong") == 1
    assert "WRONG" in (workspace / "results/quick/tables/dnbk-full-dimacs10-snap.md").read_text()


def test_ladder_and_an_external_program_are_compared(workspace):
    (workspace / "peer").write_text("#!/bin/sh\necho size 10\n")
    (workspace / "peer").chmod(0o755)
    entry = {"binary": "./peer", "arguments": [], "input": "dimacs", "size": r"size (\d+)"}
    (workspace / "config/config.yaml").write_text(json.dumps({"external": {"mine": entry}}))
    config = "graphs=lesmis", "experiments=state-of-the-art", "solvers=[]", "k_values=[1,30]"
    change_experiment(workspace, "state-of-the-art", solvers=["Ladder", "DnBk"])
    ended = in_process(workspace, *config, draw=True)
    assert "mine on lesmis at k = 30: it reports an optimum of 10, but Ladder found" in ended.stderr
    runs = results(workspace, "runs.csv").query("k == 1").set_index("solver")
    assert runs["unchecked"].to_dict() == {"Ladder": False, "DnBk": False, "mine": True}
    assert set(runs["status"]) == {"optimal"}
    assert (workspace / "results/quick/figures/state-of-the-art.png").exists()


def test_wodcs_experiments_run_on_a_stand_in_and_on_a_network_with_complexes(workspace):
    (workspace / "proteins.txt").write_text("a b\nb c\nc d\nd a\na c\n")
    (workspace / "complexes.txt").write_text("b d\n")
    config = "experiments=wodc-*", "graphs=lesmis", "solvers=[]", "k_values=1"
    links = workspace / "config/experiments/wodc-links.yaml"
    links.write_text(links.read_text().replace("[11]", "[4]"))
    files = "ppi_network=proteins.txt", "ppi_complexes=complexes.txt"
    ended = in_process(workspace, *config, "q_values=[4]", *files, draw=True)
    assert ended.returncode == 0, ended.stderr
    runs = results(workspace, "runs.csv")
    assert set(runs["status"]) == {"optimal"}
    ablations = runs.query("experiment == 'wodc-ablation'")
    assert len(ablations) == 4 and len(ablations[["count", "hash"]].drop_duplicates()) == 1
    [ours] = results(workspace, "tables/wodc-table5.csv").query("source == 'ours'").values
    assert ours.tolist() == [1, 4, "1-defective clique", "ours", 1, 1, 100]
    for number in 6, 7, 9, 11:
        assert (
            "stand-in" in (workspace / f"results/quick/figures/wodc-figure{number}.txt").read_text()
        )


def test_the_experiments_of_domega_and_mfds_run_and_keep_the_seed(workspace):
    config = "solvers=[dOmega,Ladder,TwoDeg-BnB,TwoDeg-MIP,SortBound]", "k_values=[]", "seed=7"
    for experiments, graph in ("domega", "as-22july06"), ("mfds*", "soc-karate"):
        chosen = f"experiments={experiments}", f"graphs={graph}", "gamma_values=[0.95]"
        is_last = experiments == "mfds*"  # it draws the earlier results too
        ended = in_process(workspace, *config, *chosen, draw=is_last)
        assert ended.returncode == 0, ended.stderr
    runs = results(workspace, "runs.csv").query("graph == 'soc-karate' and experiment == 'mfds'")
    assert runs.set_index("solver")[["status", "size", "seed"]].fillna(0).T.to_dict("list") == {
        "Ladder": ["optimal", 5, 0],
        "TwoDeg-BnB": ["optimal", 5, 7],
        "TwoDeg-MIP": ["optimal", 5, 0],
        "SortBound": ["bound", 0, 0],
    }
    graphs = results(workspace, "tables/domega-table3.csv").query("graph == 'as-22july06'")
    assert graphs[["source", "d", "omega", "g"]].values.tolist() == [
        ["ours", 25, 17, 9],
        ["published", 25, 17, 9],
    ]
    for name in "domega-figure3", "mfds-figure4", "mfds-figure6":
        assert (workspace / f"results/quick/figures/{name}.png").exists()


@pytest.mark.full
def test_a_users_bound_and_solver_join_and_an_edit_reruns_that_one_alone(workspace):
    for command in "new-bound", "new-solver":
        run_command(workspace, command, command[4:])
    without_pictures(
        workspace, "bounds-comparison", "bounds-tightness", "dnbk-figure5", samples=True
    )
    config = "graphs=[soc-karate,football]", "k_values=[1,3]", "bounds=[bound.py]"
    config += "solver_files=[solver.py]", "memory_limit=9000GB"  # more than a job could book
    ended = snakemake(workspace, *config)
    assert ended.returncode == 0 and "Job stats" not in ended.stderr, ended.stderr
    logs = workspace.glob("results/quick/logs/compile/*.log")
    assert any("bound.py: sound on all" in it.read_text() for it in logs)
    runs = results(workspace, "runs.csv")
    assert set(runs["solver"]) == {"DnBk", "DnBk_P", "DnBk_bound", "solver"}
    assert set(runs["status"]) == {"optimal"} and runs.query("solver == 'solver'")["nodes"].all()
    assert "DnBk_bound" in set(results(workspace, "tables/bounds-comparison.csv")["solver"])
    assert "bound.py" in set(results(workspace, "tables/bounds-tightness.csv")["bound"])

    stored, path = records(workspace), workspace / "bound.py"
    path.write_text(path.read_text().replace("min(earlier, 1)", "earlier"))
    assert snakemake(workspace, *config).returncode == 0
    new = [json.loads(text) for name, text in records(workspace).items() if name not in stored]
    assert [it["key"]["solver"] for it in new] == ["DnBk_bound"] * 4

    made = snakemake(workspace, *config, "--report", "all.html")
    assert made.returncode == 0, made.stderr
    assert "Instances solved within" in (workspace / "all.html").read_text()

    stored = records(workspace)
    path.write_text(path.read_text().replace("+ earlier", "+ 2 * earlier"))
    refused = snakemake(workspace, *config)
    assert refused.returncode == 1 and "larger set" in refused.stderr
    assert records(workspace) == stored


def test_two_experiments_that_run_one_after_the_other_both_stay(workspace):
    without_pictures(workspace, "dnbk-figure5", samples=True)
    without_pictures(workspace, "kdc-solved", experiment="kdc")
    assert in_process(workspace, "graphs=lesmis").returncode == 0
    first, tightness = results(workspace, "runs.csv"), results(workspace, "tightness.csv")
    for k_values in "k_values=[1,3]", "k_values=5":
        ended = in_process(workspace, "graphs=soc-karate", "experiments=kdc", k_values, draw=True)
        assert ended.returncode == 0 and "earlier runs of: dnbk" in ended.stderr, ended.stderr
    runs = results(workspace, "runs.csv")
    pd.testing.assert_frame_equal(runs[: len(first)], first, check_dtype=False)
    assert runs[len(first) :][["experiment", "k"]].values.tolist() == [["kdc", 5]] * 2
    assert set(results(workspace, "graphs.csv")["graph"]) == {"lesmis", "soc-karate"}
    assert results(workspace, "machines.csv")["runs"].sum() == len(runs)
    assert results(workspace, "tightness.csv").equals(tightness)
    page = (workspace / "results/quick/report.html").read_text()
    for name in "figures/dnbk-figure5.png", "tables/kdc-solved.csv":
        assert (workspace / "results/quick" / name).exists() and Path(name).stem in page


@pytest.mark.full
def test_a_mistyped_key_stops_the_pipeline_before_any_work(workspace):
    ended = snakemake(workspace, "time_limt=1")
    assert ended.returncode == 2
    assert "did you mean time_limit" in ended.stderr and "Traceback" not in ended.stderr
    assert not (workspace / "results").exists()
