"""Finding the column of weights, and reading its cells."""

import math
import re

from nearclique.graphs.read_options import Reading
from nearclique.graphs.tables import column_names
from nearclique.graphs.tables.head import MISSING, Pair, TableHead, quoted
from nearclique.support.errors import InputError
from nearclique.support.progress import log

_TRUTH = {"true": 1.0, "t": 1.0, "false": 0.0, "f": 0.0}


def weights_of(table: TableHead, ends: Pair, reading: Reading) -> int | None:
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
    others = [i for i in range(len(table.columns)) if i not in ends]
    numeric = [i for i in others if table.columns[i].is_numeric or table.columns[i].is_attributes]
    numeric = [
        i
        for i in numeric
        if i > min(ends)
        or not (
            table.columns[i].counts_up
            or (table.names and column_names.is_row_number(table.names[i]))
        )
    ]
    named = [i for i in numeric if table.names and column_names.is_weight(table.names[i])]
    surest = [i for i in named if table.names[i].lower() in ("weight", "combined_score")]
    found = surest or named or numeric
    if reading.min_weight is None:
        return found[0] if len(found) == 1 and (named or not table.names) else None
    if not found:
        raise InputError("--min-weight needs a column of numbers beside the two of vertices")
    if len(found) > 1:
        choices = " or ".join(quoted(table.name(it)) for it in found[:5])
        raise InputError(f"several columns could be the weight; give --weight with {choices}")
    return found[0]


def weight_in(cell: str, key: str = "weight") -> float:
    """NaN if it is missing; raises ValueError if it is no number. `key` is for networkx's form,
    {'weight': 2}."""
    if cell[:1] == "{":
        found = re.search(rf"'{re.escape(key)}': (?:np\.\w+\()?([^,}})]+)", cell)
        cell = found[1] if found else ""
    if not cell or cell in MISSING:
        return math.nan
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) or "_" in cell:  # a thousand, or a fraction?
        raise ValueError
    return _TRUTH[cell.lower()] if cell.lower() in _TRUTH else float(cell.replace(",", "."))


def warn_of_zeros(count: int, rows: str = "rows") -> None:
    if count:
        log.warning(
            f"{count:,} {rows} have the weight 0, and were read as edges; to leave them out, give "
            "--min-weight with a value above 0"
        )
