"""The search of one rung at one root. Read search.py, with state.py beside it."""
