"""How many graphs of the suite dimacs2 Ladder solves within a limit, at each k.

    python benchmarks/dimacs.py --mirror DIR [DIR ...] [--limit 10] [--processes 1]

A graph that is not solved at one k is not tried at a larger one.
"""

import argparse
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import nearclique
from nearclique.graphs.sources import catalogue
from nearclique.graphs.sources.library import Library

K_VALUES = 1, 3, 5, 10, 15, 20


def solved(name, mirrors, limit):
    """The seconds, by k."""
    with tempfile.TemporaryDirectory() as cache:
        graph, seconds = Library(Path(cache), mirrors, offline=True).get(name).graph, {}
        for k in K_VALUES:
            result = nearclique.max_defective_clique(graph, k, time_limit=limit)
            if result.status != "optimal":
                break
            seconds[k] = result.seconds
    print(name, *(f"{it:.2f}" for it in seconds.values()), flush=True)
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mirror", nargs="+", required=True)
    parser.add_argument("--limit", type=float, default=10)
    parser.add_argument("--processes", type=int, default=1)
    options = parser.parse_args()

    files = {it.name for folder in options.mirror for it in Path(folder).iterdir()}
    suite = (it for it in catalogue.entries() if "dimacs2" in it.suites)
    names = [it.name for it in suite if files & {address.file_name for address in it.addresses}]
    solve = partial(solved, mirrors=tuple(options.mirror), limit=options.limit)
    with ProcessPoolExecutor(options.processes) as pool:
        times = list(pool.map(solve, names))
    for limit in 1, options.limit:
        counts = Counter(k for own in times for k, seconds in own.items() if seconds <= limit)
        print(f"Of {len(names)} graphs, within {limit:g} s:", {k: counts[k] for k in K_VALUES})


if __name__ == "__main__":
    main()
