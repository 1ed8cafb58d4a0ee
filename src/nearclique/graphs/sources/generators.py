"""Making the graphs that families.py names.

numpy promises that RandomState draws the same numbers in every release, so a name always gives the
same graph.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

from nearclique.graphs.build import from_numbered
from nearclique.graphs.graph import Graph
from nearclique.graphs.sources.families import Generated, Sample
from nearclique.graphs.vertex_sets import induced

Pairs = NDArray[Any]


def _pairs_at(places: NDArray[Any]) -> Pairs:
    """In the order (1, 0), (2, 0), (2, 1), (3, 0), ..."""
    v = ((1 + np.sqrt(1 + 8.0 * places)) / 2).astype(np.int64)
    v -= v * (v - 1) // 2 > places  # the root may be rounded either way
    v += v * (v + 1) // 2 <= places
    return np.column_stack([v, places - v * (v - 1) // 2])


def gnp(rng: RandomState, n: int, p: float) -> Pairs:
    """The gaps between the edges are geometric, so the time is linear in the edges."""
    pairs, blocks = n * (n - 1) // 2, [np.array([-1])]
    while p and blocks[-1][-1] < pairs:
        gaps = rng.geometric(max(p, 1e-18), int(p * pairs / 4) + 100).clip(1, pairs + 1)
        blocks.append(blocks[-1][-1] + np.cumsum(gaps, dtype=np.int64))
    places = np.concatenate(blocks)[1:]
    return _pairs_at(places[: np.argmax(np.append(places, pairs) >= pairs)])


def powerlaw(rng: RandomState, n: int, d: float, e: float) -> Pairs:
    """Chung and Lu's model: both ends of an edge are drawn in proportion to fixed weights."""
    weights = np.cumsum(np.arange(1, n + 1) ** (-1 / (e - 1)))
    draws = rng.random_sample((round(n * d / 2), 2)) * weights[-1]
    return rng.permutation(n)[np.searchsorted(weights, draws)]


def planted(rng: RandomState, n: int, p: float, t: int, m: int) -> Pairs:
    background, members = gnp(rng, n, p), rng.permutation(n)[:t]
    inside = members[_pairs_at(rng.permutation(t * (t - 1) // 2)[m:])]
    return np.concatenate([background[~np.isin(background, members).all(axis=1)], inside])


def geometric(rng: RandomState, n: int, r: float) -> Pairs:
    from scipy.spatial import KDTree  # slow to import

    return KDTree(rng.random_sample((n, 2))).query_pairs(r, output_type="ndarray")


_MAKERS: dict[str, Any] = {it.__name__: it for it in (gnp, powerlaw, planted, geometric)}


def _graph(pairs: Pairs, labels: NDArray[Any], format: str) -> Graph:
    graph = from_numbered(pairs, labels, format)
    return Graph(graph.offsets, graph.neighbors, labels, format)  # nothing of a user's was dropped


def generate(recipe: Generated) -> Graph:
    values = dict(recipe.values)
    pairs = _MAKERS[recipe.family](RandomState(int(values.pop("s"))), **values)
    return _graph(pairs, np.arange(int(values["n"])), "generated")


def sample(whole: Graph, recipe: Sample) -> Graph:
    """With one seed, each sample holds the smaller ones. The vertices keep their labels."""
    count = whole.edge_count if recipe.of_edges else whole.vertex_count
    is_kept = RandomState(recipe.seed).permutation(count) < round(count * recipe.percent / 100)
    if not recipe.of_edges:
        return replace(induced(whole, is_kept), format="sample")
    ends = np.repeat(np.arange(whole.vertex_count, dtype=np.uint32), np.diff(whole.offsets))
    is_first = ends < whole.neighbors
    pairs = np.column_stack([ends[is_first], whole.neighbors[is_first]])
    return _graph(pairs[is_kept], whole.labels, "sample")
