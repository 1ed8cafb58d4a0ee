"""Ladder's search of a node, for a set that meets further conditions: it contains given vertices,
or shares few with earlier sets. The facts about rungs and roots do not hold for such sets.

Read solve.py, then narrowing.py and quotas.py.
"""
