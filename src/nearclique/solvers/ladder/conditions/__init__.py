"""Ladder for a set that meets further conditions: it contains given vertices, or shares few with
earlier sets. docs/ladder.md says which facts about rungs still hold for such sets.

Read solve.py, then seeking.py, narrowing.py and on_matrix.py.
"""
