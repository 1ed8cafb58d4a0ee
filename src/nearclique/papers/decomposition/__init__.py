"""The report's section on a finding of ours."""

from nearclique.analysis.paper import Paper

PAPER = Paper("Decomposition", "a finding of nearclique's: what a search for each root buys", 90)
