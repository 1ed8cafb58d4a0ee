"""Reading a cell as a weight."""

import math
import re

from nearclique.graphs.tables.columns import MISSING
from nearclique.support.progress import log

_TRUTH = {"true": 1.0, "t": 1.0, "false": 0.0, "f": 0.0}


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
