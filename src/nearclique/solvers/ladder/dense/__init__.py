"""Ladder for dense subgraphs of diameter 2. Read solve.py, then roots.py, search.py and bounds.py.

The allowance of a size is the number of edges that a set of that size may miss.

The climb runs first, with each size's own allowance and no regard to the diameter. Removing a
vertex of least degree never lowers a set's density, so the first size with no dense set bounds the
answer; for another f, the allowances are raised until that holds. If the best set has diameter 2,
that settles it. The climb ends early below a rung whose set may reach beyond two hops, or in which
a vertex may have more than 50 non-neighbours, where it could stall. If it then cannot reach the
best set's size, it gives up after 50,000 nodes. Only the climb uses threads, and only the climb
runs the tabu search.

The load bound (loads.py) comes next. It lowers the upper bound, and drops the vertices whose load
is too low for any better set.

The search takes the sizes that are left all at once, within two hops of each root. It repeats these
rules at a node, where w(v) is a candidate's non-neighbours in S, and `need` more are wanted:

1. The cap. A vertex has at most as many non-neighbours as the allowance exceeds the fewest edges
   that one vertex fewer can miss, by the climb.
2. The degree bound. A candidate with c neighbours among the candidates misses at least need-1-c of
   the new vertices. It costs w(v) and half of that. The new vertices also miss the sum of their
   weights, and the least that the climb allows for `need` vertices.
3. The order bound. Number the candidates densest first. The new vertex at place j, from 0, with e
   earlier neighbours misses at least j-e of those before it. A dynamic program finds the cheapest
   choice, drops the candidates that no affordable choice has, and includes those that all have.
4. The clique bound, if a greedy clique among the candidates could give half of the new vertices.
   For each a, suppose that a of them come from the clique, and m from outside. One of the m, with b
   neighbours in the clique and c outside, costs w(v), plus a-b, plus half of m-1-c, each where it
   is positive. These are different missing edges, but for those counted by halves. If only the
   whole clique fits the allowance, it is included.
5. The diameter. A candidate more than two hops from a chosen vertex is dropped.

If these rules include some vertex when they are applied to the whole graph, one search takes the
place of the roots.

It branches on the lightest candidate u with the most neighbours. Excluding u also excludes each v
whose neighbours are all u's. Proof: In a solution with v and without u, put u in v's place: no edge
or path is lost, and that set was searched when u was included.
"""
