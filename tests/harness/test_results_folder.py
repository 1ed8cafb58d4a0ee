"""The files that sum up what has been run under one name."""

import pandas as pd

from nearclique.harness.records.results_folder import Results, add_results
from nearclique.harness.records.runs_csv import read_runs


def add(folder, experiment, machine):
    path = folder / "one.csv"
    path.write_text(
        "experiment,suite,graph,edges,solver,k,status,size,seconds,time_limit,machine\n"
        f"{experiment},ndr,g,9,Ladder,1,optimal,4,0.1,10,{machine}\n"
    )
    graphs = pd.DataFrame({"graph": ["g"], "suites": "ndr"})
    machines = pd.DataFrame({"runs": [1], "machine": machine})
    new = Results(read_runs(path), graphs, machines, pd.DataFrame({"graph": ["g"]}))
    add_results(folder, new, lambda solver, problem: "", True)


def test_a_machine_stays_listed_when_another_repeats_its_runs(tmp_path):
    add(tmp_path, "second", "old")
    add(tmp_path, "first", "new")
    machines = pd.read_csv(tmp_path / "machines.csv")
    assert dict(zip(machines["machine"], machines["runs"], strict=True)) == {"new": 1, "old": 0}
    assert set(read_runs(tmp_path / "runs.csv")["machine"]) == {"new", "old"}
