"""From pairs of vertices to a Graph. Loops, repeats and directions are dropped here, and counted.

The further arguments of each function say what the input had: `directed` and `weighted`, and
`both_ways` if its format lists each edge from both ends.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.compiler.decorators import kernel
from nearclique.compiler.structs import Ids, Offsets
from nearclique.graphs.graph import Dropped, Graph
from nearclique.graphs.limits import MAX_EDGES, check_declared, check_size
from nearclique.support.errors import InputError

_LOW_HALF = (1 << 32) - 1
_ROWS_AT_ONCE = 1 << 20
# Also as a float prints: 7.0, 1e+05 or 7.000000000000000000e+00. 1.000 could be a thousand.
_WHOLE = re.compile(r"(0|-?[1-9]\d{0,17})(\.0{1,2}|\.0{4,})?|-?\d(\.\d+)?e\+(0\d|1[0-4])")


@kernel
def _to_keys(ends: Ids, keys: Offsets) -> None:
    """Write each pair as one number: the lower vertex in its high half, then the higher one, then
    a bit for the direction. The arrays may overlap."""
    for i in range(len(keys)):
        u, v = np.int64(ends[2 * i]), np.int64(ends[2 * i + 1])
        keys[i] = min(u, v) << 32 | max(u, v) << 1 | (u > v)


@kernel
def _count_edges(keys: Offsets, offsets: Offsets) -> tuple[int, int, int]:
    """Move the distinct edges to the front of the sorted keys, and add up the degrees. Returns how
    many there are, how many of them came in both directions, and the loops."""
    count = mutual = loops = 0
    previous = -1
    for key in keys:
        u, v = key >> 32, (key & _LOW_HALF) >> 1
        if u == v:
            loops += 1
        elif key >> 1 != previous >> 1:
            keys[count] = key
            count += 1
            offsets[u] += 1
            offsets[v] += 1
        elif key != previous:
            mutual += 1
        previous = key
    for v in range(1, len(offsets)):
        offsets[v] += offsets[v - 1]
    return count, mutual, loops


@kernel
def _fill_lists(keys: Offsets, offsets: Offsets, neighbors: Ids) -> None:
    """Filled from the back, the lists come out sorted, and each offset ends at its list's start."""
    for key in keys[::-1]:
        u, v = key >> 32, (key & _LOW_HALF) >> 1
        offsets[u] -= 1
        neighbors[offsets[u]] = v
        offsets[v] -= 1
        neighbors[offsets[v]] = u


def from_numbered(
    pairs: NDArray[Any],
    labels: NDArray[Any],
    format: str,
    directed: bool = False,
    weighted: bool = False,
    both_ways: bool = False,
) -> Graph:
    """`pairs` has a row for each edge, of places in `labels`. It may be overwritten."""
    check_size(len(labels))
    pairs = pairs.view(np.uint32) if pairs.dtype == np.int32 else pairs
    ends = np.require(pairs, np.uint32, ["C", "W"]).reshape(-1)
    keys, offsets = ends.view(np.int64), np.zeros(len(labels) + 1, np.int64)
    _to_keys(ends, keys)
    keys.sort()
    edges, mutual, loops = _count_edges(keys, offsets)
    if edges > MAX_EDGES:
        raise InputError(f"{edges:,} edges are past the limit of {MAX_EDGES:,}")
    if both_ways and mutual < edges:
        raise InputError(f"{edges - mutual:,} edges are in the list of only one of their two ends")
    neighbors = np.empty(2 * edges, np.uint32)
    _fill_lists(keys[:edges], offsets, neighbors)
    repeats = (len(keys) - loops) // (1 + both_ways) - edges
    directions = bool(directed or (mutual and not both_ways))
    return Graph(
        offsets, neighbors, labels, format, Dropped(loops, repeats, directions, bool(weighted))
    )


def from_declared(
    pairs: NDArray[Any], size: int, format: str, first: int = 1, **had: bool
) -> Graph:
    """A graph whose file declares the vertices `first`, `first` + 1, and so on."""
    check_declared(size, len(pairs))
    for v in (int(pairs.min()), int(pairs.max())) if pairs.size else ():
        if not first <= v < first + size:
            raise InputError(f"vertex {v} is outside the declared {first} to {first + size - 1}")
    pairs -= first
    return from_numbered(pairs, np.arange(first, first + size), format, **had)


def from_labelled(pairs: NDArray[Any], format: str, **had: bool) -> Graph:
    """A graph on the labels that occur in `pairs`, numbered in sorted order."""
    if pairs.dtype.kind in "iu" and pairs.size and 0 <= pairs.min() <= pairs.max() < 4 * pairs.size:
        occurs, places = np.zeros(int(pairs.max()) + 1, bool), np.empty(pairs.shape, np.uint32)
        # In parts, since numpy widens an index to 64 bits.
        parts = [slice(it, it + _ROWS_AT_ONCE) for it in range(0, len(pairs), _ROWS_AT_ONCE)]
        for part in parts:
            occurs[pairs[part]] = True
        place = np.cumsum(occurs, dtype=np.uint32) - np.uint32(1)
        for part in parts:
            places[part] = place[pairs[part]]
        return from_numbered(places, np.flatnonzero(occurs), format, **had)
    import pandas as pd  # slow to import, and needed only for sparse or text labels

    places, labels = pd.factorize(pairs.reshape(-1), sort=True, use_na_sentinel=False)
    labels = labels.astype(np.int64) if labels.dtype.kind == "i" else labels
    return from_numbered(places, labels, format, **had)


def _whole_number(name: str) -> int | None:
    if not (match := _WHOLE.fullmatch(name)):
        return None
    return int(match[1]) if match[1] else int(float(name)) if float(name).is_integer() else None


def _texts(names: list[str]) -> NDArray[Any]:
    """Each takes the memory of the longest."""
    if len(names) * max(map(len, names), default=0) > 50 * sum(map(len, names)) + 10**8:
        raise InputError(f"a label has {max(map(len, names)):,} characters; is the file damaged?")
    return np.array(names, str)


def from_named(
    pairs: NDArray[Any],
    names: list[Any],
    format: str,
    distinct: bool = False,
    ids: list[str] | None = None,
    **had: bool,
) -> Graph:
    """`pairs` has places in `names`, which are text. If all are whole numbers, the labels are; but
    `distinct` names, such as 1 and 1.0, stay text rather than become one."""
    numbers = [*takewhile(lambda it: it is not None, map(_whole_number, names))]
    is_text = len(numbers) < len(names) or (distinct and len(set(numbers)) < len(numbers))
    labels = _texts(names) if is_text else np.array(numbers, np.int64)
    labels, place = np.unique(labels, return_inverse=True)
    graph = from_numbered(place.astype(np.uint32)[pairs], labels, format, **had)
    return replace(graph, ids=_texts(ids)[np.argsort(place)]) if ids else graph


def label_array(labels: Iterable[Any]) -> NDArray[Any]:
    """An array of them, whatever they are."""
    labels = list(labels)
    for label in labels:
        if label is None or type(label).__name__ == "NAType" or label != label:
            raise InputError(
                f"a vertex is {label!r}, which marks a missing value; drop those edges"
            )
    return np.fromiter(labels, object, len(labels))


def from_objects(pairs: NDArray[Any], labels: list[Any], format: str, **had: bool) -> Graph:
    """`pairs` has places in `labels`, which may be of any type."""
    order = list(range(len(labels)))
    with suppress(TypeError):  # labels of several kinds stay in the order in which they came
        order = sorted(order, key=labels.__getitem__)
    return from_numbered(np.argsort(order)[pairs], label_array(labels)[order], format, **had)


def with_names(graph: Graph, names: list[Any]) -> Graph:
    """With these as its labels, if each vertex has one of its own."""
    if None in names or len(set(names)) != graph.vertex_count or not names:
        return graph
    numbers = [*map(_whole_number, names)]
    whole = None not in numbers and len(set(numbers)) == len(names)
    return replace(graph, labels=np.array(numbers) if whole else _texts(names))
