"""The time of an analyst's questions beside that of one `solve`, all without reading the graph.

python benchmarks/groups.py GRAPH... [-k 5]
"""

import argparse
import time
from functools import partial

import numpy as np

import nearclique


def seconds(question, repeats=3):
    """The least wall time, and whether the search ended."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        status = question(time_limit=10).status
        times.append(time.perf_counter() - start)
    return f"{min(times):.3f}" + "*" * (status != "optimal")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+")
    parser.add_argument("-k", type=int, default=5)
    options = parser.parse_args()
    solve, top = nearclique.max_defective_clique, nearclique.top_defective_cliques
    top("lesmis", 1, 2, overlap=0.5)  # compile and load
    print("graph; solve; top -n 10; with overlap 0.25; around a median vertex; around the hub")
    for name in options.graphs:
        graph, k = nearclique.read_graph(name), options.k
        by_degree = graph.labels[np.argsort(np.diff(graph.offsets))].tolist()
        times = [seconds(partial(it, graph, k)) for it in (solve, top)]
        times.append(seconds(partial(top, graph, k, overlap=0.25), 1))
        for label in by_degree[len(by_degree) // 2], by_degree[-1]:
            times.append(seconds(partial(solve, graph, k, containing=label), 1))
        print(name, *times, flush=True)


if __name__ == "__main__":
    main()
