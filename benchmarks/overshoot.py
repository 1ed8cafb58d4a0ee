"""How long each solver runs past a time limit that ends in its preprocessing, or in its search.

    python benchmarks/overshoot.py [--edges 10000000] [--limits 0.05 0.3 1]

The graph is that of scaling.py. A run is timed as a pipeline makes it, and as a call from Python.
"""

import argparse
import tempfile
from pathlib import Path

from scaling import write_graph

from nearclique.graphs.read import parse_file
from nearclique.harness.execution.answers import answer_of, prepare_for
from nearclique.harness.execution.attempts import run_native
from nearclique.harness.records.record import Key, Limits
from nearclique.solvers.registry import find_solver

RIVALS = ["kDC", "kDC-2", "KDBB", "KDClub", "MADEC+", "MDC"]
HARD = {"maximum": {"k": 40}, "enumeration": {"k": 5, "q": 8}, "dense": {"gamma": "0.5"}}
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
            parameters = HARD[problem] if solver.max_k is None else {"k": 0}
            prepare_for(solver, parameters)
            piped = called = 0.0
            for limits in (Limits(seconds, 8 * 10**9) for seconds in options.limits):
                record = run_native(solver, graph, Key("", solver.name, "", parameters, 0), limits)
                answer = answer_of(solver, graph, parameters, limits, None)
                piped = max(piped, record.wall_seconds - limits.seconds)
                called = max(called, answer["seconds"] - limits.seconds)
            print(
                f"{solver.name} ({problem}): {piped:.2f} s in a pipeline, {called:.2f} s in a call"
            )


if __name__ == "__main__":
    main()
