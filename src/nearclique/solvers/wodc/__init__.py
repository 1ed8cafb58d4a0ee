"""WODC: Jang, Nam and Park, "Efficient Defective Clique Enumeration and Search with Worst-Case
Optimal Search Space", SIGMOD 2026. Read branching.py (Algorithm 1), roots.py (Algorithm 2), then
maximum.py (Algorithm 3) or enumeration.py.

The paper leaves some choices open, and the program has steps that the paper does not describe. We
follow the program in both. A vertex's weight is the number of its non-neighbours in S, and a
candidate of weight 0 is called common.

Before the search:

- The first solution is the longest suffix of an order that misses at most k edges. The program
  tries the plain degeneracy order and the colourful one, up to three times, each time on the core
  that is left. The colourful order breaks its ties by degree.
- The truss rule deletes an edge in fewer than q-k-2 triangles.

At a root (`roots.py`, `thinning.py`):

- It keeps only the vertices that share neighbours of q-k-1 colours with the root, or of one fewer
  if the two are adjacent. X holds the earlier vertices within two hops that pass the same test.
- An enumeration takes its pivot from X, if a vertex there is adjacent to the root and to all common
  candidates. If that vertex is adjacent to every candidate, the root is skipped, and is not counted
  as a node.

At every node (`branching.py`, `kept_colors.py`):

- It drops a vertex if its weight and the least weights of the other vertices that a set needs
  exceed the edges that may still be missing.
- It branches on the vertices of least weight first, and among those on the one with the fewest
  neighbours. It stops after a common vertex that is adjacent to all remaining candidates.
- The common candidates are coloured when the node is entered. Between two branches, the bound is
  asked again with those colours, and also with one colouring of the whole graph.
- The search for the maximum does not branch on one of the pivot's non-neighbours, since the pivot
  can take that vertex's place. It spares the common one with the most neighbours, if there is one.
  It does without the pivot if that has more non-neighbours than there are common candidates.
"""
