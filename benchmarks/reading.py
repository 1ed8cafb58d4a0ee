"""How fast plain text is read, and how long a warm `nearclique solve` takes in all.

python benchmarks/reading.py [--edges N]
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from nearclique.graphs.convert import to_graph
from nearclique.graphs.read import parse_file

NAMES = 100_000  # distinct text labels


def write_files(folder: Path, edges: int) -> dict[str, Path]:
    """One random graph of average degree 20, in random order: the worst case for the caches."""
    size = edges // 10
    pairs = np.random.default_rng(1).integers(1, size + 1, (edges, 2))
    body = pd.DataFrame(pairs).to_csv(sep=" ", header=False, index=False)
    names = "gene" + pd.DataFrame(pairs % NAMES).astype(str)
    graph = to_graph(pairs)
    rows = np.split(graph.neighbors + 1, graph.offsets[1:-1])
    texts = {
        "edge list": body,
        "CSV of names": "from,to\n" + names.to_csv(header=False, index=False),
        "Matrix Market": f"%%MatrixMarket matrix coordinate\n{size} {size} {edges}\n{body}",
        "DIMACS": f"p edge {size} {edges}\ne " + body.replace("\n", "\ne ").removesuffix("e "),
        "METIS": f"{graph.vertex_count} {graph.edge_count}\n"
        + "".join(" ".join(map(str, row.tolist())) + "\n" for row in rows),
    }
    for name, text in texts.items():
        (folder / name).write_text(text)
    return {name: folder / name for name in texts}


def median_seconds(action, repeats: int) -> float:
    action()  # compile and load
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=10_000_000)
    edges = parser.parse_args().edges
    with tempfile.TemporaryDirectory() as folder:
        for name, path in write_files(Path(folder), edges).items():
            seconds = median_seconds(lambda path=path: parse_file(path), 3)
            print(f"{name}: {edges / seconds / 1e6:.1f} million edges a second")
        small = Path(folder, "small.txt")
        small.write_text("1 2\n2 3\n3 1\n3 4\n")
        command = [sys.executable, "-m", "nearclique", "solve", str(small), "-k", "1"]
        seconds = median_seconds(
            lambda: subprocess.run(command, check=True, capture_output=True), 5
        )
        print(f"nearclique solve on a small graph: {seconds:.2f} s")


if __name__ == "__main__":
    main()
