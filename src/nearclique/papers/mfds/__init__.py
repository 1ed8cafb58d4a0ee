"""Zhou, Luo, Wang and Fu, "A Branch-and-Bound Approach for Maximum Low-Diameter Dense Subgraph
Problems"."""

from nearclique.analysis.paper import Paper
from nearclique.papers.mfds import drawing
from nearclique.papers.mfds.claims import CLAIMS
from nearclique.papers.mfds.published import RUNS

PAPER = Paper(
    name="MfDS",
    citation="Zhou, Luo, Wang and Fu, arXiv 2511.03157",
    place=5,
    idea="Finds the largest dense set whose vertices are all within two steps of each other.",
    experiments="mfds*",
    suites=("ndr",),
    time_limit=3600,
    claims=CLAIMS,
    published=RUNS,
    kinds={
        "dense_times": drawing.dense_times,
        "dense_bounds": drawing.dense_bounds,
        "subgraph_sizes": drawing.subgraph_sizes,
    },
)
