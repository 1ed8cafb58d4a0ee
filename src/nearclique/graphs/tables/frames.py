"""Tables whose columns have types: the data frames of pandas, and any with Arrow's interface."""

from dataclasses import replace
from typing import Any

import numpy as np

from nearclique.graphs.build import from_labelled, from_objects, label_array
from nearclique.graphs.formats.adjacency_matrix import from_array, from_values
from nearclique.graphs.graph import Graph
from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import identities
from nearclique.graphs.tables.cells import SAMPLE_LINES
from nearclique.graphs.tables.column_names import is_vertex_name
from nearclique.graphs.tables.columns import ends_of
from nearclique.graphs.tables.head import Pair, TableHead
from nearclique.graphs.tables.numbers import numbers_in
from nearclique.graphs.tables.weights import heavy, warn_of_zeros, weights_of
from nearclique.support.errors import InputError
from nearclique.support.progress import log


def _row(place: int) -> str:
    return f"row {place + 1}"


def _as_matrix(frame: Any, reading: Reading) -> Graph | None:
    """One whose index, or whose first column, has the names of its columns."""
    names = list(frame.columns)
    if len(names) - 1 == len(frame) > 2 and {*map(str, frame.iloc[:, 0])} == {*names[1:]}:
        frame = frame.iloc[:, 1:].set_axis([*map(str, frame.iloc[:, 0])])
        names = names[1:]
    is_numbered = names == list(range(len(names)))
    is_numeric = all(it.kind in "biuf" for it in frame.dtypes)
    if len(names) != len(frame) or len(names) <= 2 * is_numbered:
        return None
    if {*names} != {*frame.index}:
        if is_numeric and len(names) > 4:
            raise InputError(
                "this table is square; if it is a matrix, give its values as an array, and "
                "otherwise name its two columns of vertices"
            )
        return None
    if not (is_numeric or is_numbered):
        raise InputError("a matrix must hold numbers")
    if not is_numeric:
        return None
    values = frame.loc[names].to_numpy(float, na_value=np.nan)
    if is_numbered:
        return from_array(values, reading)
    return from_values(values, label_array(names), "matrix", reading)


def _with_index(frame: Any, reading: Reading) -> Any:
    """As columns, if it may hold vertices, as it does after `groupby`."""
    names = [str(it) for it in frame.index.names if it is not None]
    has_ends = frame.index.nlevels > 1 or any(is_vertex_name(it) and it != "id" for it in names)
    is_by_number = any(str(it).isdecimal() for it in reading.columns or ())
    is_apart = {*names}.isdisjoint(frame.columns)
    return frame.reset_index() if has_ends and is_apart and not is_by_number else frame


def _head_of(frame: Any) -> TableHead:
    names, first = list(frame.columns), frame.iloc[:SAMPLE_LINES].astype(object)
    rows = [[*map(str, it)] for it in first.where(first.notna(), "NA").to_numpy().tolist()]
    is_numbered = names == list(range(len(names)))
    return TableHead.of([] if is_numbered else [*map(str, names)], rows or [["x"] * len(names)])


def _numbered(frame: Any, columns: Pair) -> tuple[Any, Any]:
    """A number for each cell of the two columns in turn, -1 if it is missing; and their labels.
    Of two types, each goes as Python objects: numpy would join int64 and uint64 as floats."""
    import pandas as pd  # which made the frame

    both = [frame.iloc[:, it] for it in columns]
    is_plain = both[0].dtype == both[1].dtype and not hasattr(both[0], "cat")
    try:
        numbers, labels = pd.factorize(
            pd.concat(it if is_plain else it.astype(object) for it in both)
        )
    except (TypeError, NotImplementedError):
        raise InputError("a column of vertices holds lists, which cannot be labels") from None
    return numbers, np.asarray(labels)


def _weights(column: Any) -> Any:
    if column.dtype.kind in "biuf":
        is_short = str(column.dtype).lower() == "float32"  # widened, its 0.7 would be below 0.7
        return column.to_numpy(np.float32 if is_short else float, na_value=np.nan)
    return numbers_in([*map(str, column.astype(object).where(column.notna(), ""))], _row)


def from_frame(frame: Any, reading: Reading, skips_missing: bool = False) -> Graph:
    """Its columns are chosen as a file's are."""
    if not reading.columns and (graph := _as_matrix(frame, reading)):
        return graph
    frame = _with_index(frame, reading)
    if (width := len(frame.columns)) < 2:
        raise InputError(f"a table needs two columns of vertices, and this one has {width}")
    table = _head_of(frame)
    ends = (0, 1) if width == 2 and not reading.columns else ends_of(table, reading)
    numbers, labels = _numbered(frame, ends)
    pairs = numbers.reshape(2, -1).T
    is_kept = (pairs >= 0).all(axis=1)
    if (lacking := np.flatnonzero(~is_kept)).size:
        fault = f"{_row(lacking[0])} has a missing value for a vertex"
        if not skips_missing:
            raise InputError(f"{fault}; drop those edges")
        log.warning(f"{fault}, and is no edge ({len(lacking):,} such rows)")
    identities.warn_of_two_kinds(table, ends, pairs[is_kept], labels)
    if not lacking.size and (ids := identities.ids_of(table, ends)):
        places, texts = _numbered(frame, ids)
        identities.warn_of_shared_names(table, ids, numbers, labels, places, [*map(str, texts), ""])
    if (weight := weights_of(table, ends, reading)) is not None:
        if reading.min_weight is not None:
            is_kept &= heavy(_weights(frame.iloc[:, weight]), reading, _row)
        elif frame.dtypes.iloc[weight].kind in "biuf":
            is_zero = _weights(frame.iloc[:, weight]) == 0
            warn_of_zeros(int(np.count_nonzero(is_zero & (pairs[:, 0] != pairs[:, 1]))))
    weighted = table.has_more_than(ends)
    if labels.dtype.kind in "iu" and is_kept.all():
        graph = from_labelled(labels[pairs], "edges", weighted=weighted)
    else:
        is_short = any(frame.dtypes.iloc[it] == np.float32 for it in ends)
        identities.warn_of_objects(labels.tolist(), exact_bits=24 if is_short else 53)
        graph = from_objects(pairs[is_kept], labels.tolist(), "edges", weighted=weighted)
    said = [table.describe(ends), reading.threshold()]
    return replace(graph, read_as=", ".join(filter(None, said)) if width > 2 else "")


def from_arrow(source: Any, reading: Reading, skips_missing: bool = False) -> Graph:
    import pyarrow as pa  # slow to import

    try:
        frame = pa.table(source).to_pandas(integer_object_nulls=True)
    except (pa.ArrowException, LookupError, TypeError, ValueError) as error:
        raise InputError(f"this is no table of edges ({' '.join(str(error).split())})") from None
    return from_frame(frame, reading, skips_missing)
