"""The solvers. contract.py says what each must do, naming/ finds one, and running/ runs it.

parts/ is the search that rivals.py declares its solvers for. Each other folder has a solver with a
search of its own.
"""
