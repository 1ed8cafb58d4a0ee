"""Our solvers beside their authors' programs, which take turns: the nodes and the times.

    python benchmarks/programs.py --mirror DIR... --program kDC=PATH...

programs.csv lists the instances of each solver. Its column `nodes` is for the programs that print
no count of their own, and has what they gave with a counter added. A time is the median of three.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import pandas as pd

from nearclique.graphs.sources.library import Library
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.planning.programs import shipped_external
from nearclique.harness.records.record import Key, Limits, Run
from nearclique.problems.registry import find_problem
from nearclique.solvers.external.program import Program
from nearclique.solvers.external.solver import External
from nearclique.solvers.naming.registry import find_solver

INSTANCES = Path(__file__).with_suffix(".csv")
LIMITS = Limits(60, 8 * 10**9)
LONG_ENOUGH = 0.1  # seconds: a program's shorter times are left out of the mean
MANY = 100  # nodes: so are its smaller trees
ENTRIES = shipped_external(Path(__file__).parents[1] / "config")
ENTRIES["KDBB-cpp"] = ENTRIES["KDBB-Club-cpp"]  # the one of the two that ours follows
ENTRIES["TwoDeg-BnB-cpp"] = ENTRIES["MfDS-cpp"]


def answer(record):
    found = record.outcome.answer
    return record.status, found.count if record.key.run.problem == "enumeration" else found.size


def measure(row, graph, binary):
    """Nothing where the two disagree, since a wrong answer has no time."""
    solver = find_solver(row["solver"])
    given = {it: row[it] for it in ("k", "q", "gamma") if row[it] is not None}
    parameters = find_problem(solver.problem).parameters(**given)
    key = Key("", Run(solver.problem, parameters, row["solver"]))
    program = External.of(row["solver"], Program(**ENTRIES[f"{row['solver']}-cpp"], binary=binary))
    with tempfile.TemporaryDirectory() as inputs:
        turns = [
            [attempt(it, graph, key, LIMITS, Path(inputs)) for it in (solver, program)]
            for _ in range(3)
        ]
    ours, theirs = turns[0]
    name = f"{row['solver']} on {row['graph']}, {parameters.describe()}"
    if answer(ours) != answer(theirs) or ours.status != "optimal":
        print(f"{name}: ours gives {answer(ours)}, the program {answer(theirs)}", file=sys.stderr)
        return {}
    seconds, their_seconds = (
        median(it.outcome.seconds for it in side) for side in zip(*turns, strict=True)
    )
    nodes, their_nodes = ours.outcome.nodes, row["nodes"] or theirs.outcome.nodes
    print(f"{name}: {seconds:.3g} s for {their_seconds:.3g}, {nodes} nodes for {their_nodes}")
    return {
        "Solver": row["solver"],
        "Our nodes over theirs": nodes / their_nodes if (their_nodes or 0) >= MANY else None,
        "Times as fast": their_seconds / seconds if their_seconds >= LONG_ENOUGH else None,
    }


def spread(ratios):
    if not ratios.count():
        return ""
    mean = geometric_mean(ratios.dropna())
    return f"{mean:.2f} ({ratios.min():.2f} to {ratios.max():.2f}) on {ratios.count()}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mirror", nargs="+", required=True)
    parser.add_argument("--program", nargs="+", required=True, metavar="SOLVER=PATH")
    options = parser.parse_args()

    programs = {name: Path(path) for name, path in (it.split("=") for it in options.program)}
    rows = pd.read_csv(INSTANCES, dtype={"gamma": str}).convert_dtypes()
    if unknown := programs.keys() - set(rows["solver"]):
        parser.error(f"{INSTANCES.name} has no instance for {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as cache:
        library = Library(Path(cache), tuple(options.mirror), offline=True)
        table = pd.DataFrame(
            measure(it, library.get(it["graph"]).graph, programs[it["solver"]])
            for it in rows[rows["solver"].isin(programs)].to_dict("records")
        )
    print("", table.groupby("Solver", sort=False).agg(spread).to_markdown(), sep="\n")


if __name__ == "__main__":
    main()
