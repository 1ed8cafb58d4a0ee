"""The problems that can be solved: a file for each, which defines `PROBLEM`.

problem.py says what such a file holds, and registry.py finds them.
"""
