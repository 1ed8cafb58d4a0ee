"""The techniques that solvers are built from, each with its variants side by side.

storage/ has the data structures, and control/ what a running search shares with other threads.
Nothing here knows a solver.

- coloring.py: Greedy colouring.
- layers.py: The layered bound.
- peeling.py: The degeneracy order.
- cores.py, truss.py: A core, and a truss.
- induced.py: Cutting out a subgraph.
- two_hops.py: The vertices within two hops of a root.
- repacking.py: Renumbering a node's candidates.
- control/roots.py: The loop over roots, on one thread or several.

Each file opens with its variants, and the reason for each.
"""
