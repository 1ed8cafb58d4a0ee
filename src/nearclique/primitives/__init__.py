"""The techniques that solvers are built from, each with its variants side by side.

storage/ has the data structures, and control/ what a running search shares with other threads.
Nothing here knows a solver.
"""
