"""How long each solver runs past a time limit that ends in its preprocessing, or in its search.

    python benchmarks/overshoot.py [--edges 10000000] [--limits 0.05 0.3 1]

The graph is that of scaling.py. A run is timed as a pipeline makes it, and as a call from Python.
"""

import argparse
import tempfile
from pathlib import Path

from scaling import write_graph

from nearclique.graphs.read import parse_file
from nearclique.harness.execution.attempts import attempt
from nearclique.harness.records.record import Key, Limits, Run
from nearclique.problems.dense import Dense
from nearclique.problems.enumeration import Maximal
from nearclique.problems.maximum import Maximum
from nearclique.solvers.contract import Context
from nearclique.solvers.naming.registry import find_solver

RIVALS = ["kDC", "kDC-2", "KDBB", "KDClub", "MADEC+", "MDC", "BBRes"]
HARD = {"maximum": Maximum(40), "enumeration": Maximal(5, 8), "dense": Dense("0.5")}
SOLVERS = {
    "maximum": ["Ladder", "DnBk", "WODC_S", "dOmega", *RIVALS],
    "enumeration": ["WODC_E", "Pivot2", "Pivot2+"],
    "dense": ["Ladder", "TwoDeg-BnB", "BnB", "Deg-MIP"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=10_000_000)
    parser.add_argument("--limits", type=float, nargs="+", default=[0.05, 0.3, 1])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        write_graph(Path(folder, "graph"), options.edges, 20)
        graph = parse_file(Path(folder, "graph"))
    for problem, names in SOLVERS.items():
        for solver in (find_solver(name, problem) for name in names):
            parameters = HARD[problem] if solver.takes(HARD[problem]) else Maximum(0)
            piped = called = 0.0
            for limits in (Limits(seconds, 8 * 10**9) for seconds in options.limits):
                record = attempt(
                    solver, graph, Key("", Run(problem, parameters, solver.name)), limits
                )
                outcome = solver.solve(graph, parameters, Context(limits.seconds))
                piped = max(piped, record.usage.wall_seconds - limits.seconds)
                called = max(called, outcome.seconds - limits.seconds)
            print(
                f"{solver.name} ({problem}): {piped:.2f} s in a pipeline, {called:.2f} s in a call"
            )


if __name__ == "__main__":
    main()
