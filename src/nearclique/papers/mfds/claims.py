"""MfDS's main experimental claims, in our words."""

from nearclique.analysis.paper import Claim
from nearclique.analysis.statistics import checks as it
from nearclique.papers.mfds import causes
from nearclique.papers.mfds.published import RUNS

CLAIMS = [
    Claim("The published optima are right.", it.published_optima(".*(BnB|MIP)"), "Tables 1 and 2"),
    Claim(
        "With the decomposition, branch and bound solves more.",
        it.solves_more("TwoDeg-BnB", "BnB"),
        RUNS.as_runs,
    ),
    Claim(
        "With the decomposition, the MIP solves more.",
        it.solves_more("TwoDeg-MIP", "MIP"),
        RUNS.as_runs,
    ),
    Claim(
        "Branch and bound is faster than the MIP (HiGHS here, Gurobi there).",
        it.faster("TwoDeg-BnB", "TwoDeg-MIP"),
        RUNS.as_runs,
        cause=causes.MIP,
    ),
    Claim(
        "The sorting bound speeds up the search.",
        it.faster("TwoDeg-BnB", "TwoDeg-BnB/ub"),
        RUNS.as_runs,
        cause=causes.SORTING,
    ),
    Claim(
        "The time follows the size of the largest subgraph.",
        it.follows("TwoDeg-BnB", "seconds", "largest_subgraph"),
        "only plotted; a positive correlation",
    ),
]
