"""Ladder for a set that meets further conditions. Read solve.py, then seeking.py, narrowing.py and
on_matrix.py. The facts are those of docs/ladder.md.

`--containing` asks for a set that holds some required vertices, and `--overlap` for one that takes
few vertices from each earlier group. Both first climb without the conditions, for up to 200,000
nodes. The lower bounds on least(t) from that climb hold for every set, so Packing has its interior
term.

Required vertices have rungs of their own. Let f(t) be the fewest edges missed by t vertices that
include the required ones. Taking out any other vertex leaves such a set, so fact 1 holds for those
others with p = B - f(t-1). A second climb, among the common neighbours of the required vertices,
bounds the sets that lie there. Any other set misses at least f(t-1) + 1 edges, since one of its
vertices has a weight. The sets of both climbs give the first values of f.

An overlap allows a set s vertices from each group, and s grows with the size. So a smaller set may
be barred where a larger one is not, and the sizes are tried downwards, with p = k - least(t-1).
Ladder first finds a largest set that avoids the groups. A better set then has a vertex of some
group, and at most s more vertices for each group.

The candidates outside a group must supply `need` - s vertices. Ladder examines them as a node of
their own. If that node is pruned, so is the whole one. Otherwise every solution has one of its
branching vertices, and Ladder takes these if they are fewer than the whole node's. So it need not
try each way to pick s vertices from a large clique. While a group limits the set, the rules that
exchange one vertex for another are off.

For each rung, Ladder drops on adjacency lists each vertex whose child would fail the Packing test
or exceed p. It takes the rest on a matrix. If more than 12,000 are left, it branches on the
lightest and drops again. A small or loose set among many candidates is grown along the lists
instead.
"""
