"""The CSV files of results/NAME/, which are the sum of what has been run under that name.

Snakemake deletes a job's outputs before it runs the job. So a pipeline first sets these files
aside, and the new ones are the rows of the experiments that ran, with the others' from there.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, fields
from pathlib import Path

import pandas as pd

from nearclique.harness.records.runs_csv import distinct, read_runs, run_columns
from nearclique.support.csv_text import as_csv, read_csv
from nearclique.support.files import atomic_writer, write_text

PARTIAL = "partial"  # the folder for what an unfinished pipeline has so far
_ASIDE = Path(".jobs/earlier")

CodeOf = Callable[[str, str], str]  # today's fingerprint by solver and problem; empty if unknown


@dataclass(frozen=True)
class Results:
    """A table for each file."""

    runs: pd.DataFrame
    graphs: pd.DataFrame
    machines: pd.DataFrame
    tightness: pd.DataFrame


def set_aside(folder: Path) -> None:
    for name in (f"{it.name}.csv" for it in fields(Results)):
        with suppress(FileNotFoundError):  # then a failed job has deleted it, and the copy stands
            content = (folder / name).read_bytes()
            with atomic_writer(folder / _ASIDE / name) as file:
                file.write(content)


def _joined(earlier: Path, new: pd.DataFrame, same: list[str]) -> pd.DataFrame:
    """The new rows, and the earlier ones that differ from all of them in the columns `same`."""
    if not earlier.exists():
        return new
    old = read_csv(earlier, dtype=object).reindex(columns=new.columns)
    replaced = {tuple(it) for it in new[same].to_numpy()}
    kept = old.loc[[tuple(it) not in replaced for it in old[same].to_numpy()]]
    return pd.concat([new.astype(object), kept], ignore_index=True)


def add_results(folder: Path, new: Results, code_of: CodeOf, replaces_tightness: bool) -> None:
    aside, runs = folder / _ASIDE, new.runs
    if (aside / "runs.csv").exists():
        earlier = read_runs(aside / "runs.csv")
        earlier = earlier[~earlier["experiment"].isin(runs["experiment"])]
        for (solver, problem), code in earlier.groupby(["solver", "problem"])["code"]:
            if now := code_of(solver, problem):
                earlier.loc[code.index, "stale"] = code != now
        runs = pd.concat([earlier, runs], ignore_index=True).astype(run_columns())
    runs = runs.sort_values(["experiment", "suite", "graph", "k", "q"], kind="stable")

    graphs = _joined(aside / "graphs.csv", new.graphs, ["graph", "suites"])
    graphs = graphs[graphs["graph"].isin([*new.graphs["graph"], *runs["graph"]])]

    # Rows of version 1 name no machine, and its machines.csv had their counts.
    machines = _joined(aside / "machines.csv", new.machines, ["machine"])
    named = runs["machine"].dropna().unique()  # also those whose runs others have repeated
    counts = machines["machine"].map(
        distinct(runs)["machine"].value_counts().reindex(named, fill_value=0)
    )
    unnamed = machines["machine"].isna() & runs["machine"].isna().any()
    machines = machines.assign(runs=machines["runs"].where(unnamed, counts)).dropna(subset="runs")

    tightness = new.tightness
    if not replaces_tightness and (aside / "tightness.csv").exists():
        tightness = read_csv(aside / "tightness.csv", dtype=object)
    times = [name for name, kind in run_columns().items() if kind == "float"]
    options = runs.drop(columns=list(run_columns())).dropna(axis="columns", how="all")
    runs = runs[list(run_columns())].round(dict.fromkeys(times, 6)).join(options.convert_dtypes())
    whole = Results(runs, graphs, machines.astype({"runs": int}), tightness)
    for name, table in vars(whole).items():
        write_text(folder / f"{name}.csv", as_csv(table))
    set_aside(folder)
