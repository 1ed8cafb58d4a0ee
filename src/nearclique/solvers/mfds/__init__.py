"""MfDS: Zhou, Luo, Wang and Fu, "A Branch-and-Bound Approach for Maximum Low-Diameter Dense
Subgraph Problems", arXiv 2511.03157. Read framework.py (Algorithm 1), then branching.py
(Algorithm 4) with bounds.py, or mip.py.

The paper splits the graph into a subgraph for each vertex, which holds the later vertices within
two hops of it. The order of the vertices decides how large those subgraphs are. It is either the
degeneracy order, or the two-hop degeneracy order, which always removes the vertex that has the
fewest others within two hops. Each subgraph is then solved by branch and bound (BnB), or as a
mixed-integer program (MIP) by the free solver HiGHS.

A node counts when it branches. A MIP solver estimates each model's memory from the degrees, and
reports `memout` without building one that would not fit. HiGHS can overrun its time limit, so
nearclique keeps each set as HiGHS finds it, and reports the best of them on time.

The paper does not say how the bounds of its Tables 3 and 4 are formed for a whole graph. We take
the largest over the subgraphs of the two-hop order with S empty, which gives most of its values.

The paper's text needs these corrections:

- Section 4.6.1 stops at the first size that fails. That is right only for a hereditary f: at gamma
  = 0.9, with S the missing edge of K5 less an edge, size 3 fails and size 5 passes.
- Lemma 4 needs an allowance that never falls, and Lemma 5 one that never rises. Both are checked.
- A subgraph takes the vertices within two hops through later vertices, as Theorem 2 assumes.
"""
