"""Hold our node counts to the published ones, from the runs.csv of a pipeline.

    python benchmarks/dnbk_nodes.py results/laptop/runs.csv

Where the published count is over 1,000 and our run ended, ours should be at most twice as high,
and two variants whose published counts differ twofold should rank the same way.
"""

import sys
from pathlib import Path

import numpy as np

from nearclique.analysis.statistics.selections import INSTANCE, with_parameter
from nearclique.harness.records.runs_csv import read_runs
from nearclique.papers.dnbk.published import RUNS


def main() -> None:
    ours = with_parameter(read_runs(Path(sys.argv[1]))).query("status == 'optimal'")
    both = ours.merge(RUNS.read(), on=[*INSTANCE, "solver"], suffixes=("", "_published"))
    both = both.drop_duplicates(["graph", "edges", "parameter", "solver"])
    both = both[both["nodes_published"] > 1000].astype({"nodes": float})
    both["ratio"] = both["nodes"] / both["nodes_published"]
    spread = both.groupby("solver")["ratio"].agg(
        runs="size", least="min", geometric_mean=lambda it: np.exp(np.log(it).mean()), most="max"
    )
    print(spread.round(2).to_markdown())
    for run in both[both["ratio"] > 2].itertuples():
        print(f"over twice: {run.solver} on {run.graph} at k = {run.k}: {run.ratio:.2f}")
    pairs = both.merge(both, on=INSTANCE).query("2 * nodes_published_x <= nodes_published_y")
    swapped = pairs.query("nodes_x >= nodes_y")
    print(f"{len(pairs) - len(swapped)} of {len(pairs)} pairs of variants rank as published")
    for pair in swapped.itertuples():
        print(f"swapped: {pair.solver_x} and {pair.solver_y} on {pair.graph} at {pair.parameter}")


if __name__ == "__main__":
    main()
