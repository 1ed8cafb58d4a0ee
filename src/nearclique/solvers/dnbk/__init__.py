"""DnBk: Luo, Zhou, Wang and Xiao, "A Faster Branching Algorithm for the Maximum k-Defective
Clique Problem", ECAI 2024. Read decompose.py (Algorithm 2), then branching.py (Algorithm 1).

In the paper's symbols, P is the chosen set, R holds the candidates that may still miss an edge, and
lb is the size of the best set so far. Two candidates conflict if no set larger than lb can hold
both.

The authors' program takes these steps in all five variants, although the paper does not describe
them. The published node counts cannot be reached without them, so our DnBk takes them too.

1. The first solution is the longest suffix of the degeneracy order that misses at most k edges, and
   lb starts at its size or at k+1, whichever is more. Vertices with fewer than lb-k neighbours, and
   edges in fewer than lb-k-1 triangles, are deleted until none is left. That is repeated after each
   root and whenever lb rises. The next root is always a vertex of least degree.
2. The same suffix is tried in each root's subgraph, and the subgraph is rebuilt if lb has risen.
3. A node drops each candidate that exceeds the budget, whose degree plus the budget cannot beat lb,
   or that conflicts with a vertex of P. It deletes each edge between conflicting candidates.
4. A vertex of R whose only non-neighbour is in P joins P without branching, while the budget lasts.
5. A node whose whole graph misses at most k edges is its own answer.
6. The branch vertex has the most non-neighbours in P, and then the fewest neighbours in R.
7. A node is counted only if it survives the reductions and the bound.
8. PackColorConf tries Sorting first. It colours the vertices outside R, then R by rising weight.
9. `DnBk_C` charges j-1 for the j-th vertex of a colour class, which is stronger than Bounding Rule
   2.
10. The search ends when lb reaches d + 1 + j, where d is the degeneracy and j the largest number
    with j(j+1)/2 <= k. No set is larger, so this is also the upper bound at a time-out.

The paper's text needs these corrections:

- Bounding Rule 1 compares the weights with k, but the limit is the remaining budget, r(P).
- The recurrence in Section 4.2.1 has t(i-1, r-r') where it needs t(i, r-r').
- Line 13 of Algorithm 1 is about v throughout, and v stays available to the clique part.
- The supplement's Sorting and Club bounds speak of R, but they range over all candidates.
- The dominance theorem holds only if the bounds are given the same partition.
"""
