"""Chang, "Efficient Maximum k-Defective Clique Computation with Improved Time Complexity"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.kdc.claims import CLAIMS
from nearclique.papers.kdc.tables import solved_counts

PAPER = Paper(
    name="kDC",
    citation="Chang, Proceedings of the ACM on Management of Data, 2023",
    place=2,
    idea="A branch-and-bound search with a colouring bound and two rules that drop vertices.",
    experiments="kdc*",
    suites=("ndr", "socfb", "dimacs10-snap"),
    time_limit=10800,
    claims=CLAIMS,
    kinds={"solved_counts": solved_counts},
)
