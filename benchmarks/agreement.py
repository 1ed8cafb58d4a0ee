"""Ladder against Ladder_plain and WODC_S on random graphs of 30 to 140 vertices.

    python benchmarks/agreement.py [--graphs 5000]

A third are dense, and half have twins. Ladder runs on one thread and on two, and on every other
graph with thresholds so low that all its rules are used.
"""

import argparse
from collections import Counter

import numpy as np
from scipy import sparse

import nearclique
from nearclique.solvers.ladder.thresholds import DEFAULTS

EAGER = {"patience": 0, "nodes_before_pause": 0, "dominance_after": 0, "sorting_above": 0}
EAGER |= {"nodes_a_break": 8, "coloring_effort": 1000, "order_within": 100, "stepping_nodes": 20}


def random_instance(seed):
    """The larger and denser the graph, the smaller k, so that the papers' solvers finish."""
    rng = np.random.default_rng(seed)
    is_dense = seed % 3 == 0
    size = int(rng.integers(30, 61 if is_dense else 141))
    density = rng.uniform(0.6, 0.92) if is_dense else rng.uniform(0.1, 0.25 + 15 / size)
    upper = np.triu(rng.random((size, size)) < density, 1)
    adjacent = upper | upper.T | np.diag(rng.random(size) < 0.8)  # a twin is mostly a neighbour
    origin = np.arange(size)
    if seed % 2:
        origin[rng.integers(size, size=size // 3)] = rng.integers(size, size=size // 3)
    k = int(rng.integers(0, 9 if size < 45 else 5 if size < 80 else 4))
    return sparse.csr_array(adjacent[np.ix_(origin, origin)]), k


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=5000)
    usual, agreed = dict(DEFAULTS), Counter()
    for seed in range(parser.parse_args().graphs):
        graph, k = random_instance(seed)
        DEFAULTS.update(usual | EAGER if seed // 2 % 2 else usual)
        ours, shared = (nearclique.max_defective_clique(graph, k, threads=it) for it in (1, 2))
        if ours.size != shared.size or max(len(ours.missing_edges), len(shared.missing_edges)) > k:
            raise SystemExit(f"seed {seed}: Ladder's answers on one thread and on two do not hold")
        for solver in "Ladder_plain", "WODC_S":
            theirs = nearclique.max_defective_clique(graph, k, solver, time_limit=10)
            if theirs.status != "timeout" and theirs.size != ours.size:
                raise SystemExit(f"seed {seed}: Ladder has {ours.size}, and {solver} {theirs.size}")
            agreed[solver] += theirs.status != "timeout"
    print(f"Ladder agrees with {dict(agreed)}")


if __name__ == "__main__":
    main()
