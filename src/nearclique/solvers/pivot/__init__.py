"""Pivot2 and Pivot2+: Dai, Li, Liao and Wang, "Maximal Defective Clique Enumeration", Proceedings
of the ACM on Management of Data 1(1), 2023. Read branching.py, then enumeration.py.

We take algorithms 6 and 7 of the authors' program to be these two. Both branch on a pivot and its
non-neighbours, the heaviest first.

- Pivot2 gives a root all later vertices within two hops, and closes a node with fewer than q
  vertices.
- Pivot2+ keeps those with enough neighbours in common with the root. It skips a child if S, the
  budget and the candidates of weight 0 add up to less than q.

The paper's recursion is binary, and pivots only when all weights are 0. The program pivots whenever
it can, and so do we.
"""
