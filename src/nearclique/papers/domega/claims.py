"""dOmega's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it
from nearclique.papers.domega import causes
from nearclique.papers.domega.published import as_runs

_GAP = "(degeneracy + 1 - size)"
CLAIMS = [
    Claim("The published optima are right.", it.published_optima("dOmega"), "Table 3"),
    Claim(
        "The time for each edge follows the clique-core gap.",
        it.follows("dOmega", "seconds / edges", _GAP),
        as_runs,
        cause=causes.GAP,
    ),
    Claim(
        "With a gap from 1 to 19, the search nearly never branches.",
        it.where(f"0 < {_GAP} < 20", it.holds_for("dOmega", "nodes == 0", "no branch")),
        as_runs,
    ),
    Claim(
        "Generating subgraphs mostly takes longer than vertex cover.",
        it.where(
            f"{_GAP} > 0", it.holds_for("dOmega", "subgraph_seconds > cover_seconds", "longer")
        ),
        as_runs,
    ),
    Claim(
        "With a gap of 10 or more, binary search is faster than linear.",
        it.where(f"{_GAP} >= 10", it.faster("dOmega_BS", "dOmega")),
        as_runs,
    ),
]
