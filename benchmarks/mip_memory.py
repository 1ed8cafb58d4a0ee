"""The estimate of a MIP model's memory, beside the peak of a run that builds and starts it.

python benchmarks/mip_memory.py GRAPH... [--seconds S]
"""

import argparse
from functools import partial

import psutil

import nearclique
from nearclique.harness.execution.limited import call_limited
from nearclique.harness.records.record import Limits
from nearclique.solvers.mfds.model import model_bytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("--seconds", type=float, default=20)
    options = parser.parse_args()
    solve = partial(nearclique.max_dense_subgraph, gamma=0.8, solver="MIP")
    solve("soc-karate")
    for name in options.graphs:
        graph, before = nearclique.read_graph(name), psutil.Process().memory_info().rss
        peak = call_limited(partial(solve, graph), Limits(options.seconds, 12 << 30)).peak_memory
        estimate = model_bytes(graph.offsets)
        print(f"{name}: estimated {estimate / 1e6:,.0f} MB, took {(peak - before) / 1e6:,.0f} MB")


if __name__ == "__main__":
    main()
