"""How Ladder's time and memory grow with the graph.

    python benchmarks/scaling.py [--edges 10000000 100000000] [--degree 20] [-k 10]

The graphs are seeded Chung-Lu graphs (exponent 2.5) with five planted
near-cliques of 40 vertices. Memory is the peak of the whole `nearclique solve`, reading the text
file included, above that of the same command on a tiny graph.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from generated import power_law_edges


def write_graph(path: Path, edges: int, degree: float) -> None:
    size, blocks = power_law_edges(edges, degree)
    with path.open("w") as file:
        file.write(f"%%MatrixMarket matrix coordinate pattern symmetric\n{size} {size} ")
        file.write(f"{sum(map(len, blocks))}\n")
        for pairs in blocks:
            file.write("%d %d\n" * len(pairs) % tuple((pairs + 1).ravel().tolist()))


def solve(path: Path, k: int) -> tuple[dict, int]:
    """The answer, and the command's peak memory. The graph is cached beside its file."""
    command = [sys.executable, "-m", "nearclique", "solve", path, "-k", str(k), "--json"]
    started = time.perf_counter()
    with subprocess.Popen(
        [*command, "--time-limit", "600"], cwd=path.parent, stdout=subprocess.PIPE
    ) as child:
        answer = json.load(child.stdout) | {"wall": time.perf_counter() - started}
        return answer, os.wait4(child.pid, 0)[2].ru_maxrss * 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, nargs="+", default=[10_000_000, 100_000_000])
    parser.add_argument("--degree", type=float, default=20, help="the average")
    parser.add_argument("-k", type=int, default=10)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "Snakefile").touch()  # a workspace, so that no cached graph is left behind
        (folder / "data" / "graphs").mkdir(parents=True)
        (folder / "tiny").write_text("1 2\n2 3\n")
        own = min(solve(folder / "tiny", options.k)[1] for _ in range(2))
        for edges in options.edges:
            with ProcessPoolExecutor(1) as pool:  # or its memory would count as the child's
                pool.submit(write_graph, folder / "graph", edges, options.degree).result()
            runs = [solve(folder / "graph", options.k) for _ in range(3)]
            seconds = statistics.median(answer["seconds"] for answer, _ in runs)
            first, cached = ((runs[i][1] - own) / edges for i in (0, 1))
            print(
                f"{edges:,} edges: {runs[0][0]['status']} {runs[0][0]['size']} in {seconds:.3f} s; "
                f"{first:.1f} bytes an edge from text, {cached:.1f} from the cache; "
                f"the first command took {runs[0][0]['wall']:.1f} s and {runs[0][1] / 1e9:.2f} GB"
            )


if __name__ == "__main__":
    main()
