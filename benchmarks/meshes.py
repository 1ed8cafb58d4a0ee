"""How Ladder's time grows with a finite-element mesh, whose vertices come in groups of twins.

python benchmarks/meshes.py [--sides 60 120] [-k 20]
"""

import argparse

from generated import mesh_edges

import nearclique


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sides", type=int, nargs="+", default=[60, 120])
    parser.add_argument("-k", type=int, default=20)
    options = parser.parse_args()
    for side in options.sides:
        result = nearclique.max_defective_clique(mesh_edges(side), options.k, time_limit=600)
        print(f"{side} by {side}: {result.status} {result.size} in {result.seconds:.2f} s")


if __name__ == "__main__":
    main()
