"""How many times as fast one solver is as the best of some others, from a runs.csv.

    python benchmarks/ratios.py RUNS_CSV SOLVER RIVAL... [--k K...] [--rival-seconds LOW HIGH]

Repeats count by their median, and a rival's time-out as its limit.
"""

import argparse
from pathlib import Path

import numpy as np

from nearclique.analysis.statistics.selections import median_runs
from nearclique.harness.records.runs_csv import read_runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", type=Path)
    parser.add_argument("solver")
    parser.add_argument("rivals", nargs="+")
    parser.add_argument("--k", type=int, nargs="+")
    parser.add_argument("--rival-seconds", type=float, nargs=2, default=[0, np.inf])
    options = parser.parse_args()

    runs = median_runs(read_runs(options.runs)).query("status in ['optimal', 'none', 'timeout']")
    runs = runs[runs["k"].isin(options.k)] if options.k else runs
    times = runs.pivot_table("seconds", ["graph", "edges", "parameter"], "solver").droplevel(
        "edges"
    )
    times = times[[*options.rivals, options.solver]]
    best = times[options.rivals].min(axis="columns")
    times["ratio"] = best / times[options.solver]
    times = times[best.between(*options.rival_seconds)].dropna(subset="ratio")
    print(times.reset_index().to_markdown(index=False, floatfmt=".3g"))
    ratios = times["ratio"]
    print(
        f"\n{len(ratios)} instances: geometric mean {np.exp(np.log(ratios).mean()):.1f}, "
        f"least {ratios.min():.2f}, most {ratios.max():.1f}"
    )


if __name__ == "__main__":
    main()
