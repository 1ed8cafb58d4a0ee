"""Ladder, this project's own solver. docs/ladder.md has the algorithm and its proofs.

Read plain.py first, which is the whole idea in one file. The fast solver is rungs.py, then climb/
and node/.

The thresholds, among them those that turn an idea off, are in tuning.py. heuristics/ finds good
sets, conditions/ answers `--containing` and `--overlap`, and dense/ finds dense subgraphs.
"""
