"""BBRes's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim, solves_more_claim
from nearclique.analysis.statistics import checks as it
from nearclique.graphs.sources import catalogue
from nearclique.papers.bbres import causes
from nearclique.papers.bbres.published import ABLATION, RUNS, printed_counts

_RIVALS = "kDC-2", "MDC", "DnBk", "WODC_S"
_DENSE = [it.name for it in catalogue.entries() if "dimacs2" in it.suites]
_ON = {"ndr": f"graph not in {_DENSE}", "dimacs2": f"graph in {_DENSE}"}  # also as stand-ins
_ABLATIONS = {
    "BBRes-FlowUB": ("its bound from two colourings", causes.FLOW),
    "BBRes-Branch": ("its branching and early termination", ""),
}


def _solves_more_than(rival: str, suite: str, graphs: str, cause: str = "") -> Claim:
    text, counts = f"BBRes solves more {graphs} than {rival}.", printed_counts()
    return solves_more_claim(
        text, counts[counts["suite"] == suite], "BBRes", rival, cause, _ON[suite]
    )


CLAIMS = [
    *(
        _solves_more_than(rival, "ndr", "real instances", causes.SOLVES_MORE.get(rival, ""))
        for rival in _RIVALS
    ),
    _solves_more_than("WODC_S", "dimacs2", "dense DIMACS instances", causes.DENSE),
    *(
        Claim(
            f"On real graphs, BBRes is faster than {rival}.",
            it.where(_ON["ndr"], it.faster("BBRes", rival)),
            RUNS.as_runs,
            cause=causes.FASTER[rival],
        )
        for rival in _RIVALS
    ),
    *(
        Claim(
            f"BBRes is faster with {what}.",
            it.faster("BBRes", ablation),
            ABLATION.as_runs,
            cause=cause,
        )
        for ablation, (what, cause) in _ABLATIONS.items()
    ),
]
