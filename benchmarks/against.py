"""This checkout beside another one: are the trees the same, and how do the times compare?

    python benchmarks/against.py OTHER_CHECKOUT SOLVER GRAPH:K[:Q] ... [--repeats N]

With Q, the solver enumerates; a K with a decimal point is a gamma. Each checkout has a process of
its own, and the two take turns. A time is the least of the repeats, since load only adds to it.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

WORKER = """
import functools, json, sys, nearclique
read = functools.cache(nearclique.read_graph)
for line in sys.stdin:
    solver, graph, k, *q = json.loads(line)
    if q:
        found = nearclique.count_maximal_defective_cliques(read(graph), int(k), int(*q), solver, 60)
    elif "." in k:
        found = nearclique.max_dense_subgraph(read(graph), k, solver=solver, time_limit=60)
    else:
        found = nearclique.max_defective_clique(read(graph), int(k), solver, 60)
    answer = found.count if q else found.size
    print(json.dumps([found.seconds, found.status, answer, found.nodes]), flush=True)
"""


def start(checkout):
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", WORKER], env=environment, **pipes)


def ask(worker, solver, instance):
    print(json.dumps([solver, *instance.split(":")]), file=worker.stdin, flush=True)
    return json.loads(worker.stdout.readline())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("solver")
    parser.add_argument("instances", nargs="+")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()

    ratios = []
    print(f"{'instance':36}{'nodes':>12}{'other (s)':>11}{'this (s)':>11}{'ratio':>7}")
    with start(options.other) as other, start(Path(__file__).parents[1]) as this:
        for instance in options.instances:
            turns = [
                [ask(it, options.solver, instance) for it in (other, this)]
                for _ in range(options.repeats)
            ]
            theirs, ours = map(min, zip(*turns, strict=True))
            ratios.append(ours[0] / theirs[0])
            differs = f"  {ours[1:]} for {theirs[1:]}" if ours[1:] != theirs[1:] else ""
            times = f"{theirs[0]:11.4f}{ours[0]:11.4f}{ratios[-1]:7.2f}"
            print(f"{Path(instance).name:36}{ours[3]:12,}{times}{differs}", flush=True)
    print(
        f"{options.solver}: {geometric_mean(ratios):.3f} of the other's time, in the geometric mean"
    )


if __name__ == "__main__":
    main()
