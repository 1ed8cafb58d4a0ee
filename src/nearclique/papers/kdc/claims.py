"""kDC's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it
from nearclique.analysis.tables.table import printed_table
from nearclique.papers.kdc import causes

_KDC_ABLATIONS = {
    "kDC/UB1": "its bound UB1",
    "kDC/RR3&4": "its rules RR3 and RR4",
    "kDC-Degen": "its second heuristic, Degen-opt",
}


def _solves_more_than(rival: str, column: str, cause: str = "") -> Claim:
    counts = printed_table(__file__, "solved.csv")[["k", "kDC", column, "graphs"]].astype(int)
    _, own, other, instances = counts.sum()
    published = f"{own:,} against {other:,} of {instances:,}, on all its instances"
    text, lead = f"kDC solves more instances than {rival}.", (own - other) / instances
    check = it.summed_over(sorted(set(counts["k"])), it.solves_more("kDC", rival))
    return Claim(text, check, published, lead, cause=cause)


CLAIMS = [
    _solves_more_than("KDBB", "KDBB", causes.KDBB),
    _solves_more_than("MADEC+", "MADEC+p"),
    *(
        Claim(f"kDC is faster with {what}.", it.faster("kDC", ablation), "only plotted")
        for ablation, what in _KDC_ABLATIONS.items()
    ),
]
