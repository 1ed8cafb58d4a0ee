"""The report's section on the best-known values."""

from nearclique.analysis.paper import Paper

PAPER = Paper("Best-known values", "each graph's largest set, at every k", 92)
