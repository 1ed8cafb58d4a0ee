"""kDC's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim, solves_more_claim
from nearclique.analysis.statistics import checks as it
from nearclique.papers.kdc import causes
from nearclique.papers.kdc.tables import printed_counts

_KDC_ABLATIONS = {
    "kDC/UB1": "its bound UB1",
    "kDC/RR3&4": "its rules RR3 and RR4",
    "kDC-Degen": "its second heuristic, Degen-opt",
}


def _solves_more_than(rival: str, cause: str = "") -> Claim:
    text = f"kDC solves more instances than {rival}."
    return solves_more_claim(text, printed_counts(), "kDC", rival, cause)


CLAIMS = [
    _solves_more_than("KDBB", causes.KDBB),
    _solves_more_than("MADEC+"),
    *(
        Claim(f"kDC is faster with {what}.", it.faster("kDC", ablation), "only plotted")
        for ablation, what in _KDC_ABLATIONS.items()
    ),
]
