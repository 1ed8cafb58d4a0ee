"""WODC's main experimental claims, in our words."""

import pandas as pd

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it
from nearclique.analysis.tables.table import printed_table
from nearclique.papers.wodc import causes


def _table5(runs: pd.DataFrame) -> pd.DataFrame:
    rows = printed_table(__file__, "table5.csv").query("model.str.contains('defective')")
    rows = rows.drop(columns="model").astype(float).set_index("k")
    rows["correct"] = (rows["links"] * rows["accuracy"] / 100).round()
    ours = it.finished_by(runs, "WODC_E").dropna(subset="correct_links")
    ours = ours[(ours["edges"] == 7123) & (ours["q"] == 11) & ours["k"].isin(rows.index)]
    return rows.loc[ours["k"].astype(float), ["sets", "links", "correct"]].set_axis(ours.index)


CLAIMS = [
    *(
        Claim(
            f"WODC_E is faster than {rival}.",
            it.faster("WODC_E", rival),
            "only plotted; on every instance",
        )
        for rival in ("Pivot2", "Pivot2+")
    ),
    Claim(
        "Pivoting cuts the nodes of WODC_E.",
        it.fewer_nodes("WODC_E", "WODC_E-pivot"),
        "solves cases that it otherwise cannot",
    ),
    Claim(
        "On Facebook graphs at k = 1 and q = 30, its pivot is faster than a random one.",
        it.where(
            "k == 1 and q == 30 and graph.str.startswith('socfb')",
            it.faster("WODC_E", "WODC_E-selection"),
        ),
        "10 to 100 times, on three graphs",
        10,
        causes.PIVOT,
    ),
    Claim(
        "Its reductions make the enumeration faster.",
        it.faster("WODC_E", "WODC_E-reduction"),
        "only plotted; most at large q",
        cause=causes.REDUCTIONS,
    ),
    *(
        Claim(
            f"WODC_S is faster than {rival}.",
            it.faster("WODC_S", rival),
            "only plotted; on most graphs",
        )
        for rival in ("kDC", "KDClub", "kDC-2", "MDC")
    ),
    Claim(
        "On most graphs its preprocessing at k = 5 takes no longer than kDC's.",
        it.where("k == 5", it.at_most("preprocess_seconds", "WODC_S", "kDC")),
        "holds on 9 of 10",
        0.9,
        causes.PREPROCESSING,
    ),
    Claim(
        "Threads give a nearly linear speed-up on the longer runs (0.5 s or more here).",
        it.scales("WODC_E", 0.5),
        "nearly linear up to 16 threads, above 60 s",
        cause=causes.THREADS,
    ),
    Claim(
        "The yeast network has the sets, links and accuracy of Table 5.",
        it.equals(["count", "links", "correct_links"], _table5),
        "Table 5",
    ),
]
