"""Which column holds the weights, and which edges they leave."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.head import Column, TableHead, quoted
from nearclique.graphs.tables.numbers import NO_NUMBER, PREFIXED, numbers_in
from nearclique.support.errors import InputError, unknown_name
from nearclique.support.progress import log


def _has_numbers(column: Column) -> bool:
    scores = column.values - NO_NUMBER
    is_prefixed = bool(scores) and all("score:" in it and PREFIXED.search(it) for it in scores)
    return column.is_numeric or column.is_attributes or is_prefixed


def weights_of(table: TableHead, ends: Sequence[int], reading: Reading) -> int | None:
    """Without a threshold, the column is only looked through for zeros, so a doubt is no fault."""
    if reading.weight is not None:
        is_key = any(it.is_attributes for it in table.columns) and not table.names
        if is_key and not str(reading.weight).isdecimal():
            return len(table.columns) - 1
        if (place := table.place(reading.weight)) in ends:
            raise InputError(
                f"the column {table.name(place)} cannot hold both vertices and weights"
            )
        return place
    others = {i: it for i, it in enumerate(table.columns) if i not in ends}
    numeric = [
        i
        for i, it in others.items()
        if _has_numbers(it)
        and not (it.name and column_names.is_row_number(it.name))
        and not (i < min(ends, default=0) and it.counts_up and not column_names.is_weight(it.name))
    ]
    named = [i for i, it in others.items() if column_names.is_weight(it.name)]
    surest = [i for i in named if table.names[i].lower() in ("weight", "combined_score")]
    found = surest or [it for it in named if it in numeric]
    if reading.min_weight is None:
        found = found if table.names else numeric
        return found[0] if len(found) == 1 and found[0] in numeric else None
    found = found or named or numeric
    if not found:
        raise InputError("--min-weight needs a weight for each edge, and none was found")
    if len(found) > 1:
        choices = " or ".join(quoted(table.name(it)) for it in found[:5])
        raise InputError(f"several columns could be the weight; give --weight with {choices}")
    return found[0]


def heavy(weights: NDArray[Any], reading: Reading, where: Callable[[int], str]) -> NDArray[Any]:
    """Which of the edges reach the threshold. `where` names the place of one."""
    if (lacking := np.flatnonzero(np.isnan(weights))).size:
        more = f" ({len(lacking):,} have none)" * (len(lacking) > 1)
        log.warning(f"{where(lacking[0])} has no weight{more}, and was read as no edge")
    return reading.keeps(weights)


def heavy_by_attributes(
    edges: list[Mapping[Any, Any]], reading: Reading, where: Callable[[int], str]
) -> tuple[NDArray[Any], str]:
    """As `heavy`, for edges with named values. Also says what was chosen."""
    keys = [*dict.fromkeys(key for it in edges for key in it)]
    names = [*map(str, keys)]
    if reading.weight is not None and str(reading.weight).lower() not in map(str.lower, names):
        raise unknown_name("attribute", str(reading.weight), names or ["(the edges have none)"])
    if reading.min_weight is None or not edges:
        return np.ones(len(edges), bool), ""
    table = TableHead.of(names, [[str(it.get(key, "")) for key in keys] for it in edges[:1000]])
    key = keys[weights_of(table, (), reading) or 0]
    weights = numbers_in([str(it.get(key, "")) for it in edges], where)
    return heavy(weights, reading, where), f"{reading.threshold()} in attribute {key}"


def warn_of_zeros(count: int, rows: str = "rows") -> None:
    if count:
        log.warning(
            f"{count:,} {rows} have the weight 0, and were read as edges; to leave them out, give "
            "--min-weight with a value above 0"
        )
