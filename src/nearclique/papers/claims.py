"""Each paper's main experimental claims, in our words."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import pandas as pd

from nearclique.analysis.published import (
    RESOLUTION,
    published_dense_runs,
    published_runs,
    published_table,
)
from nearclique.analysis.statistics import checks as it
from nearclique.analysis.statistics.checks import Check, Finding
from nearclique.analysis.statistics.selections import median_runs
from nearclique.analysis.tables.formats import Table, plain_columns
from nearclique.analysis.tables.instances import conditions


@dataclass(frozen=True)
class Claim:
    paper: str
    text: str
    check: Check
    published: str | Callable[[], pd.DataFrame]  # in words, or runs to make the same check on


def _as_runs(published: pd.DataFrame) -> pd.DataFrame:
    runs = published[published["status"] != "omitted"]
    return runs.assign(edges=0, threads=1, seconds=runs["seconds"].clip(lower=RESOLUTION))


@cache
def _dnbk() -> pd.DataFrame:
    return _as_runs(published_runs())


@cache
def _mfds() -> pd.DataFrame:
    return _as_runs(published_dense_runs())


@cache
def _domega() -> pd.DataFrame:
    names = {"d": "degeneracy", "omega": "size", "branches": "nodes", "edges": "edges"}
    names |= {"generation": "subgraph_seconds", "vertex cover": "cover_seconds"}
    table = published_table("domega").set_index("graph")
    numbers = table.apply(pd.to_numeric, errors="coerce")
    facts = numbers[list(names)].rename(columns=names).assign(status="optimal", threads=1)
    runs = pd.concat(
        facts.assign(solver=solver, seconds=numbers[f"{solver} 1"].clip(lower=RESOLUTION))
        for solver in ("dOmega", "dOmega_BS")
    )
    runs = runs.dropna(subset="seconds").reset_index()
    return runs.assign(parameter="k = 0", time_limit=3600.0, suite="domega")


def _optima(solvers: str) -> Check:
    def published(runs: pd.DataFrame) -> pd.DataFrame:
        own = runs[
            runs["solver"].str.fullmatch(solvers) & runs["status"].isin(["optimal", "wrong"])
        ]
        own = own.dropna(subset="published_size").sort_values("status", ascending=False)
        return own.drop_duplicates(["graph", "edges", "parameter"])[["published_size"]]

    return it.equals(["size"], published)


def _table5(runs: pd.DataFrame) -> pd.DataFrame:
    rows = published_table("wodc-table5").query("model.str.contains('defective')")
    rows = rows.drop(columns="model").astype(float).set_index("k")
    rows["correct"] = (rows["links"] * rows["accuracy"] / 100).round()
    ours = it.finished_by(runs, "WODC_E").dropna(subset="correct_links")
    ours = ours[(ours["edges"] == 7123) & (ours["q"] == 11) & ours["k"].isin(rows.index)]
    return rows.loc[ours["k"].astype(float), ["sets", "links", "correct"]].set_axis(ours.index)


_GAP = "(degeneracy + 1 - size)"
_DNBK_INSTANCES = "1 <= k <= 20 and suite != 'dimacs2'"  # other experiments go beyond the paper's
_OPTIMA = "The published optima are right."
_KDC_ABLATIONS = {
    "kDC/UB1": "its bound UB1",
    "kDC/RR3&4": "its rules RR3 and RR4",
    "kDC-Degen": "its second heuristic, Degen-opt",
}
CLAIMS = [
    Claim("DnBk", _OPTIMA, _optima("DnBk"), "its tables"),
    Claim(
        "DnBk",
        "DnBk takes no more nodes than DnBk_S.",
        it.at_most("nodes", "DnBk", "DnBk_S"),
        _dnbk,
    ),
    Claim(
        "DnBk",
        "DnBk_S takes no more nodes than DnBk_P.",
        it.at_most("nodes", "DnBk_S", "DnBk_P"),
        _dnbk,
    ),
    Claim(
        "DnBk",
        "DnBk_S takes no more nodes than DnBk_C.",
        it.at_most("nodes", "DnBk_S", "DnBk_C"),
        _dnbk,
    ),
    Claim("DnBk", "DnBk is faster than DnBk_P.", it.faster("DnBk", "DnBk_P"), _dnbk),
    Claim(
        "DnBk",
        "For k of 15 or more, DnBk is faster than DnBk_S.",
        it.where("k >= 15", it.faster("DnBk", "DnBk_S")),
        _dnbk,
    ),
    Claim(
        "DnBk",
        "DnBk solves at least as many instances as kDC.",
        it.where(_DNBK_INSTANCES, it.solves_more("DnBk", "kDC", True)),
        _dnbk,
    ),
    Claim(
        "DnBk",
        "DnBk solves at least as many instances as KDClub.",
        it.where(_DNBK_INSTANCES, it.solves_more("DnBk", "KDClub", True)),
        _dnbk,
    ),
    *(
        Claim(
            "kDC",
            f"kDC solves more instances than {rival}.",
            it.solves_more("kDC", rival),
            "its table of solved counts",
        )
        for rival in ("KDBB", "MADEC+")
    ),
    *(
        Claim("kDC", f"kDC is faster with {what}.", it.faster("kDC", ablation), "plotted")
        for ablation, what in _KDC_ABLATIONS.items()
    ),
    *(
        Claim(
            "WODC",
            f"WODC_E is faster than {rival}.",
            it.faster("WODC_E", rival),
            "plotted; on every instance",
        )
        for rival in ("Pivot2", "Pivot2+")
    ),
    Claim(
        "WODC",
        "Pivoting cuts the nodes of WODC_E.",
        it.fewer_nodes("WODC_E", "WODC_E-pivot"),
        "solves cases that it otherwise cannot",
    ),
    Claim(
        "WODC",
        "Its rule for the pivot is faster than a random pivot.",
        it.faster("WODC_E", "WODC_E-selection"),
        "10 to 100 times, on three graphs at k = 1",
    ),
    Claim(
        "WODC",
        "Its reductions make the enumeration faster.",
        it.faster("WODC_E", "WODC_E-reduction"),
        "plotted; most at large q",
    ),
    *(
        Claim(
            "WODC",
            f"WODC_S is faster than {rival}.",
            it.faster("WODC_S", rival),
            "plotted; on most graphs",
        )
        for rival in ("kDC", "KDClub", "kDC-2", "MDC")
    ),
    Claim(
        "WODC",
        "On most graphs its preprocessing at k = 5 takes no longer than kDC's.",
        it.where("k == 5", it.at_most("preprocess_seconds", "WODC_S", "kDC", 0.5)),
        "holds on 9 of 10",
    ),
    Claim(
        "WODC",
        "Threads give 80% or more of a linear speed-up on the longer runs (0.2 s here).",
        it.scales("WODC_E", 0.2, 0.8),
        "nearly linear up to 16 threads, above 60 s",
    ),
    Claim(
        "WODC",
        "The yeast network has the sets, links and accuracy of Table 5.",
        it.equals(["count", "links", "correct_links"], _table5),
        "Table 5",
    ),
    Claim("dOmega", _OPTIMA, _optima("dOmega"), "Table 3"),
    Claim(
        "dOmega",
        "The time for each edge follows the clique-core gap.",
        it.follows("dOmega", "seconds / edges", _GAP),
        _domega,
    ),
    Claim(
        "dOmega",
        "With a gap from 1 to 19, the search nearly never branches.",
        it.where(
            f"0 < {_GAP} < 20", it.holds_for("dOmega", "nodes == 0", it.NEARLY_ALL, "no branch")
        ),
        _domega,
    ),
    Claim(
        "dOmega",
        "Generating subgraphs mostly takes longer than vertex cover.",
        it.where(
            f"{_GAP} > 0", it.holds_for("dOmega", "subgraph_seconds > cover_seconds", 0.5, "longer")
        ),
        _domega,
    ),
    Claim(
        "dOmega",
        "With a gap of 10 or more, binary search is faster than linear.",
        it.where(f"{_GAP} >= 10", it.faster("dOmega_BS", "dOmega")),
        _domega,
    ),
    Claim("MfDS", _OPTIMA, _optima(".*(BnB|MIP)"), "Tables 1 and 2"),
    Claim(
        "MfDS",
        "With the decomposition, branch and bound solves more.",
        it.solves_more("TwoDeg-BnB", "BnB"),
        _mfds,
    ),
    Claim(
        "MfDS",
        "With the decomposition, the MIP solves more.",
        it.solves_more("TwoDeg-MIP", "MIP"),
        _mfds,
    ),
    Claim(
        "MfDS",
        "Branch and bound is faster than the MIP (HiGHS here, Gurobi there).",
        it.faster("TwoDeg-BnB", "TwoDeg-MIP"),
        _mfds,
    ),
    Claim(
        "MfDS",
        "The sorting bound speeds up the search.",
        it.faster("TwoDeg-BnB", "TwoDeg-BnB/ub"),
        _mfds,
    ),
    Claim(
        "MfDS",
        "The time follows the size of the largest subgraph.",
        it.follows("TwoDeg-BnB", "seconds", "largest_subgraph"),
        "plotted; a positive correlation",
    ),
]


def judge(claim: Claim, runs: pd.DataFrame) -> tuple[Finding, str]:
    """Our finding on these median runs, and the published figure."""
    if isinstance(claim.published, str):
        return claim.check(runs), claim.published
    theirs = claim.check(claim.published())
    counted = f"; {theirs.instances:,} instances" * (" of " not in theirs.figure)
    return claim.check(runs), theirs.figure + counted


def claims_table(runs: pd.DataFrame) -> Table:
    medians, rows = median_runs(runs), []
    for claim in CLAIMS:
        ours, theirs = judge(claim, medians)
        rows.append(
            [claim.paper, claim.text, ours.verdict, ours.figure, str(ours.instances), theirs]
        )
    columns = plain_columns("paper", "claim", "verdict", "ours", "instances", "published")
    caption = (
        "The papers' claims, checked on our implementations and on the instances that ran, "
        "stand-ins included. A ratio is a geometric mean with its 95% interval. A published figure "
        "with a count is the same check on all of that paper's published runs, which had other "
        f"graphs, machines and limits. Ours: {conditions(runs.assign(threads=1))}."
    )
    return Table("claims", caption, columns, rows, 1, text_columns=6)
