"""Seeded graphs of any size, for the benchmarks."""

from itertools import combinations, product

import numpy as np


def power_law_edges(edges: int, degree: float):
    """A Chung-Lu graph of exponent 2.5 and this average degree, with five planted near-cliques of
    40 vertices. Returns the number of vertices, and the edges in blocks."""
    rng, size = np.random.default_rng(edges), int(2 * edges / degree)
    label = rng.permutation(size)  # so that the numbering says nothing of the degrees
    parts = [rng.choice(size, 40, replace=False) for _ in range(5)]
    planted = np.array([pair for part in parts for pair in combinations(part, 2)])
    blocks = [planted[rng.random(len(planted)) < 0.97]]
    for start in range(0, edges, 10**6):
        blocks.append(label[(size * rng.random((min(10**6, edges - start), 2)) ** 3).astype(int)])
    return size, blocks


def mesh_edges(side: int, twins: int = 7):
    """A square finite-element shell of triangles. Each point has several unknowns, and those of the
    three points of a triangle are all adjacent."""
    number = np.arange(side * side * twins).reshape(side, side, twins)
    a, b, c, d = (number[i : side - 1 + i, j : side - 1 + j] for i, j in product((0, 1), repeat=2))
    triangles = np.concatenate([np.dstack([a, it, d]).reshape(-1, 3 * twins) for it in (b, c)])
    return triangles[:, list(combinations(range(3 * twins), 2))].reshape(-1, 2)
