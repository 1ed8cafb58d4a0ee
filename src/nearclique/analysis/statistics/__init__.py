"""Selections of runs, fair comparisons, and the kinds of claim."""
