"""The order of work. Read solve.py, then sweep.py and roots.py."""
