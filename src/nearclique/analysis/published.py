"""The papers' own results; docs/experiments.md has the sources."""

from functools import cache
from pathlib import Path

import pandas as pd

TIME_LIMIT = 10800.0
RESOLUTION = 0.005  # a printed 0.00 is anything below this
CONDITIONS = "Luo et al. (ECAI 2024); C++ on a Xeon Gold 6130 at 2.1 GHz, limit 10,800 s"
WODC_CONDITIONS = "Jang et al. (SIGMOD 2026); C++ on a Xeon E5-2680 v3 at 2.5 GHz"
DOMEGA_CONDITIONS = (
    "Walteros and Buchanan (Operations Research, 2020); C++ on a Xeon E5-2620 v3 at 2.4 GHz, "
    "limit 3,600 s"
)
MFDS_CONDITIONS = (
    "Zhou et al. (arXiv 2511.03157); C++ and Gurobi on a Xeon Platinum 8360Y at 2.4 GHz, "
    "limit 3,600 s"
)
DOMEGA_TIME_LIMIT = MFDS_TIME_LIMIT = 3600.0
KDC_CONDITIONS = "Chang's slides (2024); C++, limit 10,800 s"

_PAPERS = Path(__file__).parents[1] / "papers"
_FILES = {"dnbk": "dnbk/runs", "mfds": "mfds/runs", "domega": "domega/graphs"}


def _file(name: str) -> Path:
    return _PAPERS / f"{_FILES.get(name, name.replace('-', '/'))}.csv"


@cache
def published_table(name: str) -> pd.DataFrame:
    """Every cell is text, as it was printed."""
    return pd.read_csv(_file(name), dtype=str, keep_default_na=False)


@cache
def published_runs() -> pd.DataFrame:
    """DnBk's: a row for each suite, graph, k and solver. `status` is "optimal", "timeout", or
    "omitted" where the source does not say whether time ran out or the optimum is below k + 2."""
    runs = _stacked(pd.read_csv(_file("dnbk"), index_col=[0, 1, 2], dtype=str))
    runs["k"], runs["parameter"] = runs["k"].astype(int), "k = " + runs["k"].astype(str)
    return runs.assign(time_limit=TIME_LIMIT)


@cache
def published_dense_runs() -> pd.DataFrame:
    """MfDS's, likewise. A time that cannot be read, or a bound that is not given, is "omitted"."""
    wide = pd.read_csv(_file("mfds"), index_col=[0, 1], dtype=str)
    runs = _stacked(wide.loc[:, wide.columns.str.contains(" ")])
    runs["upper_bound"] = pd.to_numeric(runs["upper_bound"])
    runs.loc[runs["upper_bound"].notna(), "status"] = "bound"
    return runs.assign(suite="ndr", time_limit=MFDS_TIME_LIMIT)


def _stacked(wide: pd.DataFrame) -> pd.DataFrame:
    """From a column for each "SOLVER MEASURE" to a row for each solver."""
    wide.columns = wide.columns.str.split(expand=True).set_names(["solver", None])
    runs = wide.stack("solver", future_stack=True).reset_index()
    runs["status"] = runs["seconds"].map({"timeout": "timeout"}).fillna("omitted")
    runs["seconds"] = pd.to_numeric(runs["seconds"], errors="coerce")
    runs["nodes"] = pd.to_numeric(runs["nodes"])
    runs.loc[runs["seconds"].notna(), "status"] = "optimal"
    return runs
