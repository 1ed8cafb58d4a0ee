"""Our rivals beside their authors' programs: the nodes, and with the binaries also the times.

    python benchmarks/rivals.py NODES_CSV --mirror DIR [--program kDC=PATH ...]

NODES_CSV has the columns solver, graph, k, q, size, count and nodes, measured with the authors'
programs. A program given here is timed in this run, and its own count of nodes is used if the file
has none. Our nodes should be within a factor of 2 of theirs in the mean, and of 4 in every row.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from nearclique.graphs.sources.library import Library
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.planning.programs import shipped_external
from nearclique.harness.records.record import Key, Limits, Run
from nearclique.problems.enumeration import Maximal
from nearclique.problems.maximum import Maximum
from nearclique.solvers.external.program import Program
from nearclique.solvers.external.solver import External
from nearclique.solvers.naming.registry import find_solver

LIMITS = Limits(60, 8 * 10**9)
LONG_ENOUGH = 0.1  # seconds: a program's shorter times are left out of the mean
ENTRIES = shipped_external(Path(__file__).parents[1] / "config")
ENTRIES["KDBB-cpp"] = ENTRIES["KDBB-Club-cpp"]  # the one of the two that ours follows


def measure(row, library, programs):
    graph, solver = library.get(row.graph).graph, find_solver(row.solver)
    parameters = Maximal(row.k, int(row.q)) if pd.notna(row.q) else Maximum(row.k)
    key = Key("", Run(solver.problem, parameters, row.solver))
    record = attempt(solver, graph, key, LIMITS)
    ours = record.outcome
    answer, expected = (
        (ours.answer.count, row.count) if pd.notna(row.q) else (ours.answer.size, row.size)
    )
    if record.status != "optimal" or (pd.notna(expected) and answer != expected):
        raise SystemExit(f"{row.solver} on {row.graph}: {record.status}, {answer} for {expected}")
    found = {"nodes": ours.nodes, "their nodes": row.nodes, "seconds": ours.seconds}
    if row.solver in programs:
        program = Program(**ENTRIES[f"{row.solver}-cpp"], binary=programs[row.solver])
        with tempfile.TemporaryDirectory() as inputs:
            theirs = attempt(
                External.of(row.solver, program), graph, key, LIMITS, Path(inputs)
            ).outcome
        if theirs.status == "error":
            raise SystemExit(f"the program of {row.solver} failed: {theirs.note}")
        found["their seconds"] = theirs.seconds
        found["their nodes"] = row.nodes if pd.notna(row.nodes) else theirs.nodes
    return {"solver": row.solver, "graph": row.graph, **parameters.given(), **found}


def spread(ratios):
    mean = np.exp(np.log(ratios).mean())
    return f"{mean:.2f} ({ratios.min():.2f} to {ratios.max():.2f}) over {ratios.count()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nodes", type=Path)
    parser.add_argument("--mirror", required=True)
    parser.add_argument("--program", nargs="+", default=[], metavar="SOLVER=PATH")
    options = parser.parse_args()

    programs = {name: Path(path) for name, path in (it.split("=") for it in options.program)}
    with tempfile.TemporaryDirectory() as cache:
        library = Library(Path(cache), (options.mirror,), offline=True)
        rows = pd.read_csv(options.nodes).itertuples()
        table = pd.DataFrame(measure(row, library, programs) for row in rows)
    table["ours over theirs"] = table["nodes"] / table["their nodes"].astype(float)
    ratios = ["ours over theirs"]
    if programs:
        long_enough = table["their seconds"].where(table["their seconds"] >= LONG_ENOUGH)
        table["times as fast"] = long_enough / table["seconds"]
        ratios.append("times as fast")
    print(table.astype(object).where(table.notna(), None).to_markdown(index=False), end="\n\n")
    print(table.groupby("solver", sort=False)[ratios].agg(spread).to_markdown())


if __name__ == "__main__":
    main()
