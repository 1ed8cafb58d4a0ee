"""kDC's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it

_KDC_ABLATIONS = {
    "kDC/UB1": "its bound UB1",
    "kDC/RR3&4": "its rules RR3 and RR4",
    "kDC-Degen": "its second heuristic, Degen-opt",
}
CLAIMS = [
    *(
        Claim(
            f"kDC solves more instances than {rival}.",
            it.solves_more("kDC", rival),
            "its table of solved counts",
        )
        for rival in ("KDBB", "MADEC+")
    ),
    *(
        Claim(f"kDC is faster with {what}.", it.faster("kDC", ablation), "plotted")
        for ablation, what in _KDC_ABLATIONS.items()
    ),
]
