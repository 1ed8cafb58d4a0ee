"""DnBk's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it
from nearclique.papers.dnbk import causes
from nearclique.papers.dnbk.published import RUNS

CLAIMS = [
    Claim("The published optima are right.", it.published_optima("DnBk"), "its tables"),
    Claim(
        "DnBk takes no more nodes than DnBk_S.", it.at_most("nodes", "DnBk", "DnBk_S"), RUNS.as_runs
    ),
    Claim(
        "DnBk_S takes no more nodes than DnBk_P.",
        it.at_most("nodes", "DnBk_S", "DnBk_P"),
        RUNS.as_runs,
    ),
    Claim(
        "DnBk_S takes no more nodes than DnBk_C.",
        it.at_most("nodes", "DnBk_S", "DnBk_C"),
        RUNS.as_runs,
    ),
    Claim(
        "DnBk is faster than DnBk_P.",
        it.faster("DnBk", "DnBk_P"),
        RUNS.as_runs,
        cause=causes.PACKING,
    ),
    Claim(
        "For k of 15 or more, DnBk is faster than DnBk_S.",
        it.where("k >= 15", it.faster("DnBk", "DnBk_S")),
        RUNS.as_runs,
        cause=causes.SORTING,
    ),
    *(
        Claim(
            f"DnBk solves more instances than {rival}.", it.solves_more("DnBk", rival), RUNS.as_runs
        )
        for rival in ("kDC", "KDClub")
    ),
]
