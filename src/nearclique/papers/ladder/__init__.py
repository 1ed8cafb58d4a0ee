"""The report's section on our own solver."""

from nearclique.analysis.paper import Paper

PAPER = Paper("Ladder", "nearclique's own solver, beside the others", 91)
