"""dOmega: Walteros and Buchanan, "Why Is Maximum Clique Often Easy in Practice?", Operations
Research 68(6), 2020. Read gap.py, then right_neighborhoods.py, then cover.py and its two
kernels.

In a graph of degeneracy d, no clique has more than d+1 vertices. The gap is the amount by which the
clique number, omega, falls short of that. Most real graphs have a small gap, and dOmega's time is
exponential only in the gap.

The right-neighbours of a vertex are those after it in the degeneracy order, and there are at most d
of them. A clique of d+1-p vertices is a vertex together with most of its right-neighbours. Those
that it leaves out, which are at most p, must cover every missing edge among them. So dOmega looks
for a small vertex cover in the complement of each right-neighbourhood.

`dOmega` tries p = 0, 1, 2 and so on. `dOmega_BS` finds p by binary search, starting from L, the
size of the clique at the end of the order. Both can use several threads.

Two cases end in linear time. If L = d+1, no subgraph is generated. If every vertex of the d-core
has exactly d neighbours in it, then p = 0 needs at most one subgraph for each component of that
core.
"""
